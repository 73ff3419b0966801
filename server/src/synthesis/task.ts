import { Optimizer } from '../numeric/optimizer';
import { strideOf } from '../numeric/problem';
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
  const terms = termsOf(criteria, samples, model.cases);
  const stride = strideOf(unknowns, terms);
  return new Optimizer({
    unknowns,
    stride,
    terms,
    residuals: model.residuals(
      samples.map(({ frequency }) => frequency),
      stride,
      needsGain(criteria),
    ),
    constraints: bounds.constraints(length, places, stride, region),
    metric: shapeMetric(spec),
  });
}
