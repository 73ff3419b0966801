import type { CodeLens, Command } from 'vscode-languageserver';
import type { Analysis } from '../../language';
import { COMMANDS, SHOW_PLOT, type CommandArguments } from '../protocol';
import { rangeOf } from '../ranges';
import type { MatcherView } from './matcherView';
import { describeMatcher } from './verdict';

/** The actions come first, so that they stay in sight in a narrow editor, and in place while the verdict changes. */
export function codeLenses(analysis: Analysis, views: MatcherView[], hasPanel: boolean): CodeLens[] {
  return views.flatMap((view) => {
    const { matcher, computed, run } = view;
    const command = (title: string, name: string): Command => matcherCommand(analysis, view, title, name);
    const commands = hasPanel ? [command('Plot', SHOW_PLOT)] : [];
    commands.push(...matcherActions(analysis, view));
    const verdict = describeMatcher(view);
    const current = run !== undefined && !run.interrupted;
    if (verdict) commands.push(command(verdict, current && hasPanel ? SHOW_PLOT : COMMANDS.synthesize));
    else if (matcher.spec) commands.push(command('Synthesise', COMMANDS.synthesize));
    if (computed?.activity) commands.push(command('Cancel', COMMANDS.cancel));
    return commands.map((each) => ({ range: rangeOf(analysis, matcher.nameSpan), command: each }));
  });
}

export function matcherActions(analysis: Analysis, view: MatcherView): Command[] {
  const { pinned, spec } = view.matcher;
  const actions: [offered: boolean, title: string, command: string][] = [
    [!pinned && spec !== undefined, 'Pin', COMMANDS.pin],
    [pinned, 'Unpin', COMMANDS.unpin],
    [pinned, 'Optimise again', COMMANDS.optimizeAgain],
    [spec !== undefined, 'Export', COMMANDS.export],
  ];
  return actions.flatMap(([offered, title, name]) => (offered ? [matcherCommand(analysis, view, title, name)] : []));
}

export function matcherCommand(analysis: Analysis, view: MatcherView, title: string, command: string): Command {
  return { title, command, arguments: [{ uri: analysis.file, matcher: view.matcher.name } satisfies CommandArguments] };
}
