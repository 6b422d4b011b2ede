import type { StatementSpec } from '../keywords/index.js';
import { namedNumber } from '../parser/expression-rules.js';
import { matchAt } from '../source/source-file.js';
import type { Declaration, DeclaredName, Identifier, Statement } from '../syntax/index.js';
import { readBlock, reportMissingEnd, SHOCK_WORDS, skipEntry } from './block.js';
import type { Cursor } from './cursor.js';
import { readAssignment, readGroup, readRow, readView, salvageAssignment } from './entries.js';
import { readHead, skipCommand } from './head.js';
import { readDeclaringEquation } from './inline-declarations.js';
import { readMatlabLine, readVerbatim, skipFunctionCall } from './matlab-lines.js';
import { misspeltStatement } from './misspelling.js';
import { readSentence } from './sentence.js';
import { readShock } from './shocks.js';
import { assignsAt, nextStatementIn, statementAt } from './statement-start.js';

/** `beta.prior(`, `std(e).options(` or `[a, b].prior(`, perhaps with a subsample's name before the last word. */
const METHOD =
  /(?:(\w+)|(?:std|corr)\s*\([\w\s,]*\)|\[[\w\s,]*\])(?:\.\w+)?\.(prior|options|subsamples)\s*[(=]/iy;

export function readStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  while (cursor.advance()) for (const statement of readStatement(cursor)) statements.push(statement);
  return statements;
}

/** As in Dynare, whatever starts with neither a keyword nor a declared name is MATLAB's. */
function readStatement(cursor: Cursor): Statement[] {
  const start = cursor.offset;
  const word = cursor.wordAt(start);
  const wordSpan = cursor.span(start, start + word.length);
  const spec = statementAt(cursor, start, word);
  if (spec) return readKeyworded(cursor, spec, { name: spec.keyword, span: wordSpan });

  const method = matchAt(METHOD, cursor.text, start);
  if (method && (method[1] === undefined || cursor.declared.has(method[1]))) {
    skipCommand(cursor);
    const span = cursor.span(start, cursor.offset);
    return [{ kind: 'opaque', keyword: { name: method[2].toLowerCase(), span }, span }];
  }
  if (cursor.declared.has(word)) return readParameterAssignment(cursor, { name: word, span: wordSpan });

  const meant = misspeltStatement(cursor, word);
  if (!meant) return readMatlabLine(cursor);
  const { keyword } = meant;
  cursor.report({ kind: 'misspelt-keyword', word, keyword }, wordSpan, {
    title: `Write ${keyword}`,
    span: wordSpan,
    text: keyword,
  });
  return readKeyworded(cursor, meant, { name: keyword, span: wordSpan });
}

function readParameterAssignment(cursor: Cursor, target: Identifier): Statement[] {
  const start = cursor.offset;
  if (!assignsAt(cursor, cursor.afterBlanks(start + target.name.length))) {
    cursor.report({ kind: 'not-an-assignment', name: target.name }, target.span);
    readMatlabLine(cursor);
    return [];
  }
  const assignment = readSentence(cursor, {
    rule: (parser) => parser.assignment(),
    salvage: (tokens) => salvageAssignment(cursor, tokens),
    boundary: (tokens) => nextStatementIn(cursor, tokens),
    resumes: ([first], index) => index === 0 && (first.image === '[' || cursor.isName(first)),
  });
  const span = cursor.span(start, cursor.offset);
  return [{ kind: 'assignment', target, value: assignment?.value ?? { kind: 'missing', span }, span }];
}

function readKeyworded(cursor: Cursor, spec: StatementSpec, keyword: Identifier): Statement[] {
  const start = cursor.offset;
  const span = () => cursor.span(start, cursor.offset);
  switch (spec.form) {
    case 'declaration': {
      const { options, names } = readHead(cursor, spec);
      for (const name of names) declare(cursor, name);
      return [{ kind: 'declaration', keyword, options, names, span: span() }];
    }
    case 'command':
    case 'list':
    case 'setting': {
      const { options, names } = readHead(cursor, spec);
      return [
        {
          kind: 'command',
          keyword,
          options,
          names: names.map(({ name, span }) => ({ name, span })),
          span: span(),
        },
      ];
    }
    case 'verbatim': {
      readHead(cursor, spec, true);
      const { lines, isClosed } = readVerbatim(cursor);
      if (!isClosed) reportMissingEnd(cursor, keyword, cursor.offset);
      return lines;
    }
    case 'function':
      skipFunctionCall(cursor);
      return [{ kind: 'opaque', keyword, span: span() }];
    case 'method':
    case 'opaque-command':
      skipCommand(cursor);
      return [{ kind: 'opaque', keyword, span: span() }];
    default: {
      const declarations: Declaration[] = [];
      const block = readBlockStatement(cursor, spec, keyword, declarations);
      return [...declarations, block];
    }
  }
}

function declare(cursor: Cursor, { name, span }: DeclaredName): void {
  const isReserved = namedNumber(name) !== undefined || name.toLowerCase() === 'end' || name.includes('.');
  if (isReserved) cursor.report({ kind: 'reserved-name', name }, span);
  else cursor.declared.add(name);
}

function readBlockStatement(
  cursor: Cursor,
  spec: StatementSpec,
  keyword: Identifier,
  declarations: Declaration[],
): Statement {
  const start = cursor.offset;
  const { options } = readHead(cursor, spec, true);
  // Entries under `learnt_in` have a grammar of their own, and the option is refused anyway.
  const isOpaque = spec.form === 'opaque-block' || options.some(({ name }) => name.name === 'learnt_in');
  const body = <T>(read: (cursor: Cursor, word: string) => T | undefined, ownWords?: readonly string[]) => {
    const entries: T[] = [];
    const readEntry = (word: string) => {
      const entry = read(cursor, word);
      if (entry) entries.push(entry);
    };
    if (isOpaque) readBlock(cursor, keyword, () => skipEntry(cursor), SHOCK_WORDS);
    else readBlock(cursor, keyword, readEntry, ownWords);
    return { keyword, options, entries, span: cursor.span(start, cursor.offset) };
  };
  switch (spec.form) {
    case 'equations':
      return { kind: 'equations', ...body(() => readDeclaringEquation(cursor, declarations)) };
    case 'assignments':
    case 'history':
    case 'trends':
      return { kind: 'assignments', ...body(() => readAssignment(cursor, spec.form)) };
    case 'shocks':
      return { kind: 'shocks', ...body(readShock, SHOCK_WORDS) };
    case 'rows':
      return { kind: 'rows', ...body(readRow) };
    case 'views':
      return { kind: 'views', ...body(readView) };
    case 'groups':
      return { kind: 'groups', ...body(readGroup) };
    default:
      return { kind: 'opaque', keyword, span: body(() => undefined).span };
  }
}
