import { conjugate, squaredMagnitude, type Complex } from '../numeric/complex';
import { OPEN, sampledImpedanceAt, type SampledImpedance } from './sampled';

/** A one-port, in SI units. */
export type Network =
  | { kind: 'resistor' | 'capacitor' | 'inductor'; value: number }
  | { kind: 'constant'; impedance: Complex }
  | { kind: 'series' | 'parallel'; parts: Network[] }
  | { kind: 'conjugate'; of: Network }
  | { kind: 'sampled'; data: SampledImpedance };

export interface Interval {
  min: number;
  max: number;
}

/** The impedance in ohms. The frequency must lie within `dataRange`. */
export function impedanceAt(network: Network, frequency: number): Complex {
  const omega = 2 * Math.PI * frequency;
  switch (network.kind) {
    case 'resistor':
      return [network.value, 0];
    case 'inductor':
      return [0, omega * network.value];
    case 'capacitor':
      return invert([0, omega * network.value]);
    case 'constant':
      return network.impedance;
    case 'series':
    case 'parallel': {
      const parallel = network.kind === 'parallel';
      let re = 0;
      let im = 0;
      for (const part of network.parts) {
        const term = parallel ? invert(impedanceAt(part, frequency)) : impedanceAt(part, frequency);
        re += term[0];
        im += term[1];
      }
      return parallel ? invert([re, im]) : [re, im];
    }
    case 'conjugate':
      return conjugate(impedanceAt(network.of, frequency));
    case 'sampled':
      return sampledImpedanceAt(network.data, frequency);
  }
}

/** The measured or tabulated parts of a network. */
export function sampledParts(network: Network): SampledImpedance[] {
  if (network.kind === 'sampled') return [network.data];
  if (network.kind === 'conjugate') return sampledParts(network.of);
  return 'parts' in network ? network.parts.flatMap(sampledParts) : [];
}

/** The frequencies at which every part is known: 0 to infinity for lumped parts. */
export function dataRange(network: Network): Interval {
  const range = { min: 0, max: Infinity };
  for (const { frequency } of sampledParts(network)) {
    range.min = Math.max(range.min, frequency[0]);
    range.max = Math.min(range.max, frequency[frequency.length - 1]);
  }
  return range;
}

function invert(value: Complex): Complex {
  const norm = squaredMagnitude(value);
  return norm < 1e-60 ? OPEN : [value[0] / norm, -value[1] / norm];
}
