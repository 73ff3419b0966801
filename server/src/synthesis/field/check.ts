// The figures that are reported: a solution over the whole sweep, on a mesh whose error has been estimated.
import type { FieldAssessment } from '../../design/design';
import type { FieldProblem, SolveOptions } from '../../field';
import { squaredMagnitude, subtract } from '../../numeric/complex';
import { findPeaks } from '../../numeric/peaks';
import type { MatcherSpec } from '../../spec/matcher';
import { assess, type ResponseAt } from '../assess';
import { assessedRange, pointsOf, scanOf, targetRange } from '../frequencies';
import { FINENESS, pose, poseTargets, solved, structureOf, withinReach, type Outline, type Solved } from './copper';

export interface Check {
  /** The matcher's own, or with its sweep cut down to the targets where the whole is out of reach. */
  spec: MatcherSpec;
  outline: Outline;
  fine: Solved;
  /** Over the targets, on the mesh before. Only this one has derivatives. */
  coarse: Solved;
  coarseLevel: number;
  meshError: number;
}

/** A mesh that errs by more than this is refined, if that is no more work than some seconds. */
const WANTED_ERROR = 0.005;
const REFINEMENT_WORK = 1e10;

/** Begins on the mesh `level`, or on the default one if that is too large. Throws `OutOfReach`. */
export function checkOf(spec: MatcherSpec, outline: Outline, level: number, options: SolveOptions): Check {
  const plan = planOf(spec, outline, level);
  const { structure, bands } = plan.problem;
  const { pause = () => {}, changes } = options;
  const companion = (coarseLevel: number, stage: SolveOptions['pause']): Solved =>
    solved(spec, poseTargets(spec, structure, coarseLevel), { pause: stage, changes });
  const waiting = (): void => pause(1);
  let coarseLevel = plan.level - 1;
  let coarse = companion(coarseLevel, (fraction) => pause(0.3 * fraction));
  let fine = solved(spec, plan.problem, { pause: (fraction) => pause(0.3 + 0.7 * fraction) });
  for (;;) {
    const meshError = distanceBetween(spec, outline.length, coarse.responseAt, fine.responseAt);
    const refinable = meshError > WANTED_ERROR && coarseLevel + 2 < FINENESS.length;
    const finer = refinable ? withinReach(() => pose(structure, bands, coarseLevel + 2)) : undefined;
    if (!finer || finer.work > REFINEMENT_WORK)
      return { spec: plan.spec, outline, fine, coarse, coarseLevel, meshError };
    coarseLevel++;
    coarse = changes ? companion(coarseLevel, waiting) : fine;
    fine = solved(spec, finer, { pause: waiting });
  }
}

/** What a check would begin with, found without solving anything. Throws `OutOfReach`. */
export function planOf(
  spec: MatcherSpec,
  outline: Outline,
  level: number,
): { spec: MatcherSpec; level: number; problem: FieldProblem } {
  const structure = structureOf(spec, outline);
  const planned = (chosen: MatcherSpec, level: number): ReturnType<typeof planOf> => ({
    spec: chosen,
    level,
    problem: pose(structure, [assessedRange(chosen)], level),
  });
  const finest = (chosen: MatcherSpec): ReturnType<typeof planOf> =>
    withinReach(() => planned(chosen, level)) ?? planned(chosen, 1);
  return withinReach(() => finest(spec)) ?? finest({ ...spec, sweep: targetRange(spec) });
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
function radiatedShare({ spec, outline, fine, coarseLevel }: Check, pause: () => void): number {
  const { structure } = fine.problem;
  const matches = { ...spec, targets: spec.targets.filter(({ kind }) => kind === 'match') };
  const responses = [fine.responseAt];
  if (structure.board.tand > 0 || structure.board.conductivity !== undefined) {
    const board = { ...structure.board, tand: 0, conductivity: undefined };
    responses.push(solved(spec, poseTargets(matches, { ...structure, board }, coarseLevel), { pause }).responseAt);
  }
  const missing = (frequency: number): number =>
    Math.min(...responses.map((at) => at(frequency)).map(({ gamma, gain }) => 1 - squaredMagnitude(gamma) - gain));
  return Math.max(
    0,
    ...matches.targets.map((target) => findPeaks(missing, scanOf(spec, outline.length, target))[0].value),
  );
}
