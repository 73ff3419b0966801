// Looking values up in a curve whose x rises.

/** The samples on either side of `at`, and how far it lies from the first to the second. Undefined outside them. */
export function bracket(x: number[], at: number): { low: number; high: number; share: number } | undefined {
  if (!(at >= x[0] && at <= x[x.length - 1])) return undefined;
  let [low, high] = [0, x.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  return { low, high, share: x[high] > x[low] ? (at - x[low]) / (x[high] - x[low]) : 0 };
}

export function valueAt(x: number[], y: (number | null)[], at: number): number | undefined {
  const found = bracket(x, at);
  if (found === undefined) return undefined;
  const [low, high] = [y[found.share < 1 ? found.low : found.high], y[found.share > 0 ? found.high : found.low]];
  return low === null || high === null ? undefined : low * (1 - found.share) + high * found.share;
}

export function nearestIndex(x: number[], at: number): number {
  const found = bracket(x, at);
  if (found === undefined) return at < x[0] ? 0 : x.length - 1;
  return found.share < 0.5 ? found.low : found.high;
}
