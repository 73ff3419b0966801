// From a command's arguments to the matcher and the design that it is about.
import type { Design } from '../../design/design';
import type { Analysis, AnalyzedMatcher } from '../../language';
import type { MatcherSpec } from '../../spec/matcher';
import type { MatcherResults } from '../results/matcherResults';
import type { Run } from '../results/run';
import type { Session } from '../session';
import { canonicalUri, nameOf } from '../uris';

export function openAnalysis({ workspace }: Session, uri: string): Analysis {
  const analysis = workspace.isInUse(canonicalUri(uri)) ? workspace.analysis(uri) : undefined;
  if (!analysis) throw new Error(`Open ${nameOf(uri)} first.`);
  return analysis;
}

/** The name may be left out where the file has one matcher. */
export function matcherOf({ file, matchers }: Analysis, name: string | undefined): AnalyzedMatcher {
  const found = matchers.filter((matcher) => name === undefined || matcher.name === name);
  if (found.length === 0) throw new Error(`${nameOf(file)} has no matcher${name ? ` named ${name}` : ''}.`);
  if (found.length > 1 && name === undefined) throw new Error(`${nameOf(file)} has several matchers: name one.`);
  return found[0];
}

/** Synthesises the text, saved or not, unless that is done already. */
export function requestMatcher(
  session: Session,
  analysis: Analysis,
  name: string | undefined,
): { spec: MatcherSpec; computed: MatcherResults; run: Run } {
  const matcher = matcherOf(analysis, name);
  if (!matcher.spec) throw new Error(`${matcher.name}, or something that it uses, has an error. Mend that first.`);
  const computed = session.synthesize(analysis).matchers.get(matcher.name)!;
  return { spec: matcher.spec, computed, run: computed.run! };
}

/** Waits for the final copper, or for the field check too. Throws if the run stops short of that. */
export async function designOf(run: Run, until: 'shaped' | 'checked'): Promise<Design> {
  await (until === 'shaped' ? run.whenShaped : run.whenChecked);
  const design = until === 'shaped' ? run.shaped && run.design : run.checked;
  if (design) return design;
  await run.whenOver;
  throw new Error(run.failure?.message ?? `The work on ${run.spec.name} was cancelled, so nothing was written.`);
}
