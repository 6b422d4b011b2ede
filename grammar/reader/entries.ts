import type { IToken } from 'chevrotain';
import type { Form } from '../keywords/index.js';
import type { Assignment, Equation, Group, LocalDefinition, Row, View } from '../syntax/index.js';
import { getsBeyond, readEntry } from './block.js';
import type { Cursor, Rule } from './cursor.js';
import { salvageExpression } from './sentence.js';

/** Reads an entry of a block in which the first tokens pick the rule. */
function read<T>(
  cursor: Cursor,
  ruleFor: (tokens: IToken[]) => Rule<T>,
  salvage: (tokens: IToken[]) => T | undefined,
): T | undefined {
  return readEntry<T | undefined>(cursor, {
    rule: ruleFor(cursor.sentence().tokens),
    salvage,
    resumes: (rest, index) => getsBeyond(cursor, rest, index, ruleFor(rest)),
  });
}

function spanOfAll(cursor: Cursor, tokens: readonly IToken[]) {
  return cursor.spanOf(tokens[0], tokens[tokens.length - 1]);
}

function indexOf(tokens: readonly IToken[], image: string): number {
  return tokens.findIndex((token) => token.image === image);
}

export function readEquation(cursor: Cursor): Equation | LocalDefinition | undefined {
  const ruleFor = ([first]: IToken[]): Rule<Equation | LocalDefinition> =>
    first.image === '#' ? (parser) => parser.local() : (parser) => parser.equation();
  return read(cursor, ruleFor, (tokens) =>
    tokens[0].image === '#' ? salvageLocal(cursor, tokens) : salvageEquation(cursor, tokens),
  );
}

function salvageLocal(cursor: Cursor, tokens: IToken[]): LocalDefinition | undefined {
  if (!cursor.isName(tokens.at(1))) return undefined;
  const span = spanOfAll(cursor, tokens);
  return { kind: 'local', target: cursor.identifier(tokens[1]), value: { kind: 'missing', span }, span };
}

/** A broken equation still counts as one, and keeps its tags and whichever side is sound. */
function salvageEquation(cursor: Cursor, tokens: IToken[]): Equation {
  const span = spanOfAll(cursor, tokens);
  const start = tokens[0].image === '[' ? indexOf(tokens, ']') + 1 : 0;
  const tags = cursor.fit(tokens.slice(0, start), (parser) => parser.equationTags()) ?? [];
  const body = tokens.slice(start);
  const equals = indexOf(body, '=');
  if (equals < 0) return { kind: 'equation', tags, left: { kind: 'missing', span }, span };
  const left = salvageExpression(cursor, body.slice(0, equals), body[equals]);
  const right = salvageExpression(cursor, body.slice(equals + 1), body[equals]);
  return { kind: 'equation', tags, left, right, span };
}

export function readAssignment(cursor: Cursor, form: Form): Assignment | undefined {
  const rule: Rule<Assignment> = (parser) =>
    form === 'trends' ? parser.trend() : parser.assignment(form === 'history');
  return read(
    cursor,
    () => rule,
    (tokens) => salvageAssignment(cursor, tokens),
  );
}

export function salvageAssignment(cursor: Cursor, tokens: IToken[]): Assignment | undefined {
  if (!cursor.isName(tokens.at(0))) return undefined;
  const span = spanOfAll(cursor, tokens);
  return { targets: [cursor.identifier(tokens[0])], value: { kind: 'missing', span }, span };
}

/** `stderr` and `corr` are parameters like any other unless a name follows. */
function rowKind(cursor: Cursor, tokens: readonly IToken[]): Row['kind'] {
  const word = cursor.isName(tokens.at(1)) ? tokens[0].image.toLowerCase() : '';
  if (word === 'corr') return 'correlation';
  return word === 'stderr' ? word : 'name';
}

export function readRow(cursor: Cursor): Row | undefined {
  const ruleFor =
    (tokens: IToken[]): Rule<Row> =>
    (parser) =>
      parser.row(rowKind(cursor, tokens));
  return read(cursor, ruleFor, (tokens) => {
    const kind = rowKind(cursor, tokens);
    const names = { name: [0], stderr: [1], correlation: [1, 3] }[kind].map((index) => tokens.at(index));
    if (!names.every((name) => cursor.isName(name))) return undefined;
    const span = spanOfAll(cursor, tokens);
    return {
      kind,
      names: names.map((name) => cursor.identifier(name)),
      fields: [{ kind: 'missing', span }],
      span,
    };
  });
}

export function readGroup(cursor: Cursor): Group | undefined {
  return read(
    cursor,
    () => (parser) => parser.group(),
    () => undefined,
  );
}

export function readView(cursor: Cursor): View | undefined {
  return read<View>(
    cursor,
    () => (parser) => parser.view(),
    () => undefined,
  );
}
