import { expandMacros, type MacroOptions } from './macro/expand.js';
import { mendCharacters } from './reader/characters.js';
import { Cursor } from './reader/cursor.js';
import { reportMismatch } from './reader/mismatch.js';
import { readStatements } from './reader/statements.js';
import { SourceFile } from './source/source-file.js';
import { TracedText } from './source/traced-text.js';
import type { Expression, Statement, SyntaxProblem } from './syntax/index.js';

export type ParseOptions = MacroOptions;

export interface ParseResult {
  readonly statements: Statement[];
  readonly problems: SyntaxProblem[];
  /** The text after macro expansion. */
  readonly expanded: string;
  /** What `@#echo` and `@#echomacrovars` said. */
  readonly messages: string[];
  /** False if a macro problem, an unclosed comment or a flood of problems left text unread, so that names may seem undeclared. */
  readonly isComplete: boolean;
}

/** Reads a model file. Whatever is wrong with it comes back as problems, beside all that was sound. */
export function parse(text: string, file: string, options: ParseOptions = {}): ParseResult {
  const { output, problems, messages, soundUntil } = expandMacros(new SourceFile(file, text), options);
  const cursor = new Cursor(output, soundUntil);
  // Runaway output is not worth the seconds it would take to read.
  const statements = problems.some(({ kind }) => kind === 'macro-limit') ? [] : readStatements(cursor);
  return {
    statements,
    problems: inOrder(distinct([...cursor.problems, ...problems])),
    expanded: output.text,
    messages,
    isComplete: cursor.soundUntil === Infinity,
  };
}

/** Reads one expression, such as the value in `--set NAME=VALUE`. */
export function parseExpression(
  text: string,
  file: string,
): { expression: Expression; problems: SyntaxProblem[] } {
  const source = new SourceFile(file, text);
  const traced = new TracedText(source);
  const stop = source.text.length;
  traced.copy({ file: source, start: 0, end: stop });
  const cursor = new Cursor(traced);
  const { tokens } = cursor.parser.lexer.tokenize(source.text);
  mendCharacters(cursor, tokens);
  const result = cursor.attempt(tokens, (parser) => parser.expression());
  if (result.mismatch) reportMismatch(cursor, { tokens, stop }, result.mismatch, true);
  const expression: Expression = result.mismatch
    ? { kind: 'missing', span: source.span(0, stop) }
    : result.value;
  return { expression, problems: cursor.problems };
}

/** A macro loop repeats its body's problems, which the user need hear only once. */
function distinct(problems: readonly SyntaxProblem[]): SyntaxProblem[] {
  const seen = new Set<string>();
  return problems.filter(({ kind, span }) => {
    const key = `${kind} ${span.line} ${span.column} ${span.file}`;
    return !seen.has(key) && seen.add(key);
  });
}

function inOrder(problems: SyntaxProblem[]): SyntaxProblem[] {
  const files = [...new Set(problems.map(({ span }) => span.file))];
  return problems.sort(
    ({ span: a }, { span: b }) =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
  );
}
