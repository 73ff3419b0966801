// Everything that can be drawn beside the selected design. The plots, the legend and the comparison table all read this.
import { COMPARISON_NAMES } from '../../server/src/design/wording';
import { magnitude } from '../../server/src/numeric/complex';
import { view } from './host';
import type { MatcherState, ShownAssessment, ShownDesign } from './messages';
import { STYLES, styleOfMatcher, type LineStyle } from './plots/lineStyles';
import { capitalized } from './quantities';
import { fieldCheckOf, hasLimits, matchBands, matchLimits } from './targets';

export interface Layer {
  id: string;
  label: string;
  style: LineStyle;
  shown: boolean;
  frequency: number[];
  /** |Γ| at each frequency, or null for a gap. */
  reflection(): (number | null)[];
  /** The other edge of a layer that is an area. */
  edge?: number[];
  /** Where the phase and the gain are known too. */
  assessment?: ShownAssessment;
  /** Where it has copper of its own. */
  design?: ShownDesign;
  /** For the comparison table. */
  figures: { worst?: number; error?: number; length?: number; met?: boolean };
}

/** The id of another matcher's layer starts with this. */
export const MATCHER_PREFIX = 'matcher:';

/** The selected design comes first, and is always shown. */
export function layersOf(selected: MatcherState, design: ShownDesign, matchers: MatcherState[]): Layer[] {
  const { previous, head } = selected;
  const { line, tolerance, bodeFano } = design;
  const field = fieldCheckOf(design);
  const { frequency } = design.sweep;
  const limited = hasLimits(design);
  const model = design.model === 'field' ? ' (field solver)' : field ? ' (line model)' : '';
  const layers: (Layer | false | undefined)[] = [
    ofDesign('design', selected.name + model, STYLES.design, design),
    field && ofAssessment('field', 'Field check', STYLES.otherModel, field),
    line && ofAssessment('line', 'Line model', STYLES.otherModel, line),
    tolerance && {
      ...base('tolerance', 'Tolerance', STYLES.tolerance, frequency, tolerance.spread.high),
      edge: tolerance.spread.low,
      figures: { worst: tolerance.worst, met: limited ? tolerance.met : undefined },
    },
    base('unmatched', 'Unmatched', STYLES.unmatched, frequency, design.unmatched),
    previous && ofDesign('previous', 'Previous', STYLES.previous, previous),
    head && ofDesign('head', 'Git HEAD', STYLES.head, head),
    ...matchers.map(({ name, design: other, stale }, index) => {
      if (name === selected.name || other === undefined) return undefined;
      const label = stale && !selected.stale ? `${name} (stale)` : name;
      return { ...ofDesign(MATCHER_PREFIX + name, label, styleOfMatcher(index), other), shown: view.overlayAll };
    }),
    ...design.comparisons.map(({ kind, sweep, worst, error, length }) => ({
      ...base(kind, capitalized(COMPARISON_NAMES[kind]), STYLES[kind], frequency, sweep),
      shown: false,
      figures: { worst, error, length },
    })),
    bodeFano !== undefined && {
      ...base('bound', 'Bode-Fano bound', STYLES.bound, frequency, overMatchBands(design, bodeFano)),
      shown: matchLimits(design).some((level) => level < bodeFano),
      figures: { worst: bodeFano },
    },
  ];
  return layers.flatMap((layer) => (layer ? [{ ...layer, shown: view.layers[layer.id] ?? layer.shown }] : []));
}

function base(id: string, label: string, style: LineStyle, frequency: number[], levels: (number | null)[]): Layer {
  return { id, label, style, shown: true, frequency, reflection: () => levels, figures: {} };
}

function ofAssessment(id: string, label: string, style: LineStyle, assessment: ShownAssessment): Layer {
  const { sweep, worst, error, met } = assessment;
  return {
    ...base(id, label, style, sweep.frequency, []),
    reflection: () => sweep.gamma.map(magnitude),
    assessment,
    figures: { worst, error, met: hasLimits(assessment) || !met ? met : undefined },
  };
}

function ofDesign(id: string, label: string, style: LineStyle, design: ShownDesign): Layer {
  const layer = ofAssessment(id, label, style, design);
  return { ...layer, design, figures: { ...layer.figures, length: design.length } };
}

function overMatchBands(design: ShownDesign, level: number): (number | null)[] {
  const bands = matchBands(design);
  return design.sweep.frequency.map((at) => (bands.some(({ from, to }) => from <= at && at <= to) ? level : null));
}
