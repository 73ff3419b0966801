// The Bode-Fano bounds (Fano, "Theoretical limitations on the broadband matching of arbitrary impedances", 1950).
import type { Network } from './network';

/** No lossless network brings the integral of ln(1/|Γ|) over ω, or over 1/ω if `inverse`, above `area`. */
export interface MatchingBudget {
  area: number;
  inverse: boolean;
}

/** A band, and the ln(1/|Γ|) that is asked of it. */
export interface Demand {
  from: number;
  to: number;
  nepers: number;
}

/**
 * The budgets of a network with one resistance and otherwise only L and C. The reactances that touch the resistance set
 * them; whatever lies beyond those is part of a lossless network, and cannot help.
 */
export function matchingBudgets(network: Network): MatchingBudget[] {
  if (network.kind !== 'series' && network.kind !== 'parallel') return [];
  const { kind } = network;
  const flatten = (part: Network): Network[] => (part.kind === kind ? part.parts.flatMap(flatten) : [part]);
  const parts = flatten(network);
  const lossy = parts.filter((part) => !isReactance(part));
  if (!lossy.every((part) => part.kind === 'resistor')) return lossy.length === 1 ? matchingBudgets(lossy[0]) : [];
  const total = (of: string, power: number): number =>
    parts.reduce((sum, part) => sum + (part.kind === of && 'value' in part ? part.value ** power : 0), 0);
  // In series these are R, L and 1/C; in parallel, their duals G, C and 1/L.
  const [loss, rising, falling] =
    kind === 'series'
      ? [total('resistor', 1), total('inductor', 1), total('capacitor', -1)]
      : [total('resistor', -1), total('capacitor', 1), total('inductor', -1)];
  return [
    { area: (Math.PI * loss) / rising, inverse: false },
    { area: (Math.PI * loss) / falling, inverse: true },
  ].filter(({ area }) => area > 0 && Number.isFinite(area));
}

/** The share of the tightest budget that the demands take; above 1 they cannot be met. Overlaps count once. */
export function budgetShare(budgets: MatchingBudget[], demands: Demand[]): number {
  const edges = demands.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b);
  const shares = budgets.map(({ area, inverse }) => {
    let used = 0;
    for (let i = 1; i < edges.length; i++) {
      const [low, high] = [edges[i - 1], edges[i]];
      const nepers = Math.max(0, ...demands.filter(({ from, to }) => from <= low && to >= high).map((d) => d.nepers));
      used += nepers * (inverse ? (1 / low - 1 / high) / (2 * Math.PI) : 2 * Math.PI * (high - low));
    }
    return used / area;
  });
  return Math.max(0, ...shares);
}

function isReactance(network: Network): boolean {
  return 'parts' in network
    ? network.parts.every(isReactance)
    : network.kind === 'capacitor' || network.kind === 'inductor';
}
