import { seriesAt } from '../design/shape';
import { evenlySpaced } from '../numeric/grids';
import { allocate, allocateCopy, kernels } from '../numeric/kernels';
import type { Constraints } from '../numeric/problem';
import { splineCoefficients } from '../numeric/spline';
import { fourierRows } from '../rf/ladder';
import { sampleLevels, type Knots } from '../rf/lineTable';
import type { Interval } from '../rf/network';
import { feedWidth } from '../spec/matcher';
import { findExtremes } from './extremes';
import type { LineModel } from './lineModel';
import { toSeries } from './series';

/** Keeps the level within `radius` of that of the shape `x`, at every sample. */
export interface TrustRegion {
  x: number[];
  radius: number;
}

/** The samples are held this far inside the bounds, relatively, which leaves room for the bulge between them. */
const MARGIN = 3e-5;

/** The bounds on a matcher's shape: its width, its slope, and its ends where they are flush. */
export class ShapeBounds {
  /** Already less the margin. */
  readonly levels: Interval;
  /** The levels at the source and at the load, for flush ends. */
  readonly ends?: [number, number];
  private readonly levelMargin: Interval;
  private readonly knots: Knots;
  /** A spline of 1 / |dw/dlevel|. */
  private readonly allowance?: Float64Array;

  constructor(private readonly model: LineModel) {
    const { spec, expansion } = model;
    const feeds =
      spec.ends === 'flush' ? [spec.sourceFeed, spec.loadFeed].map((feed) => feedWidth(spec.board, feed)) : [];
    const middle = Math.sqrt(spec.width.min * spec.width.max);
    const inner = [
      Math.min(spec.width.min * (1 + MARGIN), middle, ...feeds),
      Math.max(spec.width.max * (1 - MARGIN), middle, ...feeds),
    ];
    const [min, max] = inner.map(expansion.levelOf).sort((a, b) => a - b);
    this.levels = { min, max };
    const marginAt = (level: number): number => (MARGIN * expansion.widthOf(level)) / expansion.widthRate(level);
    this.levelMargin = { min: marginAt(min), max: marginAt(max) };
    if (feeds.length > 0) this.ends = [expansion.levelOf(feeds[0]), expansion.levelOf(feeds[spec.ramp ? 1 : 0])];
    this.knots = model.table();
    if (spec.slope !== undefined) {
      this.allowance = splineCoefficients(
        Float64Array.from(sampleLevels(this.knots), (level) => 1 / expansion.widthRate(level)),
        1,
      );
    }
  }

  /** Evenly spaced z/d, so many to a period of the highest harmonic. */
  places(perHarmonic: number): number[] {
    return evenlySpaced(0, 1, perHarmonic * this.model.spec.harmonics + 2);
  }

  /** The bounds at rising `places`, which start at 0 and end at 1. Call it inside `withScratch`. */
  constraints(length: number, places: number[], stride: number, region?: TrustRegion): Constraints {
    const { spec } = this.model;
    const count = places.length;
    const slopes = this.allowance && allocate(count * stride);
    const values = fourierRows(allocateCopy(places), spec, stride, slopes);
    const [low, high] = [allocate(count).fill(this.levels.min), allocate(count).fill(this.levels.max)];
    if (region) {
      const centre = toSeries(spec, region.x);
      places.forEach((x, k) => {
        const level = Math.max(low[k], Math.min(high[k], seriesAt(centre, x)));
        low[k] = Math.max(low[k], level - region.radius);
        high[k] = Math.min(high[k], level + region.radius);
      });
    }
    if (this.ends) [low[0], low[count - 1]] = [high[0], high[count - 1]] = this.ends;
    const levels = allocate(count).byteOffset;
    const allowance = this.allowance && allocateCopy(this.allowance);
    const { first, step, intervals } = this.knots;
    const scale = 2 * length * (spec.slope ?? 0) * (1 - MARGIN);
    return {
      count: slopes ? 3 * count : count,
      attach(rows, lower, upper) {
        rows.set(values);
        const [rest, restUpper] = [rows.byteOffset + values.byteLength, upper.byteOffset + 8 * count];
        return ({ byteOffset: x }) => {
          const inWidth = kernels.widthRows(
            values.byteOffset,
            count,
            stride,
            x,
            low.byteOffset,
            high.byteOffset,
            levels,
            lower.byteOffset,
            upper.byteOffset,
          );
          if (!slopes || !allowance) return inWidth;
          const inSlope = kernels.slopeRows(
            values.byteOffset,
            slopes.byteOffset,
            count,
            stride,
            x,
            levels,
            allowance.byteOffset,
            first,
            1 / step,
            intervals,
            scale,
            rest,
            restUpper,
          );
          return Math.max(inWidth, inSlope);
        };
      },
    };
  }

  /** Whether the shape keeps the width and the slope at every z, and the z/d at which it touches or breaks them. */
  inspect(length: number, x: number[]): { holds: boolean; touches: number[] } {
    const { spec, expansion } = this.model;
    const { min, max } = this.levels;
    const near = 0.05 * (max - min);
    const slope = spec.slope ?? Infinity;
    const floors = { level: max - near, negatedLevel: -min - near, slope: spec.slope && 0.8 * slope };
    const found = findExtremes(toSeries(spec, x), expansion, length, floors);
    // In margins past the inner bound.
    const excesses = [
      ...found.level.map(({ at, value }) => ({ at, excess: (value - max) / this.levelMargin.max })),
      ...found.negatedLevel.map(({ at, value }) => ({ at, excess: (value + min) / this.levelMargin.min })),
      ...found.slope.map(({ at, value }) => ({ at, excess: 1 + (value / slope - 1) / MARGIN })),
    ];
    return {
      holds: excesses.every(({ excess }) => excess <= 1),
      touches: excesses.filter(({ excess }) => excess > -100).map(({ at }) => at),
    };
  }
}
