import { Optimizer } from '../numeric/optimizer';
import { strideOf } from '../numeric/problem';
import { worstSum } from '../numeric/worstSum';
import type { MatcherSpec } from '../spec/matcher';
import { ShapeBounds, type TrustRegion } from './bounds';
import { LineModel, type ResponseModel } from './lineModel';
import { criteriaOf, needsGain, termsOf, type Criterion, type Sample } from './objective';
import { shapeMetric, unknownsOf } from './series';

/** What all the searches for one matcher share, whatever their length. */
export interface Task {
  spec: MatcherSpec;
  line: LineModel;
  bounds: ShapeBounds;
  criteria: Criterion[][];
}

/** One finite stand-in for the task. */
export interface Stage {
  length: number;
  model: ResponseModel;
  criteria: Criterion[][];
  samples: Sample[];
  /** The z/d at which the bounds are held. */
  places: number[];
  region?: TrustRegion;
}

export function taskOf(spec: MatcherSpec): Task {
  const line = new LineModel(spec);
  return { spec, line, bounds: new ShapeBounds(line), criteria: criteriaOf(spec) };
}

/** Call it inside `withScratch`. */
export function optimizerFor({ spec, bounds }: Task, stage: Stage): Optimizer {
  const { length, model, criteria, samples, places, region } = stage;
  const unknowns = unknownsOf(spec);
  const groups = termsOf(criteria, samples, model.cases);
  const terms = groups.flat();
  const overCorners = groups.length > 1 && terms.some(({ role }) => role === 'sum');
  const stride = strideOf(unknowns, overCorners || terms.some(({ role }) => role !== 'sum'));
  const frequencies = samples.map(({ frequency }) => frequency);
  const residuals = model.residuals(frequencies, stride, needsGain(criteria));
  return new Optimizer({
    unknowns,
    stride,
    ...(overCorners ? worstSum(residuals, groups, stride) : { residuals, terms }),
    constraints: bounds.constraints(length, places, stride, region),
    metric: shapeMetric(spec),
  });
}
