// The line without its loss, as sections that passive elements can stand for.
import { widthFunction } from '../design/shape';
import { LIGHT } from '../rf/constants';
import { lineAt } from '../rf/microstrip';
import type { ExportInput } from './format';

export interface Section {
  inductance: Storage;
  capacitance: Storage;
}

/** Henries or farads against frequency: `steady`, plus `value / (1 - (f / pole)^2)` for each resonator. */
export interface Storage {
  steady: number;
  resonators: { pole: number; value: number }[];
}

export interface Cascade {
  /** From the source to the load. */
  sections: Section[];
  /** Hz. None on a board without dispersion. */
  poles: number[];
  /** What the fit of the dispersion leaves, over the whole line, in radians. */
  phaseError: number;
}

/** In radians at the top of the sweep. */
const LONGEST_SECTION = 0.08;
const SECTIONS_PER_HARMONIC = 48;
const FEWEST_SECTIONS = 96;
const FITTED_FREQUENCIES = 9;
/** In radians. A reflection from the far end turns twice as far, so this keeps S11 well within 0.01. */
const PHASE_TOLERANCE = 0.002;
/** The largest share of a section's storage that one resonator takes from its transmission line. */
const LARGEST_SHARE = 0.7;

export function cascadeOf({ spec, design }: ExportInput, low: number, high: number): Cascade {
  // Chebyshev's nodes, on which least squares nearly minimises the largest error.
  const frequencies = Array.from({ length: FITTED_FREQUENCIES }, (_, k) => {
    return low + (high - low) * Math.sin((Math.PI * (k + 0.5)) / (2 * FITTED_FREQUENCIES)) ** 2;
  });
  const radians = (2 * Math.PI * high * Math.sqrt(spec.board.er) * design.length) / LIGHT;
  const harmonics = design.coefficients.cos.length;
  const count = Math.max(FEWEST_SECTIONS, SECTIONS_PER_HARMONIC * harmonics, Math.ceil(radians / LONGEST_SECTION));
  const widthAt = widthFunction(spec, design.coefficients);

  // For each section, its inductance and its capacitance at each frequency. Two points of Gauss's rule give its mean.
  const exact = Array.from({ length: count }, (_, k) => {
    const widths = [-1, 1].map((side) => widthAt((k + 0.5 + side / Math.sqrt(12)) / count));
    const lines = frequencies.map((frequency) => widths.map((width) => lineAt(spec.board, width, frequency)));
    const timeInAir = design.length / count / LIGHT;
    return [1, -1].map((power) =>
      lines.map(
        (pair) => (timeInAir * sum(pair.map((at) => at.effectivePermittivity ** 0.5 * at.impedance ** power))) / 2,
      ),
    );
  });

  const withPoles = (poles: number[]): Cascade => {
    const fit = fitter(frequencies, poles);
    const sections = exact.map(([henries, farads]) => {
      // No passive capacitance falls with frequency, as a thick board's may. The inductance then keeps the delay right.
      const capacitance = fit(farads);
      const wanted = frequencies.map((frequency, at) => (henries[at] * farads[at]) / storageAt(capacitance, frequency));
      return { inductance: fit(wanted), capacitance };
    });
    const errors = frequencies.map((frequency, at) => {
      const delays = sections.map(({ inductance, capacitance }, k) => {
        const fitted = storageAt(inductance, frequency) * storageAt(capacitance, frequency);
        return Math.sqrt(fitted) - Math.sqrt(exact[k][0][at] * exact[k][1][at]);
      });
      return Math.abs(2 * Math.PI * frequency * sum(delays));
    });
    return { sections, poles, phaseError: Math.max(...errors) };
  };
  if (spec.board.dispersion === 'none' || spec.board.er === 1 || low === high) return withPoles([]);
  // A pole below the sweep flattens the rise as a real board does, but spoils the model there, so it is the last resort.
  const simple = withPoles([3 * high]);
  return simple.phaseError > PHASE_TOLERANCE && low > 0 ? withPoles([low / 2, 3 * high]) : simple;
}

/** Least squares on the reactance, which is a value times its frequency, with no element negative. */
function fitter(frequencies: number[], poles: number[]): (values: number[]) => Storage {
  const total = sum(frequencies.map((frequency) => frequency ** 2));
  const mean = (terms: number[]): number => sum(terms.map((term, k) => term * frequencies[k] ** 2)) / total;
  const covariance = (a: number[], b: number[]): number => {
    const [meanA, meanB] = [mean(a), mean(b)];
    return mean(a.map((_, k) => (a[k] - meanA) * (b[k] - meanB)));
  };
  const shapes = poles.map((pole) => frequencies.map((frequency) => resonance(frequency, pole)));
  const normal = shapes.map((a) => shapes.map((b) => covariance(a, b)));
  return (values) => {
    const level = mean(values);
    const wanted = shapes.map((shape) => covariance(shape, values));
    const sizes = poles.map(() => 0);
    // Gauss-Seidel, with each size held within its bounds.
    for (let sweep = 0; sweep < 100; sweep++) {
      normal.forEach((row, i) => {
        const step = (wanted[i] - sum(row.map((entry, j) => entry * sizes[j]))) / row[i];
        sizes[i] = Math.max(0, Math.min(LARGEST_SHARE * level, sizes[i] + step));
      });
    }
    const resonators = poles.map((pole, i) => ({ pole, value: sizes[i] })).filter(({ value }) => value > 1e-6 * level);
    return { steady: level - sum(shapes.map((shape, i) => sizes[i] * mean(shape))), resonators };
  };
}

function storageAt({ steady, resonators }: Storage, frequency: number): number {
  return steady + sum(resonators.map(({ pole, value }) => value * resonance(frequency, pole)));
}

function resonance(frequency: number, pole: number): number {
  return 1 / (1 - (frequency / pole) ** 2);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
