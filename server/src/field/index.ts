// A planar full-wave solver for a microstrip line of any outline between two feeds. docs/field-solver.md has the method.
import { add, conjugate, magnitude, multiply, scale, squaredMagnitude, type Complex } from '../numeric/complex';
import { staticLine } from '../rf/microstrip';
import type { Interval } from '../rf/network';
import { fromScattering, type Abcd, type Scattering } from '../rf/twoPort';
import { basisOf, unknownsOf, type Basis } from './basis';
import { meshOf, wavenumberOf, type Resolution } from './mesh';
import { rationalThrough, sweepAdaptively, type Interpolant } from './rational';
import { derivativesOf, edgePlaces } from './sensitivity';
import { FieldSolver } from './solver';
import { OutOfReach, type Structure } from './structure';

export { OutOfReach, type Resolution, type Structure };

export const MOST_UNKNOWNS = 2500;
const MOST_MEBIBYTES = 256;

/** A structure with its mesh, not yet solved. */
export interface FieldProblem {
  structure: Structure;
  /** Rising, and apart from each other. */
  bands: Interval[];
  basis: Basis;
  unknowns: number;
  /** About how many complex products the solution takes. A second holds one or two thousand million. */
  work: number;
}

export interface FieldResponse {
  /** Between z = 0 and z = d, each port referred to its own feed. Outside the bands it is extrapolated. */
  scatteringAt(frequency: number): Scattering;
  /** The derivatives of that by each of the changes that were asked for. */
  derivativesAt(frequency: number): Scattering[];
  /** Whether every band's fit came to rest. */
  settled: boolean;
}

export interface SolveOptions {
  /** Called every few milliseconds with the share of the work that is done. It may throw. */
  pause?: (fraction: number) => void;
  /** Changes of ln w, as functions of x = z/d. */
  changes?: ((x: number) => number)[];
}

/** The most that a new frequency may still move a band's fit. The fit's own error is then well below it. */
const SWEEP_TOLERANCE = 1e-3;
/** Below this share of the top frequency the feeds are too short in wavelengths, and the fit goes on without samples. */
const LOWEST_SHARE = 1 / 50;
/** In radians across the substrate: a quarter of a wavelength. */
const THICKEST_BOARD = Math.PI / 2;

/** Meshes a structure, which is quick. Throws `OutOfReach` if it cannot be solved. */
export function poseField(structure: Structure, wanted: Interval[], resolution: Resolution): FieldProblem {
  const { board, sourceFeed, loadFeed } = structure;
  const highest = wanted[wanted.length - 1].max;
  const lowest = LOWEST_SHARE * highest;
  const bands = wanted[0].min < lowest ? [{ min: lowest, max: highest }] : wanted;
  const densest = wavenumberOf(structure, highest) * Math.sqrt(board.er);
  if (densest > THICKEST_BOARD) throw new OutOfReach('the board is more than a quarter of a wavelength thick');
  // The next even mode fits when the strip and its fringes, about a height in all, are a wavelength wide.
  if (densest * (Math.max(sourceFeed, loadFeed) / board.height + 1) > 2 * Math.PI) {
    throw new OutOfReach('a feed is wide enough to carry a second wave');
  }
  const basis = basisOf(board, meshOf(structure, highest, resolution));
  const unknowns = unknownsOf(basis);
  if (unknowns > MOST_UNKNOWNS) throw new OutOfReach(`it needs ${unknowns} unknowns, and the most is ${MOST_UNKNOWNS}`);
  const mebibytes = Math.ceil((8 * (2 * basis.size ** 2 + unknowns ** 2)) / 2 ** 20);
  if (mebibytes > MOST_MEBIBYTES) {
    throw new OutOfReach(`its matrices need ${mebibytes} MiB, and the most is ${MOST_MEBIBYTES} MiB`);
  }
  const solves = bands.reduce((sum, band) => sum + expectedSamples(structure, band), 0);
  return { structure, bands, basis, unknowns, work: solves * (unknowns ** 3 / 6 + 100 * basis.size ** 2) };
}

/** May throw `OutOfReach`. */
export function solveField({ structure, bands, basis }: FieldProblem, options: SolveOptions = {}): FieldResponse {
  const { pause = () => {}, changes = [] } = options;
  const expected = bands.reduce((sum, band) => sum + expectedSamples(structure, band), 0);
  let solved = 0;
  const whole = { min: bands[0].min, max: bands[bands.length - 1].max };
  const solver = new FieldSolver(structure, basis, whole, () => pause(Math.min(1, solved / expected)));
  const places = edgePlaces(solver);
  const edgeChanges = changes.map((change) => places.map(change));

  const sampleAt = (frequency: number): { frequency: number; values: Complex[]; derivatives: Complex[] } => {
    const solution = solver.solve(frequency);
    const { s11, s21, s22 } = solution.scattering;
    if (![s11, s21, s22].flat().every(Number.isFinite)) throw new OutOfReach('its equations are singular');
    solved++;
    const derivatives = changes.length > 0 ? derivativesOf(solver, solution, edgeChanges) : [];
    return { frequency, values: [s11, s21, s22], derivatives };
  };
  const fits = bands.map((band) => {
    const first = expectedSamples(structure, band) - 3;
    const { samples, at, settled } = sweepAdaptively(band, sampleAt, { first, tolerance: SWEEP_TOLERANCE });
    const derivatives = rationalThrough(
      samples.map(({ frequency, derivatives }) => ({ frequency, values: derivatives })),
    );
    return { at, settled, derivatives };
  });
  const fitAt = (frequency: number): { at: Interpolant; derivatives: Interpolant } =>
    fits.find((_, i) => i === fits.length - 1 || 2 * frequency < bands[i].max + bands[i + 1].min)!;
  return {
    scatteringAt: (frequency) => passive(scatteringOf(fitAt(frequency).at(frequency), 0)),
    derivativesAt(frequency) {
      const values = fitAt(frequency).derivatives(frequency);
      return changes.map((_, i) => scatteringOf(values, 3 * i));
    },
    settled: fits.every((fit) => fit.settled),
  };
}

/** The chain matrix for S-parameters of the solver. A feed's wave has the feed's static impedance, as its width is stated. */
export function chainOf({ board, sourceFeed, loadFeed }: Structure): (scattering: Scattering) => Abcd {
  const [source, load] = [sourceFeed, loadFeed].map((width) => staticLine(board, width).impedance);
  return (scattering) => fromScattering(scattering, source, load);
}

/** A reflection turns once for each half wavelength that the band adds to the line. */
function expectedSamples(structure: Structure, { min, max }: Interval): number {
  const { board, length } = structure;
  const radians = (wavenumberOf(structure, max - min) * Math.sqrt(board.er) * length) / board.height;
  return min === max ? 1 : 7 + Math.ceil(0.6 * radians);
}

function scatteringOf(values: Complex[], first: number): Scattering {
  return { s11: values[first], s21: values[first + 1], s22: values[first + 2] };
}

/** A lossless structure's S can pass 1 by the solver's error. It is then scaled down to its largest singular value. */
function passive({ s11, s21, s22 }: Scattering): Scattering {
  const [first, through, second] = [s11, s21, s22].map(squaredMagnitude);
  const mixed = magnitude(add(multiply(conjugate(s11), s21), multiply(conjugate(s21), s22)));
  const largest = through + (first + second) / 2 + Math.hypot((first - second) / 2, mixed);
  const factor = 1 / Math.sqrt(Math.max(1, largest));
  return { s11: scale(s11, factor), s21: scale(s21, factor), s22: scale(s22, factor) };
}
