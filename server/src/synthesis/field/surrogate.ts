// The line model, corrected so that at one shape it has the field solver's values and first derivatives. The line model
// brings the curvature, which lets a step be long.
import { seriesAt } from '../../design/shape';
import { chainOf } from '../../field';
import { add, scale } from '../../numeric/complex';
import { allocate, allocateCopy, kernels, padded } from '../../numeric/kernels';
import type { Residuals } from '../../numeric/problem';
import { residualCount } from '../../rf/cascade';
import type { Scattering } from '../../rf/twoPort';
import { responseOf } from '../assess';
import type { LineModel, ResponseModel } from '../lineModel';
import { toSeries } from '../series';
import type { Solved } from './copper';
import { corrected, levelsOf, plus, remembered, type Correction, type Levels } from './correction';

/** The shape that the surrogate is exact at, and what the field solver found there. */
export interface Anchor {
  x: number[];
  length: number;
  correction: Correction;
  /** With the derivatives by `changesOf` the shape. */
  sloped: Solved;
}

/** For the difference quotients of smooth, cheap functions. */
const SMALL = 1e-6;

/** How ln w changes along the line with each unknown. */
export function changesOf({ spec, expansion }: LineModel, x: number[]): ((place: number) => number)[] {
  const series = toSeries(spec, x);
  const rateAt = remembered((place) => {
    const level = seriesAt(series, place);
    return Math.log(expansion.widthOf(level + 1e-4) / expansion.widthOf(level - 1e-4)) / 2e-4;
  });
  return x.map((_, i) => {
    const term = toSeries(
      spec,
      x.map((_, j) => Number(i === j)),
    );
    return (place) => rateAt(place) * seriesAt(term, place);
  });
}

export function surrogateAt(line: LineModel, anchor: Anchor): ResponseModel {
  const { x: centre, length, correction } = anchor;
  const segments = line.segments(toSeries(line.spec, centre), length, undefined, 3e-5);
  const model = line.at(length, { order: 4, segments });
  const slopesAt = fieldSlopes(line, anchor.sloped);
  return {
    cases: model.cases,
    residuals: (frequencies, stride, withGain) =>
      correctedResiduals(model.residuals(frequencies, stride, withGain), centre, stride, {
        offsets: line.cases.map((offsets) => frequencies.map((frequency) => correction(offsets, frequency))),
        slopes: frequencies.map(slopesAt),
      }),
    responses(x) {
      const step = x.map((value, i) => value - centre[i]);
      const [[here], [near]] = [0, SMALL].map((share) =>
        model.responses(centre.map((value, i) => value + share * step[i])),
      );
      const turnAt = remembered((frequency) => {
        const byField = slopesAt(frequency).reduce((sum, slope, i) => plus(sum, slope, step[i]), [0, 0, 0]);
        return plus(byField, plus(levelsOf(near(frequency)), levelsOf(here(frequency)), -1), -1 / SMALL);
      });
      return model
        .responses(x)
        .map((responseAt, i) => corrected(responseAt, (f) => plus(correction(line.cases[i], f), turnAt(f))));
    },
  };
}

/** At each frequency, the derivative of the field's response by each unknown. */
function fieldSlopes({ spec }: LineModel, { field, problem }: Solved): (frequency: number) => Levels[] {
  const chain = chainOf(problem.structure);
  return remembered((frequency) => {
    const levelsFor = (scattering: Scattering): Levels =>
      levelsOf(responseOf(spec, () => chain(scattering))(frequency));
    const { s11, s21, s22 } = field.scatteringAt(frequency);
    const here = levelsFor({ s11, s21, s22 });
    return field.derivativesAt(frequency).map((slope) => {
      const near = levelsFor({
        s11: add(s11, scale(slope.s11, SMALL)),
        s21: add(s21, scale(slope.s21, SMALL)),
        s22: add(s22, scale(slope.s22, SMALL)),
      });
      return near.map((value, part) => (value - here[part]) / SMALL);
    });
  });
}

/** `offsets` has each case and frequency, and `slopes` each frequency and unknown. */
function correctedResiduals(
  inner: Residuals,
  centre: number[],
  stride: number,
  { offsets, slopes }: { offsets: Levels[][]; slopes: Levels[][] },
): Residuals {
  const block = 2 * residualCount(slopes.length);
  const rowOf = (column: number, part: number): number =>
    part < 2 ? 2 * column + part : 2 * (padded(slopes.length) + column);
  // What the field's derivatives add to the nominal board's. The other cases take the same.
  const turn = allocate(block * stride);
  inner.evaluate(allocateCopy(centre, stride));
  inner.differentiate();
  const fixed = new Float64Array(inner.values.length);
  slopes.forEach((byUnknown, column) => {
    for (let part = 0; part < 3; part++) {
      const row = rowOf(column, part);
      byUnknown.forEach((slope, i) => (turn[row * stride + i] = slope[part] - inner.jacobian[row * stride + i]));
      const atCentre = centre.reduce((sum, value, i) => sum + value * turn[row * stride + i], 0);
      offsets.forEach((levels, k) => (fixed[k * block + row] = levels[column][part] - atCentre));
    }
  });
  const [values, jacobian, turned] = [allocate(inner.values.length), allocate(inner.jacobian.length), allocate(block)];
  return {
    values,
    jacobian,
    evaluate(x) {
      inner.evaluate(x);
      kernels.multiplyVector(turn.byteOffset, block, stride, x.byteOffset, turned.byteOffset);
      for (let i = 0; i < values.length; i++) values[i] = inner.values[i] + fixed[i] + turned[i % block];
    },
    differentiate() {
      inner.differentiate();
      for (let i = 0; i < jacobian.length; i++) jacobian[i] = inner.jacobian[i] + turn[i % turn.length];
    },
  };
}
