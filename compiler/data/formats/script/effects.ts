import {
  expressionsOfMatlab,
  dottedMatlabName,
  type MatlabExpression,
  type MatlabStatement,
} from '../../../../grammar/index.js';
import { evaluateMatlab, namesRead, type MatlabScope } from '../../../matlab/index.js';

/** Functions that reach into the caller's variables, or stop it. Any other can change only its own outputs. */
const REACHING =
  /^(?:eval|evalc|evalin|assignin|feval|run|source|load|clear|clearvars|global|uiimport|uiopen|syms|cd|chdir|error)$/;
/** Common commands that are certainly not scripts. */
const HARMLESS = new Set(
  `addpath axis box clc clf close disp display drawnow echo figure format fprintf grid hold legend more pause pkg
  plot print save subplot tic title toc warning who whos xlabel ylabel`.split(/\s+/),
);

/** A command or call whose arguments, where known, are all text. */
export interface Call {
  readonly name: string;
  readonly words?: readonly string[];
}

export function callIn(node: MatlabExpression, scope: MatlabScope): Call | undefined {
  const name = dottedMatlabName(node.kind === 'index' ? node.base : node);
  if (name === undefined || scope(name) !== undefined) return undefined;
  const list = node.kind === 'index' ? node.arguments : [];
  const words = list.flatMap((argument) => {
    const outcome = evaluateMatlab(argument, scope);
    return outcome.kind === 'value' && outcome.value.kind === 'string' ? [outcome.value.text] : [];
  });
  return words.length === list.length ? { name, words } : { name };
}

/** A name with no arguments may be a script, which shares its caller's variables. */
export function mayBeScript({ name, words }: Call): boolean {
  return words?.length === 0 && !HARMLESS.has(name);
}

/** The name in this statement that could change any variable, if there is one. */
export function reachingName(statement: MatlabStatement, scope: MatlabScope): string | undefined {
  let names: readonly string[];
  if (statement.kind === 'command') names = [statement.name];
  else if (statement.kind === 'unparsed') names = statement.identifiers;
  else if (statement.kind !== 'assignment') names = expressionsOfMatlab(statement).flatMap(namesRead);
  // With an output, `load` returns its variables and sets none.
  else names = namesRead(statement.value).filter((name) => name !== 'load');
  return names.find((name) => REACHING.test(name) && scope(name) === undefined);
}

/** 1 for a statement that opens a block, -1 for one that closes it. */
export function depthChange(statement: MatlabStatement): number {
  const keyword = statement.kind === 'unparsed' ? statement.keyword : statement.kind;
  if (keyword === 'end') return -1;
  return Number(['if', 'for', 'while', 'switch', 'try', 'function'].includes(keyword ?? ''));
}
