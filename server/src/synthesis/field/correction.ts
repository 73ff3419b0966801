// What the field solver adds to the line model's response, for one outline, on any board within the tolerance.
import type { Interval } from '../../rf/network';
import type { Response } from '../../rf/twoPort';
import type { Tolerance } from '../../spec/matcher';
import { responseOf, type ResponseAt } from '../assess';
import { cornersOf, NOMINAL, type LineModel } from '../lineModel';
import { pose, solved, structureOf, type Outline, type Solved } from './copper';

/** A response as the optimiser's residuals have it, or a change of one: the two parts of Γ, and the root of the gain. */
export type Levels = number[];

export type Correction = (offsets: Tolerance, frequency: number) => Levels;

export function levelsOf({ gamma, gain }: Response): Levels {
  return [gamma[0], gamma[1], Math.sqrt(Math.max(0, gain))];
}

/** a + factor b. */
export function plus(a: Levels, b: Levels, factor = 1): Levels {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function corrected(responseAt: ResponseAt, changeAt: (frequency: number) => Levels): ResponseAt {
  return (frequency) => {
    const [re, im, root] = plus(levelsOf(responseAt(frequency)), changeAt(frequency));
    return { gamma: [re, im], gain: root * root };
  };
}

export interface CorrectionSources {
  line: LineModel;
  outline: Outline;
  /** Where the correction is wanted. */
  band: Interval;
  nominal: Solved;
  /** To follow the offsets too: the tolerance, and the bands and the mesh that its corners are solved on. */
  varying?: { tolerance: Tolerance; bands: Interval[]; level: number; pause: () => void };
}

/** Exact on the nominal board and at each corner, which takes a solution each, and interpolated between them. */
export function correctionOf({ line, outline, band, nominal, varying }: CorrectionSources): Correction {
  const { spec } = line;
  const segments = line.segments(outline.series, outline.length, band);
  const excessOf = ({ responseAt }: Solved, offsets: Tolerance): ((frequency: number) => Levels) => {
    const lineAt = responseOf(spec, line.twoPort(outline.series, outline.length, band, segments, offsets));
    return remembered((frequency) => plus(levelsOf(responseAt(frequency)), levelsOf(lineAt(frequency)), -1));
  };
  const excess = excessOf(nominal, NOMINAL);
  if (!varying) return (_, frequency) => excess(frequency);

  const { tolerance, bands, level, pause } = varying;
  const axes = (['er', 'height', 'etch'] as const).filter((axis) => tolerance[axis] > 0);
  if (axes.length === 0) return (_, frequency) => excess(frequency);
  const corners = cornersOf(tolerance).map((corner) => ({
    corner,
    excessAt: excessOf(solved(spec, pose(structureOf(spec, outline, corner), bands, level), { pause }), corner),
  }));
  return (offsets, frequency) => {
    // Linear in each offset between the corners, and bowed so that it passes through the nominal board.
    const bow = axes.reduce((rest, axis) => rest - (offsets[axis] / tolerance[axis]) ** 2 / axes.length, 1);
    return corners.reduce(
      (sum, { corner, excessAt }) => {
        const share = axes.reduce((product, axis) => product * (1 + offsets[axis] / corner[axis]), 1);
        return plus(sum, excessAt(frequency), (share - bow) / corners.length);
      },
      plus([0, 0, 0], excess(frequency), bow),
    );
  };
}

export function remembered<T>(valueAt: (frequency: number) => T): (frequency: number) => T {
  const known = new Map<number, T>();
  return (frequency) => {
    if (!known.has(frequency)) known.set(frequency, valueAt(frequency));
    return known.get(frequency)!;
  };
}
