// The terms of the optimiser's objective: see `Term` in server/src/numeric/problem.ts.
// A residual is two f64, and its Jacobian two rows.
import { addScaled, clear, combine, get, multiplyTransposed, rowOf, set } from './dense';

const FIELDS = 6;
const RESIDUAL = 0;
const CURVATURE = 1;
const OFFSET = 2;
const FACTOR = 3;
const ROLE = 4;
const WEIGHT = 5;
const SUM: f64 = 0;
const MAX: f64 = 1;

/** `totals` takes the sum terms plus the largest max term, the largest max term, and the largest limit term. */
export function measureTerms(terms: usize, count: i32, residuals: usize, values: usize, totals: usize): void {
  let sum: f64 = 0;
  let largest: f64 = 0;
  let limit: f64 = 0;
  for (let i = 0; i < count; i++) {
    const term = rowOf(terms, i, FIELDS);
    let value = rawValue(term, residuals);
    const weight = get(term, WEIGHT);
    if (weight != 1 && value > 0) value = Math.pow(value, value < 1 ? 1 / weight : weight);
    set(values, i, value);
    if (get(term, ROLE) == SUM) sum += value;
    else if (get(term, ROLE) == MAX) largest = max(largest, value);
    else limit = max(limit, value);
  }
  set(totals, 0, sum + largest);
  set(totals, 1, largest);
  set(totals, 2, limit);
}

/** out = the sum of shares[i] times the gradient of term i. */
export function termGradient(
  terms: usize,
  count: i32,
  shares: usize,
  residuals: usize,
  values: usize,
  jacobian: usize,
  stride: i32,
  out: usize,
): void {
  clear(out, stride);
  for (let i = 0; i < count; i++) {
    if (get(shares, i) == 0) continue;
    const term = rowOf(terms, i, FIELDS);
    const index = 2 * i32(get(term, RESIDUAL));
    const rate = get(shares, i) * rateOf(term, residuals, get(values, i));
    inline.always(addScaled(out, rate * get(residuals, index), rowOf(jacobian, index, stride), stride, out));
    inline.always(addScaled(out, rate * get(residuals, index + 1), rowOf(jacobian, index + 1, stride), stride, out));
  }
}

/** One row for each max or limit term: its gradient over its kind's scale, and -1 for its kind's slack variable. */
export function buildTermRows(
  terms: usize,
  count: i32,
  residuals: usize,
  values: usize,
  jacobian: usize,
  unknowns: i32,
  stride: i32,
  maxScale: f64,
  limitScale: f64,
  rows: usize,
): void {
  for (let i = 0; i < count; i++) {
    const term = rowOf(terms, i, FIELDS);
    const isMax = get(term, ROLE) == MAX;
    const index = 2 * i32(get(term, RESIDUAL));
    const rate = rateOf(term, residuals, get(values, i)) / (isMax ? maxScale : limitScale);
    const row = rowOf(rows, i, stride);
    const re = rowOf(jacobian, index, stride);
    combine(rate * get(residuals, index), re, rate * get(residuals, index + 1), rowOf(re, 1, stride), stride, row);
    set(row, isMax ? unknowns : unknowns + 1, -1);
  }
}

/** out = the Gauss-Newton curvature of the sum of shares[i] times term i. `work` holds two rows for each term. */
export function buildCurvature(
  terms: usize,
  count: i32,
  shares: usize,
  residuals: usize,
  values: usize,
  jacobian: usize,
  stride: i32,
  work: usize,
  out: usize,
): void {
  let depth = 0;
  for (let i = 0; i < count; i++) {
    if (get(shares, i) == 0) continue;
    const term = rowOf(terms, i, FIELDS);
    const root = sqrt(abs(get(shares, i) * rateOf(term, residuals, get(values, i))));
    const rows = rowOf(jacobian, 2 * i32(get(term, CURVATURE)), stride);
    combine(root, rows, 0, rows, 2 * stride, rowOf(work, depth, stride));
    depth += 2;
  }
  multiplyTransposed(work, work, depth, stride, stride, out);
}

function rawValue(term: usize, residuals: usize): f64 {
  const index = 2 * i32(get(term, RESIDUAL));
  const re = get(residuals, index);
  const im = get(residuals, index + 1);
  return get(term, OFFSET) + get(term, FACTOR) * (re * re + im * im);
}

/** The term's gradient is this times (re ∇re + im ∇im). */
function rateOf(term: usize, residuals: usize, value: f64): f64 {
  const weight = get(term, WEIGHT);
  const rate = 2 * get(term, FACTOR);
  if (weight == 1 || value <= 0) return rate;
  return (rate * (value < 1 ? 1 / weight : weight) * value) / rawValue(term, residuals);
}
