import { add, divide, ONE, scale, subtract, type Complex } from '../numeric/complex';

/** An impedance known at some frequencies, kept as reflections so that it interpolates well. Plain data. */
export interface SampledImpedance {
  /** Where the data came from, for messages: a file's name, or "the table". */
  origin: string;
  /** Hz, strictly rising, at least one. */
  frequency: Float64Array;
  /** The real impedance that `re` and `im` refer to. */
  reference: number;
  re: Float64Array;
  im: Float64Array;
}

/** Frequencies must be strictly rising. */
export function sampledImpedance(
  origin: string,
  frequency: number[],
  impedance: Complex[],
  reference = 50,
): SampledImpedance {
  const gamma = impedance.map((z) => divide(subtract(z, [reference, 0]), add(z, [reference, 0])));
  return {
    origin,
    frequency: Float64Array.from(frequency),
    reference,
    re: Float64Array.from(gamma, (g) => g[0]),
    im: Float64Array.from(gamma, (g) => g[1]),
  };
}

export function sampledImpedanceAt(data: SampledImpedance, frequency: number): Complex {
  const next = Math.max(
    0,
    data.frequency.findIndex((f) => f >= frequency),
  );
  const before = Math.max(0, next - 1);
  const t =
    next === before ? 0 : (frequency - data.frequency[before]) / (data.frequency[next] - data.frequency[before]);
  const gamma: Complex = [data.re[before] * (1 - t) + data.re[next] * t, data.im[before] * (1 - t) + data.im[next] * t];
  return scale(divide(add(ONE, gamma), subtract(ONE, gamma)), data.reference);
}
