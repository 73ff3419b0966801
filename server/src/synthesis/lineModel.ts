import { expansionOf, type Expansion } from '../design/shape';
import { allocate, allocateCopy, kernels, padded } from '../numeric/kernels';
import type { Residuals } from '../numeric/problem';
import { cascadeResiduals, residualCount } from '../rf/cascade';
import { fourierRows, type Division } from '../rf/ladder';
import { fitLineTable, type LineTable } from '../rf/lineTable';
import { CASCADE_TOLERANCE, lineTwoPort, segmentsFor, type ShapedLine } from '../rf/lineTwoPort';
import { impedanceAt, type Interval } from '../rf/network';
import { asMade, type MatcherSpec, type Series, type Tolerance } from '../spec/matcher';
import { responseOf, type ResponseAt, type TwoPortAt } from './assess';
import { requireComputable } from './computable';
import { marginRange, targetRange } from './frequencies';
import { toSeries, toVector } from './series';

/** What the optimiser needs of a model, for one length. A case is one board that the design must work on. */
export interface ResponseModel {
  cases: number;
  /** For each case, a block as `residualCount` lays it out. Called inside `withScratch`. */
  residuals(frequencies: number[], stride: number, withGain: boolean): Residuals;
  /** For each case, the response anywhere in the targets' bands. */
  responses(x: number[]): ResponseAt[];
}

export const NOMINAL: Tolerance = { er: 0, height: 0, etch: 0 };

/** The table reaches this factor past the width bounds, since the search overshoots them between its samples. */
const OVERSHOOT = 1.25;

/** Every combination of the stated tolerances' extremes. */
export function cornersOf(tolerance: Tolerance): Tolerance[] {
  return (['er', 'height', 'etch'] as const).reduce(
    (corners, key) =>
      tolerance[key] > 0
        ? corners.flatMap((c) => [-1, 1].map((sign) => ({ ...c, [key]: sign * tolerance[key] })))
        : corners,
    [NOMINAL],
  );
}

/** The paper's one-dimensional model of a matcher, at any length. It keeps the tables that it fits. */
export class LineModel {
  readonly expansion: Expansion;
  /** The boards that the search works on: the nominal one, and the corners of a robust design. */
  readonly cases: Tolerance[];
  private readonly levels: Interval;
  private readonly tables = new Map<string, LineTable>();

  /** `widths` must hold every shape that it will be asked about. */
  constructor(
    readonly spec: MatcherSpec,
    widths: Interval = spec.width,
  ) {
    this.expansion = expansionOf(spec, spec.expand);
    const ends = [widths.min / OVERSHOOT, widths.max * OVERSHOOT].map(this.expansion.levelOf);
    this.levels = { min: Math.min(...ends), max: Math.max(...ends) };
    this.cases = [NOMINAL, ...(spec.robust && spec.tolerance ? cornersOf(spec.tolerance) : [])];
  }

  /** The fit over the targets serves wherever it can, so that `sweep` has no say in the design. */
  table(offsets = NOMINAL, needed = targetRange(this.spec)): LineTable {
    const usual = marginRange(this.spec);
    const band = { min: Math.min(usual.min, needed.min), max: Math.max(usual.max, needed.max) };
    const key = [offsets.er, offsets.height, offsets.etch, band.min, band.max].join();
    let table = this.tables.get(key);
    if (!table) {
      const { board, etched } = asMade(this.spec.board, offsets);
      table = fitLineTable(board, (level) => etched(this.expansion.widthOf(level)), this.levels, band);
      requireComputable(table.coefficients.reduce((sum, value) => sum + value));
      this.tables.set(key, table);
    }
    return table;
  }

  /** The fourth-order segments that a shape needs for that relative error, up to the top of the band. */
  segments(series: Series, length: number, band = targetRange(this.spec), tolerance = CASCADE_TOLERANCE): number {
    return requireComputable(segmentsFor(this.shaped(series, length, this.table(NOMINAL, band)), band.max, tolerance));
  }

  twoPort(
    series: Series,
    length: number,
    band: Interval,
    segments = this.segments(series, length, band),
    offsets = NOMINAL,
  ): TwoPortAt {
    return lineTwoPort(this.shaped(series, length, this.table(offsets, band)), band, segments);
  }

  /** For the optimiser. With a second-order division, only the residuals are rough. */
  at(length: number, division: Division): ResponseModel {
    const { spec, cases } = this;
    const residuals: ResponseModel['residuals'] = (frequencies, stride, withGain) => {
      const source = frequencies.map((frequency) => impedanceAt(spec.source, frequency));
      const load = frequencies.map((frequency) => impedanceAt(spec.load, frequency));
      const block = 2 * residualCount(frequencies.length);
      const [values, jacobian] = [allocate(cases.length * block), allocate(cases.length * block * stride)];
      const parts = cases.map((offsets, i) =>
        cascadeResiduals(
          { table: this.table(offsets), terms: spec, length, division, frequencies, source, load, stride, withGain },
          values.subarray(i * block),
          jacobian.subarray(i * block * stride),
        ),
      );
      if (parts.length === 1) return parts[0];
      return {
        values,
        jacobian,
        evaluate: (x) => parts.forEach((part) => part.evaluate(x)),
        differentiate: () => parts.forEach((part) => part.differentiate()),
      };
    };
    const segments = division.order === 4 ? division.segments : undefined;
    return { cases: cases.length, residuals, responses: (x) => this.responses(x, length, segments) };
  }

  /** The response over the targets, for each case. */
  responses(x: number[], length: number, segments?: number): ResponseAt[] {
    const { spec } = this;
    const series = toSeries(spec, x);
    const count = segments ?? this.segments(series, length);
    return this.cases.map((offsets) =>
      responseOf(spec, this.twoPort(series, length, targetRange(spec), count, offsets)),
    );
  }

  private shaped(series: Series, length: number, table: LineTable): ShapedLine {
    const terms = { harmonics: series.cos.length, ramp: true };
    const stride = padded(2 * terms.harmonics + 2);
    const levelsAt = (places: Float64Array): Float64Array => {
      const [rows, levels] = [fourierRows(places, terms, stride), allocate(places.length)];
      const x = allocateCopy(toVector(terms, series), stride);
      kernels.multiplyVector(rows.byteOffset, places.length, stride, x.byteOffset, levels.byteOffset);
      return levels;
    };
    return { table, er: this.spec.board.er, length, detail: terms.harmonics, levelsAt };
  }
}
