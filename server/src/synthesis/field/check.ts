// The figures that are reported: a solution over the whole sweep, on a mesh whose error has been estimated.
import type { FieldAssessment } from '../../design/design';
import { sharedSlab, type SolveOptions } from '../../field';
import { squaredMagnitude, subtract } from '../../numeric/complex';
import { findPeaks } from '../../numeric/peaks';
import type { MatcherSpec } from '../../spec/matcher';
import { assess, type ResponseAt } from '../assess';
import { assessedRange, pointsOf, scanOf, targetRange } from '../frequencies';
import {
  FINENESS,
  pose,
  poseTargets,
  solved,
  structureOf,
  withinReach,
  type Outline,
  type Posed,
  type Solved,
} from './copper';

export interface Check {
  /** The matcher's own, or with its sweep cut down to the targets where the whole is out of reach. */
  spec: MatcherSpec;
  outline: Outline;
  fine: Solved;
  /** Over the targets, on the mesh before. Only this one has derivatives. */
  coarse: Solved;
  meshError: number;
}

/** The meshes that a check begins on: of a `model: line` design, and of a `model: field` one. */
export const CHECK_LEVEL = 1;
export const FINAL_LEVEL = 2;

/** A mesh that errs by more than this is refined, if that is no more work than some seconds. */
const WANTED_ERROR = 0.005;
const REFINEMENT_WORK = 1e10;

/** Begins on the mesh `level`, or on the default one if that is too large. Throws `OutOfReach`. */
export function checkOf(spec: MatcherSpec, outline: Outline, level: number, options: SolveOptions): Check {
  const plan = planOf(spec, outline, level);
  const { pause = () => {}, changes } = options;
  const stage = (from: number, to: number) => (fraction: number) => pause(from + (to - from) * fraction);
  for (let { problem } = plan, first = true; ; first = false) {
    const { structure, bands, level } = problem;
    const companion = poseTargets(spec, structure, level - 1);
    const slab = sharedSlab(problem);
    const coarse = solved(spec, companion, { pause: first ? stage(0, 0.3) : stage(1, 1), changes, slab });
    const fine = solved(spec, problem, { pause: stage(first ? 0.3 : 1, 1), slab });
    const meshError = distanceBetween(spec, outline.length, coarse.responseAt, fine.responseAt);
    const refinable = meshError > WANTED_ERROR && level + 1 < FINENESS.length;
    const finer = refinable ? withinReach(() => pose(structure, bands, level + 1)) : undefined;
    if (!finer || finer.work > REFINEMENT_WORK) return { spec: plan.spec, outline, fine, coarse, meshError };
    problem = finer;
  }
}

/** What a check would begin with, found without solving anything. Throws `OutOfReach`. */
export function planOf(spec: MatcherSpec, outline: Outline, level: number): { spec: MatcherSpec; problem: Posed } {
  const structure = structureOf(spec, outline);
  const planFor = (chosen: MatcherSpec): { spec: MatcherSpec; problem: Posed } => {
    const bands = [assessedRange(chosen)];
    return {
      spec: chosen,
      problem: withinReach(() => pose(structure, bands, level)) ?? pose(structure, bands, CHECK_LEVEL),
    };
  };
  return withinReach(() => planFor(spec)) ?? planFor({ ...spec, sweep: targetRange(spec) });
}

export function assessmentOf(check: Check, pause: () => void): FieldAssessment {
  const { spec, outline, fine, meshError } = check;
  return {
    ...assess(spec, outline.length, fine.twoPortAt),
    meshError,
    radiated: radiatedShare(check, pause),
    unknowns: fine.problem.unknowns,
  };
}

/** The rms distance of Γ over the targets' points. */
function distanceBetween(spec: MatcherSpec, length: number, one: ResponseAt, other: ResponseAt): number {
  const points = spec.targets.flatMap((target) => pointsOf(spec, length, target));
  const squares = points.map((frequency) => squaredMagnitude(subtract(one(frequency).gamma, other(frequency).gamma)));
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / points.length);
}

/** The power that is neither reflected nor delivered. On a lossy board, as much of it as goes missing without the losses. */
function radiatedShare({ spec, outline, fine, coarse }: Check, pause: () => void): number {
  const { structure } = fine.problem;
  const matches = { ...spec, targets: spec.targets.filter(({ kind }) => kind === 'match') };
  const responses = [fine.responseAt];
  if (structure.board.tand > 0 || structure.board.conductivity !== undefined) {
    const board = { ...structure.board, tand: 0, conductivity: undefined };
    responses.push(
      solved(spec, poseTargets(matches, { ...structure, board }, coarse.problem.level), { pause }).responseAt,
    );
  }
  const missing = (frequency: number): number =>
    Math.min(...responses.map((at) => at(frequency)).map(({ gamma, gain }) => 1 - squaredMagnitude(gamma) - gain));
  return Math.max(
    0,
    ...matches.targets.map((target) => findPeaks(missing, scanOf(spec, outline.length, target))[0].value),
  );
}
