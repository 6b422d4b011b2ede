import type { IToken } from 'chevrotain';
import type { StatementSpec } from '../keywords/index.js';
import type { Head } from '../parser/sentence-parser.js';
import type { DeclaredName, Option } from '../syntax/index.js';
import type { Cursor } from './cursor.js';
import { cut, moveBeyond, nesting, readSentence, reportMissingSemicolon } from './sentence.js';
import { interrupts, nextStatementIn } from './statement-start.js';

/** Reads a keyword with its options and names: a whole command, or the first line of a block. */
export function readHead(cursor: Cursor, spec: StatementSpec, opensBlock = false): Head {
  const isDeclaring = spec.form === 'declaration';
  return readSentence(cursor, {
    rule: (parser) => (spec.form === 'setting' ? parser.setting() : parser.head(spec)),
    boundary: (tokens) =>
      opensBlock || spec.semicolonOptional
        ? nextLine(cursor, tokens)
        : nextStatementIn(cursor, tokens, isDeclaring),
    // In a declaration, `name(` is more likely a name with a faulty tag than a MATLAB call.
    resumes: ([first], index) => cursor.isName(first) && (!isDeclaring || index === 0),
    salvage: (tokens) => salvageHead(cursor, spec, tokens),
    isList: true,
    semicolonOptional: spec.semicolonOptional,
  });
}

/** The first token on a later line than the keyword and its options, or -1. */
function nextLine(cursor: Cursor, tokens: readonly IToken[]): number {
  let depth = 0;
  return tokens.findIndex((token, index) => {
    const isOutside = depth <= 0 && !(index === 1 && token.image === '(');
    depth += nesting(token);
    return isOutside && cursor.startsLine(tokens, index);
  });
}

/** Keeps the options that are sound and every name, so that their uses are no further problems. */
function salvageHead(cursor: Cursor, spec: StatementSpec, tokens: IToken[]): Head {
  const options: Option[] = [];
  let index = 1;
  if (tokens.at(index)?.image === '(') {
    for (let depth = 0, from = index + 1; index < tokens.length; index++) {
      depth += nesting(tokens[index]);
      if (depth > 1 || (depth === 1 && tokens[index].image !== ',')) continue;
      const option = cursor.fit(tokens.slice(from, index), (parser) => parser.keywordOption(spec));
      if (option) options.push(option);
      from = index + 1;
      if (depth === 0) break;
    }
    index++;
  }
  const hasNames = spec.form === 'declaration' || spec.form === 'list';
  return { options, names: hasNames ? salvageNames(cursor, tokens.slice(index)) : [] };
}

function salvageNames(cursor: Cursor, tokens: readonly IToken[]): DeclaredName[] {
  const names: DeclaredName[] = [];
  let isAside = false;
  for (const [index, token] of tokens.entries()) {
    // An unclosed bracket, quote or TeX name is taken to end with its line.
    if (cursor.startsLine(tokens, index) || token.image === ')') isAside = false;
    if (/^[($'"]$/.test(token.image)) isAside = true;
    const isInTag = tokens.at(index + 1)?.image === '=' || (index > 0 && tokens[index - 1].image === '=');
    if (cursor.isName(token) && !isAside && !isInTag) names.push({ ...cursor.identifier(token), tags: [] });
  }
  return names;
}

/** Stops short of the next statement if the semicolon is missing. */
function skipLastPart(cursor: Cursor): void {
  const whole = cursor.sentence();
  const boundary = nextStatementIn(cursor, whole.tokens);
  const sentence = boundary > 0 ? cut(whole, boundary) : whole;
  const last = sentence.tokens[sentence.tokens.length - 1];
  if (last.tokenType === cursor.parser.t.OpenComment) return cursor.abandonInComment(last.startOffset);
  const isClosed = moveBeyond(cursor, sentence);

  const open: IToken[] = [];
  for (const token of sentence.tokens) {
    if (token.image === '(') open.push(token);
    if (token.image === ')') open.pop();
  }
  if (open.length > 0) cursor.report({ kind: 'unbalanced-bracket', bracket: '(' }, cursor.spanOf(open[0]));
  else if (!isClosed) reportMissingSemicolon(cursor, last);
}

/** Moves past a command whose inside is not ours to check. Semicolons may part the rows of a matrix in it. */
export function skipCommand(cursor: Cursor): void {
  const open: IToken[] = [];
  do {
    const sentence = cursor.sentence();
    for (const token of sentence.tokens) {
      if (token.image === '[') open.push(token);
      if (token.image === ']') open.pop();
    }
    if (open.length === 0) return skipLastPart(cursor);
    moveBeyond(cursor, sentence);
  } while (cursor.advance() && !interrupts(cursor, cursor.offset));
  cursor.report({ kind: 'unbalanced-bracket', bracket: '[' }, cursor.spanOf(open[0]));
}
