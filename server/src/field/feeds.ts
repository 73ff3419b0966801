// The feeds by the closed forms: where to look for their waves, and the impedances that S is referred to.
import { fromPolar, multiply, scale, type Complex } from '../numeric/complex';
import type { Board } from '../rf/board';
import { lineAt, staticLine } from '../rf/microstrip';
import { fromScattering, toScattering, type Abcd, type Scattering } from '../rf/twoPort';
import { squareRoot } from './algebra';
import type { Structure } from './structure';

/** A feed's propagation constant in 1/heights, and the phase that loss gives its impedance. */
export function feedWave(board: Board, width: number, frequency: number): { propagation: Complex; phase: number } {
  // The series impedance and the shunt admittance, each over its value without loss.
  const [series, shunt] = [{ tand: 0 }, { conductivity: undefined }].map((without) => {
    const line = lineAt({ ...board, ...without, dispersion: 'kirschning_jansen' }, width, frequency);
    return { radians: line.phaseConstant * board.height, tangent: (2 * line.attenuation) / line.phaseConstant };
  });
  const slowing = multiply(squareRoot([1, -series.tangent]), squareRoot([1, -shunt.tangent]));
  return {
    propagation: multiply([0, series.radians], slowing),
    phase: (Math.atan(shunt.tangent) - Math.atan(series.tangent)) / 2,
  };
}

/**
 * The phase that both feeds' impedances share is dropped, as the line model drops it. Their difference is not: left in
 * S, it would act as a transformer with a complex ratio, which has gain one way.
 */
export function withRealFeeds(structure: Structure, frequency: number, scattering: Scattering): Scattering {
  const { board, sourceFeed, loadFeed } = structure;
  const [source, load] = [sourceFeed, loadFeed].map((width) => feedWave(board, width, frequency).phase);
  if (source === load) return scattering;
  const { a, b, c, d } = fromScattering(scattering, 1, 1);
  const turned = (entry: Complex, sign: number): Complex => multiply(entry, fromPolar(1, (sign * (source - load)) / 2));
  return toScattering({ a: turned(a, 1), b, c, d: turned(d, -1) }, 1);
}

/** The chain matrix for S-parameters of the solver. A feed's wave has the feed's static impedance, as its width is stated. */
export function chainOf(structure: Structure): (scattering: Scattering) => Abcd {
  const [source, load] = impedancesOf(structure);
  return (scattering) => fromScattering(scattering, source, load);
}

/** S of a line of no length: the one feed against the other. */
export function junctionOf(structure: Structure): Scattering {
  const [source, load] = impedancesOf(structure);
  const s11: Complex = [(load - source) / (load + source), 0];
  return { s11, s21: [(2 * Math.sqrt(source * load)) / (source + load), 0], s22: scale(s11, -1) };
}

function impedancesOf({ board, sourceFeed, loadFeed }: Structure): number[] {
  return [sourceFeed, loadFeed].map((width) => staticLine(board, width).impedance);
}
