// Uniform cubic B-splines. A place is counted in knot intervals, and interval i draws on coefficients i to i + 3.
import { set } from './dense';

/** Writes four weights for the value, then four for its slope, and returns the interval. Past the ends it levels off. */
export function splineWeights(place: f64, intervals: i32, scale: f64, slopeScale: f64, out: usize): i32 {
  const inside = place >= 0 && place <= f64(intervals);
  const held = inside ? place : place > 0 ? f64(intervals) : 0;
  const interval = min(i32(held), intervals - 1);
  const t = held - f64(interval);
  const s = 1 - t;
  const sixth = scale * (1.0 / 6);
  const half = inside ? slopeScale * 0.5 : 0;
  set(out, 0, sixth * s * s * s);
  set(out, 1, sixth * (4 + t * t * (3 * t - 6)));
  set(out, 2, sixth * (4 + s * s * (3 * s - 6)));
  set(out, 3, sixth * t * t * t);
  set(out, 4, -half * s * s);
  set(out, 5, half * t * (3 * t - 4));
  set(out, 6, -half * s * (3 * s - 4));
  set(out, 7, half * t * t);
  return interval;
}
