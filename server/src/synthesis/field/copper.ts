// A matcher's copper as the field solver takes it.
import { widthFunction } from '../../design/shape';
import { chainOf, OutOfReach, poseField, solveField } from '../../field';
import type { FieldProblem, FieldResponse, SolveOptions, Structure } from '../../field';
import type { Interval } from '../../rf/network';
import { asMade, feedWidth, type MatcherSpec, type Series } from '../../spec/matcher';
import { responseOf, type ResponseAt, type TwoPortAt } from '../assess';
import { targetRange } from '../frequencies';
import { NOMINAL } from '../lineModel';

export interface Outline {
  series: Series;
  length: number;
}

export interface Posed extends FieldProblem {
  /** Its place in `FINENESS`. */
  level: number;
}

export interface Solved {
  problem: Posed;
  field: FieldResponse;
  twoPortAt: TwoPortAt;
  responseAt: ResponseAt;
}

/** The meshes in use, each about twice as costly in unknowns as the last. */
export const FINENESS = [0.7, 1, 1.4, 2];

/** In the solver's units: about a minute. */
const MOST_WORK = 1e11;

/** The copper as drawn, or as made on a board at some offsets within its tolerance. */
export function structureOf(spec: MatcherSpec, { series, length }: Outline, offsets = NOMINAL): Structure {
  const drawn = widthFunction(spec, { ...series, expand: spec.expand });
  const { board, etched } = asMade(spec.board, offsets);
  return {
    board,
    length,
    width: (x) => etched(drawn(x)),
    sourceFeed: etched(feedWidth(spec.board, spec.sourceFeed)),
    loadFeed: etched(feedWidth(spec.board, spec.loadFeed)),
  };
}

/** Meshes it with `FINENESS[level]`, and feeds longer in step, so that a change of level shows both errors. */
export function pose(structure: Structure, bands: Interval[], level: number): Posed {
  const problem = poseField(structure, bands, { fineness: FINENESS[level], feedLength: FINENESS[level] });
  if (problem.work > MOST_WORK)
    throw new OutOfReach(`its ${problem.unknowns} unknowns are too many for so wide a band`);
  return { ...problem, level };
}

/** What `attempt` gives, unless that is out of the solver's reach. */
export function withinReach<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof OutOfReach) return undefined;
    throw error;
  }
}

/** The targets alone: as one band, or each for itself where that is less work. */
export function poseTargets(spec: MatcherSpec, structure: Structure, level: number): Posed {
  const bands: Interval[] = [];
  for (const { from, to } of spec.targets.toSorted((a, b) => a.from - b.from)) {
    const last = bands.at(-1);
    if (last && from <= last.max) last.max = Math.max(last.max, to);
    else bands.push({ min: from, max: to });
  }
  const apart = pose(structure, bands, level);
  const together = bands.length > 1 ? withinReach(() => pose(structure, [targetRange(spec)], level)) : undefined;
  return together && together.work < apart.work ? together : apart;
}

export function solved(spec: MatcherSpec, problem: Posed, options: SolveOptions): Solved {
  const field = solveField(problem, options);
  const chain = chainOf(problem.structure);
  const twoPortAt: TwoPortAt = (frequency) => chain(field.scatteringAt(frequency));
  return { problem, field, twoPortAt, responseAt: responseOf(spec, twoPortAt) };
}
