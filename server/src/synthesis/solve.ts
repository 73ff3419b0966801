// The best shape for a spec in the line model: at its length, or at the shortest that meets its limits.
import { formatLength, formatNumber } from '../design/wording';
import { MatcherError } from '../spec/finding';
import { judge, worstMargin, type Verdict } from './assess';
import type { Monitor } from './monitor';
import { polish, search, type Found } from './search';
import type { Task } from './task';

export interface Solution extends Found {
  /** On the nominal board. */
  verdict: Verdict;
  /** `worstMargin`, over the corners too for a robust design. */
  margin: number;
}

/** A longer line is not always a better one, so a range is scanned upward in steps of this factor. */
const SCAN_FACTOR = 1.15;
const MOST_SCAN_STEPS = 40;
/** The shortest length is found to this share of itself. */
const PRECISION = 0.002;

export function solve(task: Task, monitor: Monitor): Found {
  const { length, slope } = task.spec;
  const found = length.min === length.max ? search(task, length.min, monitor) : shortest(task, monitor);
  if (found) return found;
  throw new MatcherError({
    severity: 'error',
    code: 'no-shape',
    message: `No line of ${formatLength(length.max)} was found that joins the two feeds within a slope of ${formatNumber(slope ?? 0)}.`,
    hint: 'Allow a longer line, a steeper slope or more harmonics, or use `ends: free`.',
    subject: { kind: 'key', key: 'ends' },
  });
}

/** The search at one length, with its verdict. */
export function solveAt(task: Task, length: number, monitor: Monitor): Solution | undefined {
  return judged(task, search(task, length, monitor));
}

export function meets(solution: Solution | undefined): solution is Solution {
  return solution !== undefined && solution.margin <= 1;
}

/** The shortest line in the range that meets every limit, or else the one that comes nearest. */
function shortest(task: Task, monitor: Monitor): Solution | undefined {
  const { min, max } = task.spec.length;
  const steps = Math.min(MOST_SCAN_STEPS, Math.ceil(Math.log(max / min) / Math.log(SCAN_FACTOR)));
  const tried: Solution[] = [];
  const attempt = (length: number, from?: Solution): Solution | undefined => {
    const telling: Monitor = () => monitor({ message: `trying ${formatLength(length)}` });
    const solution = from ? judged(task, polish(task, length, from.x, telling)) : solveAt(task, length, telling);
    if (solution) tried.push(solution);
    return solution;
  };
  const withEffort = (solution?: Solution): Solution | undefined => {
    const total = (key: 'starts' | 'iterations'): number => tried.reduce((sum, { report }) => sum + report[key], 0);
    return (
      solution && {
        ...solution,
        report: { ...solution.report, starts: total('starts'), iterations: total('iterations') },
      }
    );
  };

  for (let step = 0; step <= steps; step++) {
    let best = attempt(
      step === steps
        ? max
        : Math.min(max, Math.max(min, step === 0 ? min : rounded(min * (max / min) ** (step / steps)))),
    );
    if (!meets(best)) continue;
    // Follow this basin down to its end, then look just below that for another one.
    while (best.length > min) {
      const end = followDown(best, min, attempt);
      const other: Solution | undefined =
        end.length > min ? attempt(Math.max(min, rounded(end.length * (1 - 2 * PRECISION)))) : undefined;
      if (!meets(other)) return withEffort(end);
      best = other;
    }
    return withEffort(best);
  }
  return withEffort(tried.toSorted((a, b) => a.margin - b.margin)[0]);
}

/** Shortens a line that meets its limits for as long as it does: by growing strides, then by bisection. */
function followDown(
  start: Solution,
  min: number,
  attempt: (length: number, from: Solution) => Solution | undefined,
): Solution {
  let [best, failed, stride] = [start, 0, 0.04];
  while (best.length > min && best.length - failed > PRECISION * best.length) {
    const length = Math.max(min, rounded(failed > 0 ? (best.length + failed) / 2 : best.length * (1 - stride)));
    const solution = attempt(length, best);
    if (meets(solution)) best = solution;
    else failed = length;
    stride = Math.min(0.15, 2 * stride);
  }
  return best;
}

function judged({ spec, line }: Task, found: Found | undefined): Solution | undefined {
  if (!found) return undefined;
  const { x, length } = found;
  const verdicts = line.responses(x, length).map((responseAt) => judge(spec, length, responseAt));
  // The spare part covers the difference between this cascade and the one behind the reported figures.
  return { ...found, verdict: verdicts[0], margin: (1 + 1e-3) * Math.max(...verdicts.map(worstMargin)) };
}

function rounded(length: number): number {
  return Number(length.toPrecision(4));
}
