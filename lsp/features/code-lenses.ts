import type { CodeLens, Range } from 'vscode-languageserver';
import { count, isError } from '../../compiler/index.js';
import { COMMANDS } from '../protocol.js';
import type { Document } from '../workbench.js';

/** The verdicts that say more than a count of errors does. */
const VERDICTS = new Map([
  ['no-steady-state', 'No steady state'],
  ['steady-state-mismatch', 'The given steady state is wrong'],
  ['no-stable-solution', 'No stable solution'],
  ['indeterminate', 'Indeterminate: many stable solutions'],
]);

/** The commands that do what a statement says. */
const ABOVE_STATEMENTS = new Map([
  ['estimation', { title: 'Estimate', command: COMMANDS.estimate }],
  ['scenarios', { title: 'Generate scenarios', command: COMMANDS.scenarios }],
  ['views', { title: 'Generate scenarios', command: COMMANDS.scenarios }],
  ['stoch_simul', { title: 'Show responses', command: COMMANDS.showPanel }],
]);

export function codeLenses(document: Document, withCommands: boolean): CodeLens[] {
  const { workbench, model, source } = document;
  if (model.isStray) return [];
  const uri = workbench.files.uriOf(model.file);
  const lens = (range: Range, title: string, command: string): CodeLens => ({
    range,
    command: withCommands ? { title, command, arguments: [uri] } : { title, command: '' },
  });
  const heads = source.sentences.filter(({ kind, start }) => kind === 'head' && start >= 0);
  const top = source.rangeOf({ start: 0, end: 0 });
  const block = heads.find(({ spec }) => spec?.form === 'equations');
  const status = lens(block ? source.rangeOf(block.tokens[0]) : top, statusOf(document), COMMANDS.check);
  if (!withCommands) return [status];
  const above = heads.flatMap(({ spec, tokens }) => {
    const action = ABOVE_STATEMENTS.get(spec?.keyword ?? '');
    return action ? [lens(source.rangeOf(tokens[0]), action.title, action.command)] : [];
  });
  return [lens(top, 'Run', COMMANDS.run), lens(top, 'Preview', COMMANDS.showPanel), status, ...above];
}

function statusOf({ model, checker }: Document): string {
  const quick = model.diagnostics.filter(isError).length;
  if (quick > 0) return count(quick, 'error');
  if (!checker?.isCurrent) return 'Checking...';
  if (checker.failure) return `Not checked: ${checker.failure}`;
  const errors = checker.diagnostics.filter(isError);
  const verdict = errors.flatMap(({ code }) => VERDICTS.get(code) ?? []).at(0);
  if (errors.length > 0) return verdict ?? count(errors.length, 'error');
  const { roots } = checker;
  if (!roots) return 'No errors';
  const balance = `${count(roots.explosive, 'explosive root')} for ${count(roots.forwardLooking, 'forward-looking variable')}`;
  return `Unique stable solution: ${balance}`;
}
