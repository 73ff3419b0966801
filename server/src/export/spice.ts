// A subcircuit of T, L and C elements, which every SPICE has. All are passive, so it is causal and stable.
import { widthFunction } from '../design/shape';
import { formatBand, formatNumber } from '../design/wording';
import type { Board } from '../rf/board';
import { LIGHT } from '../rf/constants';
import { lineAt } from '../rf/microstrip';
import type { ExportInput, Format } from './format';
import { ascii, fileOf, heading, plainName } from './text';

export const spice: Format<'spice'> = {
  name: 'spice',
  ending: '.cir',
  label: 'SPICE',
  description: 'A lossless subcircuit with the nodes source, load and ground',
  write,
};

/** A section's inductance or capacitance against frequency: `steady + resonant / (1 - (f / pole)^2)`. */
interface Storage {
  steady: number;
  resonant: number;
}

/** The longest section, in radians at the top of the sweep. */
const LONGEST_SECTION = 0.08;
const SECTIONS_PER_HARMONIC = 48;
const FEWEST_SECTIONS = 96;
/** Where the resonators resonate, in multiples of the top of the sweep. */
const POLE = 3;
const FITTED_FREQUENCIES = 9;

function write(input: ExportInput): string {
  const { spec, design } = input;
  const [low, high] = [design.sweep.frequency[0], design.sweep.frequency.at(-1)!];
  // Chebyshev's nodes, on which least squares nearly minimises the largest error.
  const frequencies = Array.from({ length: FITTED_FREQUENCIES }, (_, k) => {
    return low + (high - low) * Math.sin((Math.PI * (k + 0.5)) / (2 * FITTED_FREQUENCIES)) ** 2;
  });
  const radians = (2 * Math.PI * high * Math.sqrt(spec.board.er) * design.length) / LIGHT;
  const count = Math.max(
    FEWEST_SECTIONS,
    SECTIONS_PER_HARMONIC * design.coefficients.cos.length,
    Math.ceil(radians / LONGEST_SECTION),
  );
  const widthAt = widthFunction(spec, design.coefficients);
  const node = (k: number): string => (k === 0 ? 'source' : k === count ? 'load' : `n${k}`);
  const elements = Array.from({ length: count }, (_, k) => {
    // The two points of Gauss's rule give the section's mean.
    const widths = [-1, 1].map((side) => widthAt((k + 0.5 + side / Math.sqrt(12)) / count));
    const [inductance, capacitance] = storages(spec.board, widths, design.length / count, frequencies, POLE * high);
    // Every other section is turned round, so that the errors of lumping its resonators at its ends cancel.
    const [from, to] = k % 2 === 0 ? [k, k + 1] : [k + 1, k];
    return section(k + 1, node(from), node(to), inductance, capacitance, POLE * high);
  });

  const name = ascii(plainName(spec.name)).replaceAll('\\', '_');
  const comments = [
    ...heading(input),
    `The line model, as ${count} lossless sections. It holds over the sweep, ${formatBand(low, high)}.`,
    ...(spec.board.dispersion === 'none'
      ? []
      : [`Resonators at ${POLE} times the top of the sweep give the dispersion. Do not use it near or above them.`]),
    'It leaves out dielectric and conductor loss, radiation, coupling between parts of the line,',
    'and the steps from the feeds. The s2p export has all that its model has.',
  ];
  return fileOf([
    ...comments.map((comment) => `* ${ascii(comment)}`),
    `.subckt ${name} source load ground`,
    ...elements.flat(),
    `.ends ${name}`,
  ]);
}

/** The inductance and the capacitance of a piece of line: the mean over its `widths`, fitted over `frequencies`. */
function storages(board: Board, widths: number[], length: number, frequencies: number[], pole: number): Storage[] {
  const lines = frequencies.map((frequency) => widths.map((width) => lineAt(board, width, frequency)));
  return [1, -1].map((power) => {
    const values = lines.map((row) =>
      mean(row.map((line) => ((length * Math.sqrt(line.effectivePermittivity)) / LIGHT) * line.impedance ** power)),
    );
    return fit(frequencies, values, pole);
  });
}

/**
 * Least squares on the reactance, which is the value times the frequency. The elements stay positive, and much of the
 * storage is left to the transmission line.
 */
function fit(frequencies: number[], values: number[], pole: number): Storage {
  const weights = frequencies.map((frequency) => frequency ** 2);
  const weighted = (terms: number[]): number => mean(terms.map((term, k) => term * weights[k])) / mean(weights);
  const rise = frequencies.map((frequency) => 1 / (1 - (frequency / pole) ** 2));
  const [meanRise, meanValue] = [weighted(rise), weighted(values)];
  const covariance = weighted(rise.map((r, k) => (r - meanRise) * (values[k] - meanValue)));
  const slope = covariance / weighted(rise.map((r) => (r - meanRise) ** 2));
  const matters = rise.at(-1)! > rise[0] && slope > 1e-5 * meanValue;
  const resonant = matters ? Math.min(slope, 0.7 * meanValue) : 0;
  return { steady: meanValue - resonant * meanRise, resonant };
}

/** A tank in series, a line, and a series resonator to ground. */
function section(k: number, from: string, to: string, series: Storage, shunt: Storage, pole: number): string[] {
  const value = (number: number): string => number.toExponential(7);
  const partner = (resonant: number): string => value(1 / ((2 * Math.PI * pole) ** 2 * resonant));
  const start = series.resonant > 0 ? `a${k}` : from;
  const impedance = formatNumber(Math.sqrt(series.steady / shunt.steady), 8);
  const delay = value(Math.sqrt(series.steady * shunt.steady));
  return [
    ...(series.resonant > 0
      ? [`LA${k} ${from} ${start} ${value(series.resonant)}`, `CA${k} ${from} ${start} ${partner(series.resonant)}`]
      : []),
    `T${k} ${start} ground ${to} ground Z0=${impedance} TD=${delay}`,
    ...(shunt.resonant > 0
      ? [`LB${k} ${to} b${k} ${partner(shunt.resonant)}`, `CB${k} b${k} ground ${value(shunt.resonant)}`]
      : []),
  ];
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
