/** Past this the ripple is below 1e-5 of the step, and a longer taper gains nothing from a steeper middle. */
const LARGEST_CUT_OFF = 12;

/**
 * Klopfenstein's taper (Proc. IRE 44, 1956), as the share of the way from ln Z1 to ln Z2 at x = z/d. `cutOff` is its
 * electrical length in radians at the lowest frequency to match. Its ends step by 1 / (2 cosh cutOff).
 */
export function klopfenstein(cutOff: number): (x: number) => number {
  const squared = Math.min(cutOff, LARGEST_CUT_OFF) ** 2;
  const scale = squared / (2 * Math.cosh(Math.sqrt(squared)));
  return (x) => {
    // Grossberg's series for Klopfenstein's φ (Proc. IEEE 56, 1968).
    const y = 2 * x - 1;
    let sum = y / 2;
    for (let k = 1, a = 1, b = y / 2, power = y / 2; a * scale > 1e-12; k++) {
      a *= squared / (4 * k * (k + 1));
      power *= 1 - y * y;
      b = (power + 2 * k * b) / (2 * k + 1);
      sum += a * b;
    }
    return 0.5 + scale * sum;
  };
}
