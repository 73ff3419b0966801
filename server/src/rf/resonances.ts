import { impedanceAt, sampledParts, type Network } from './network';

/** How far to either side of a resonance to look, as shares of its frequency. */
const OFFSETS = [1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6].flatMap((offset) => [-offset, offset]);
/** A resonance that an even grid might step over turns the reactance within this share of its frequency. */
const SHARP = 0.01;

/**
 * Frequencies within a rising grid at which a network may do what the grid would miss: the rows of its data, and the
 * surroundings of each sharp resonance of its parts.
 */
export function telltaleFrequencies(network: Network, grid: number[]): number[] {
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const rows = sampledParts(network).flatMap((data) => Array.from(data.frequency));
  return [...rows, ...resonances(network, grid)].filter((frequency) => frequency > from && frequency < to);
}

function resonances(network: Network, grid: number[]): number[] {
  if (network.kind === 'conjugate') return resonances(network.of, grid);
  if (!('parts' in network)) return [];
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const found = network.parts.flatMap((part) => resonances(part, grid));
  const scanned = [...grid, ...found.filter((f) => f > from && f < to)].sort((a, b) => a - b);
  const inductive = (frequency: number): boolean => impedanceAt(network, frequency)[1] > 0;
  const signs = scanned.map(inductive);
  for (let i = 1; i < scanned.length; i++) {
    if (signs[i] === signs[i - 1]) continue;
    let [low, high] = [scanned[i - 1], scanned[i]];
    while (high - low > 1e-9 * high) {
      if (inductive((low + high) / 2) === signs[i]) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    const [re, im] = impedanceAt(network, Math.min(to, low * (1 + SHARP)));
    if (Math.abs(im) > 0.1 * Math.abs(re) || low * (1 + SHARP) > to)
      found.push(low, ...OFFSETS.map((offset) => low * (1 + offset)));
  }
  return found;
}
