// What the pointer and the keyboard do in a plot.
import type uPlot from 'uplot';
import { fill } from '../dom';
import type { Ruler } from './ruler';

/** A shorter drag, in pixels, is a click. */
const SHORTEST_DRAG = 6;

/** Lets the keyboard reach a plot, move its pointer and zoom it. */
export function bindKeys(element: HTMLElement, ruler: Ruler, onPick?: () => void): void {
  const keys = 'Arrow keys read values, plus and minus zoom, 0 shows the whole';
  const description = onPick ? `${keys}, Enter puts the value in the text.` : `${keys}.`;
  fill(element, { tabindex: 0, role: 'application', 'aria-roledescription': 'plot', 'aria-description': description });
  element.addEventListener('blur', () => ruler.point(undefined));
  element.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = event.shiftKey ? 0.1 : 0.01;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => ruler.step(-stride),
      ArrowRight: () => ruler.step(stride),
      Home: () => ruler.point(ruler.span[0]),
      End: () => ruler.point(ruler.span[1]),
      '+': () => ruler.zoomBy(0.5),
      '=': () => ruler.zoomBy(0.5),
      '-': () => ruler.zoomBy(2),
      '0': () => ruler.zoomTo(undefined),
      Escape: () => ruler.point(undefined),
      Enter: onPick,
    };
    const action = actions[event.key];
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}

/** Moving reads values; a drag, a pinch or Ctrl with the wheel zooms; a double click shows the whole. */
export function bindPointer(plot: uPlot, ruler: Ruler, onPick?: () => void): void {
  const { over } = plot;
  let start: number | undefined;
  const pixelOf = (event: MouseEvent): number => {
    const { left, width } = over.getBoundingClientRect();
    return Math.max(0, Math.min(width, event.clientX - left));
  };
  const select = (from: number, to: number): void =>
    plot.setSelect({ left: Math.min(from, to), width: Math.abs(to - from), top: 0, height: over.clientHeight }, false);
  const endDrag = (): void => {
    start = undefined;
    select(0, 0);
  };

  over.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    start = pixelOf(event);
    over.setPointerCapture(event.pointerId);
    ruler.hover(plot.posToVal(start, 'x'));
  });
  over.addEventListener('pointermove', (event) => {
    const pixel = pixelOf(event);
    if (start !== undefined) select(start, pixel);
    ruler.hover(plot.posToVal(pixel, 'x'));
  });
  over.addEventListener('pointerup', (event) => {
    if (start === undefined) return;
    const [from, to] = [start, pixelOf(event)].sort((a, b) => a - b);
    endDrag();
    if (to - from >= SHORTEST_DRAG) return ruler.zoomTo([plot.posToVal(from, 'x'), plot.posToVal(to, 'x')]);
    ruler.hover(plot.posToVal(to, 'x'));
    onPick?.();
  });
  over.addEventListener('pointercancel', endDrag);
  over.addEventListener('pointerleave', () => ruler.leave());
  over.addEventListener('dblclick', () => ruler.zoomTo(undefined));
  over.addEventListener(
    'wheel',
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      ruler.zoomBy(Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY / 100))));
    },
    { passive: false },
  );
}
