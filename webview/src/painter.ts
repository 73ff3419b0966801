// A new result is drawn at once where it is in sight, and a moment later in the parts that are scrolled away.

/** Long enough for the frame with the visible parts to be on the screen, in milliseconds. */
const DELAY = 40;

const outOfSight = new Set<Element>();
const waiting = new Map<Element, () => void>();
let onComplete: (() => void) | undefined;
let timer: number | undefined;

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting, boundingClientRect } of entries) {
    // A part that is not laid out may be in sight as soon as it is.
    if (isIntersecting || boundingClientRect.width === 0) outOfSight.delete(target);
    else outOfSight.add(target);
  }
});

export function paint(part: Element, draw: () => void): void {
  observer.observe(part);
  waiting.delete(part);
  if (!outOfSight.has(part)) return draw();
  waiting.set(part, draw);
  timer ??= window.setTimeout(finish, DELAY);
}

/** Calls back when no part is waiting any more. A later call replaces an earlier one. */
export function whenAllPainted(callback: () => void): void {
  onComplete = callback;
  if (timer === undefined) finish();
}

function finish(): void {
  timer = undefined;
  for (const draw of waiting.values()) draw();
  waiting.clear();
  onComplete?.();
  onComplete = undefined;
}
