import type { Design } from '../../design/design';
import { OutOfReach } from '../../field';
import { MatcherError } from '../../spec/finding';
import type { MatcherSpec } from '../../spec/matcher';
import { describe, judgedByField, type Shape } from '../describe';
import { assessedRange } from '../frequencies';
import { LineModel } from '../lineModel';
import { SILENT, type Monitor } from '../monitor';
import { taskOf } from '../task';
import { toleranceFindings, toleranceOf } from '../tolerance';
import { assessmentOf, CHECK_LEVEL, checkOf, FINAL_LEVEL, type Check } from './check';
import { poseTargets, structureOf } from './copper';
import { corrected, correctionOf } from './correction';
import { Effort } from './effort';
import { cautions, disagreements, outOfReach } from './findings';
import { optimise } from './optimise';

/**
 * Refuses at once a `model: field` search whose copper would be too large even as a plain trace, as wide as the source's
 * feed, so that the line model's search is not spent on it.
 */
export function requireWithinReach(spec: MatcherSpec): void {
  if (spec.model !== 'field' || spec.pinned) return;
  const structure = structureOf(spec, { series: { c0: 0, cos: [], sin: [], ramp: 0 }, length: spec.length.min });
  const width = Math.max(spec.width.min, Math.min(spec.width.max, structure.sourceFeed));
  try {
    poseTargets(spec, { ...structure, width: () => width }, FINAL_LEVEL);
  } catch (error) {
    throw error instanceof OutOfReach ? new MatcherError(outOfReach(spec, error.message)) : error;
  }
}

/** Checks the line model's design in the field solver; for `model: field`, replaces it with one optimised there. */
export function withField(spec: MatcherSpec, design: Design, monitor: Monitor = SILENT): Design {
  const pause = (fraction = 1): void => monitor({ message: 'checking the field', fraction });
  const outline = { series: design.coefficients, length: design.length };
  requireWithinReach(spec);
  try {
    if (spec.model === 'line') return besideField(spec, design, checkOf(spec, outline, CHECK_LEVEL, { pause }), pause);
    const { check, search } = spec.pinned
      ? { check: checkOf(spec, outline, FINAL_LEVEL, { pause }), search: design.search }
      : optimise(new Effort(taskOf(spec), monitor), design);
    return fieldDesign(spec, check, search, () => pause());
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    const finding = outOfReach(spec, error.message);
    if (spec.model === 'field') throw new MatcherError(finding);
    return { ...design, findings: [...design.findings, finding] };
  }
}

function besideField(spec: MatcherSpec, design: Design, check: Check, pause: () => void): Design {
  const field = assessmentOf(check, () => pause());
  const findings = [...design.findings, ...disagreements(spec, design, field), ...cautions(spec, check, field)];
  return { ...design, field, findings };
}

function fieldDesign(spec: MatcherSpec, check: Check, search: Shape['search'], pause: () => void): Design {
  const field = assessmentOf(check, pause);
  const inLine = describe({ ...check.spec, tolerance: undefined }, { ...check.outline, search });
  const design = judgedByField(spec, inLine, field);
  const findings = [...design.findings, ...cautions(spec, check, field)];
  if (!spec.tolerance) return { ...design, field, findings };

  // The corners are solved in the field too, and the boards between them are the line model's, corrected.
  const { outline, fine, coarse } = check;
  const { narrowest, widest } = design.copper;
  const widths = { min: Math.min(spec.width.min, narrowest.width), max: Math.max(spec.width.max, widest.width) };
  const line = new LineModel(check.spec, widths);
  const varying = { tolerance: spec.tolerance, bands: fine.problem.bands, level: coarse.problem.level, pause };
  const correction = correctionOf({ line, outline, band: assessedRange(check.spec), nominal: fine, varying });
  const tolerance = toleranceOf(
    line,
    spec.tolerance,
    outline.series,
    outline.length,
    design.search.segments,
    (offsets, at) => corrected(at, (frequency) => correction(offsets, frequency)),
  );
  return {
    ...design,
    field,
    tolerance,
    findings: [...findings, ...(field.met ? toleranceFindings(spec, tolerance) : [])],
  };
}
