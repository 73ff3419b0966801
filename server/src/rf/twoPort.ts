import {
  add,
  conjugate,
  divide,
  multiply,
  scale,
  squaredMagnitude,
  subtract,
  ONE,
  type Complex,
} from '../numeric/complex';

/** A chain matrix: [V1, I1] = [[a, b], [c, d]] [V2, I2], with port 1 at the source. */
export interface Abcd {
  a: Complex;
  b: Complex;
  c: Complex;
  d: Complex;
}

/** The S-parameters of a reciprocal two-port, so S12 is S21. */
export interface Scattering {
  s11: Complex;
  s21: Complex;
  s22: Complex;
}

export interface Response {
  /** The power-wave reflection at the source: the paper's equation 10. */
  gamma: Complex;
  /** The transducer gain, as a power ratio. */
  gain: number;
}

export const THROUGH: Abcd = { a: ONE, b: [0, 0], c: [0, 0], d: ONE };

/** An interpolated lossless matrix can show this much gain, which is taken out. More would be a fault, and stays visible. */
const ROUNDING_GAIN = 1e-4;

/** A two-port between a source and a load, both in ohms. */
export function terminate({ a, b, c, d }: Abcd, source: Complex, load: Complex): Response {
  const voltage = add(multiply(a, load), b);
  const current = add(multiply(c, load), d);
  const emf = add(voltage, multiply(source, current));
  const gamma = divide(subtract(voltage, multiply(conjugate(source), current)), emf);
  const gain = (4 * source[0] * load[0]) / squaredMagnitude(emf);
  const power = squaredMagnitude(gamma) + gain;
  return power > 1 && power < 1 + ROUNDING_GAIN
    ? { gamma: scale(gamma, 1 / Math.sqrt(power)), gain: gain / power }
    : { gamma, gain };
}

/** Both ports refer to the same real impedance. */
export function toScattering({ a, b, c, d }: Abcd, reference: number): Scattering {
  const [series, shunt] = [scale(b, 1 / reference), scale(c, reference)];
  const sum = add(add(a, d), add(series, shunt));
  const [skew, reactive] = [subtract(a, d), subtract(series, shunt)];
  return {
    s11: divide(add(reactive, skew), sum),
    s21: divide([2, 0], sum),
    s22: divide(subtract(reactive, skew), sum),
  };
}

/** The ports refer to the real impedances `z1` and `z2`. */
export function fromScattering({ s11, s21, s22 }: Scattering, z1: number, z2: number): Abcd {
  const through = multiply(s21, s21);
  const entry = (sign1: number, sign2: number, factor: number): Complex => {
    const product = multiply(add(ONE, scale(s11, sign1)), add(ONE, scale(s22, sign2)));
    return scale(divide(add(product, scale(through, -sign1 * sign2)), s21), factor / 2);
  };
  return {
    a: entry(1, -1, Math.sqrt(z1 / z2)),
    b: entry(1, 1, Math.sqrt(z1 * z2)),
    c: entry(-1, -1, 1 / Math.sqrt(z1 * z2)),
    d: entry(-1, 1, Math.sqrt(z2 / z1)),
  };
}
