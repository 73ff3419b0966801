// A subcircuit of T, L and C elements, which every SPICE has. All are passive, so it is causal and stable.
import { formatBand, formatFrequency, formatNumber } from '../design/wording';
import type { ExportInput, Format } from './format';
import { cascadeOf, type Section } from './spiceSections';
import { ascii, fileOf, heading, plainName } from './text';

export const spice: Format<'spice'> = {
  name: 'spice',
  ending: '.cir',
  label: 'SPICE',
  description: 'A lossless subcircuit with the nodes source, load and ground',
  write,
};

function write(input: ExportInput): string {
  const { frequency } = input.design.sweep;
  const [low, high] = [frequency[0], frequency.at(-1)!];
  const { sections, poles, phaseError } = cascadeOf(input, low, high);
  const node = (k: number): string => (k === 0 ? 'source' : k === sections.length ? 'load' : `n${k}`);
  const name = ascii(plainName(input.spec.name)).replaceAll('\\', '_');
  const dispersion = [
    `Its dispersion is fitted there, to ${((phaseError * 180) / Math.PI).toFixed(2)} degrees of phase.`,
    `Do not use it near the fit's resonances: ${poles.map((pole) => formatFrequency(pole, 4)).join(' and ')}.`,
  ];
  const comments = [
    ...heading(input),
    `The line model, as ${sections.length} lossless sections. It holds over the sweep, ${formatBand(low, high)}.`,
    ...(poles.length > 0 ? dispersion : []),
    'It leaves out dielectric and conductor loss, radiation, coupling between parts of the line,',
    'and the steps from the feeds.',
  ];
  return fileOf([
    ...comments.map((comment) => `* ${ascii(comment)}`),
    `.subckt ${name} source load ground`,
    // Every other section is turned round, so that the errors of lumping its resonators at its ends cancel.
    ...sections.flatMap((section, k) => elements(section, k + 1, node(k + (k % 2)), node(k + 1 - (k % 2)))),
    `.ends ${name}`,
  ]);
}

/** Tanks in series, a line, and series resonators to ground. */
function elements({ inductance, capacitance }: Section, k: number, from: string, to: string): string[] {
  const number = (value: number): string => value.toExponential(7);
  const partner = (pole: number, value: number): string => number(1 / ((2 * Math.PI * pole) ** 2 * value));
  const node = (tanks: number): string => (tanks === 0 ? from : `a${k}_${tanks}`);
  const impedance = formatNumber(Math.sqrt(inductance.steady / capacitance.steady), 8);
  const delay = number(Math.sqrt(inductance.steady * capacitance.steady));
  return [
    ...inductance.resonators.flatMap(({ pole, value }, i) => [
      `LA${k}_${i} ${node(i)} ${node(i + 1)} ${number(value)}`,
      `CA${k}_${i} ${node(i)} ${node(i + 1)} ${partner(pole, value)}`,
    ]),
    `T${k} ${node(inductance.resonators.length)} ground ${to} ground Z0=${impedance} TD=${delay}`,
    ...capacitance.resonators.flatMap(({ pole, value }, i) => [
      `LB${k}_${i} ${to} b${k}_${i} ${partner(pole, value)}`,
      `CB${k}_${i} b${k}_${i} ground ${number(value)}`,
    ]),
  ];
}
