const LONGEST_WORD = 40;
const MOST_CANDIDATES = 1000;

/** A whole hint, if a candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates);
  return meant && `Did you mean \`${meant}\`?`;
}

/** The candidate that `word` is most likely a misspelling of. */
export function nearest<T extends string>(word: string, candidates: Iterable<T>): T | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: T | undefined;
  let [least, seen] = [Math.max(1, Math.floor(word.length / 3)) + 1, 0];
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < Math.min(least, Math.max(word.length, candidate.length))) [best, least] = [candidate, distance];
  }
  return best;
}

/** What other languages call a number that is not finite. */
export function isNotFinite(word: string): boolean {
  return /^(inf|infinity|nan)$/i.test(word);
}

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let [before, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}
