// What a chart is asked to draw, in the units of its axes.
import type { Span } from '../host';
import type { Axis } from '../quantities';
import type { LineStyle } from './lineStyles';
import { valueAt } from './samples';

export interface Scene {
  axis: Axis;
  /** The first is the subject, and is drawn on top. */
  traces: Trace[];
  /** The axis goes no further than this for a trace's sake: a null of the reflection is infinitely deep. */
  ceiling?: number;
  /** The axis reaches at least this far, so that rounding noise is not magnified. */
  leastReach?: number;
  bands?: Band[];
  masks?: Mask[];
  markers?: Marker[];
}

export interface Trace {
  label: string;
  style: LineStyle;
  x: number[];
  /** Null is a gap. */
  y: (number | null)[];
  /** With this, the trace is the area between `y` and `edge`. */
  edge?: number[];
}

export interface Band {
  from: number;
  to: number;
  kind: 'match' | 'reject' | 'current';
}

/** A limit, hatched on the side that breaks it. */
export interface Mask {
  from: number;
  to: number;
  y: number;
  forbids: Side;
}

export interface Marker {
  x: number;
  y: number;
  /** Undefined where there is no limit to meet. */
  met?: boolean;
  label?: { text: string; side: Side };
}

/** On the screen, whichever way the axis runs. */
export type Side = 'above' | 'below';

/** The vertical range that shows the part of the scene within `span`. */
export function verticalRange(scene: Scene, [from, to]: Span): Span {
  const { floor } = scene.axis;
  let reach = floor;
  for (const { x, y, edge } of scene.traces) {
    for (const values of edge ? [y, edge] : [y]) {
      reach = Math.max(reach, valueAt(x, values, from) ?? floor, valueAt(x, values, to) ?? floor);
      for (let i = 0; i < x.length; i++) if (x[i] >= from && x[i] <= to) reach = Math.max(reach, values[i] ?? floor);
    }
  }
  const { ceiling = Infinity, leastReach = floor + 1e-6, masks = [] } = scene;
  reach = Math.max(leastReach, Math.min(reach, ceiling));
  for (const mask of masks) if (mask.to >= from && mask.from <= to) reach = Math.max(reach, mask.y);
  return [floor, floor + roundUp(1.06 * (reach - floor))];
}

/** To a coarse ladder, so that the axis holds still from one save to the next. */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return (
    decade * ([1, 1.1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8].find((step) => step * decade >= value) ?? 10)
  );
}
