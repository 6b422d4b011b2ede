import { decodeText, type Diagnostic } from '../../compiler/index.js';
import { readIfPresent } from '../files/access.js';
import { inert } from './table.js';

const COLOURS = { error: 31, warning: 33 } as const;
const WIDEST_EXCERPT = 100;
const TEXT_FILES = /\.(?!mat$|xlsx?$|json$)[^./\\]*$/i;

/** The place, the message, the line with the fault marked, and what to try. */
export function formatDiagnostic(diagnostic: Diagnostic, colour: boolean, lineOf = sourceLine): string {
  const { severity, code, message, hint, span } = diagnostic;
  const paint = (text: string) => (colour ? `\u001b[1;${COLOURS[severity]}m${text}\u001b[0m` : text);
  const lines = [
    `${inert(span.file)}:${span.line}:${span.column}: ${paint(severity)}: ${inert(message)} [${code}]`,
  ];
  const isPlaced =
    span.endLine > span.line || span.endColumn > span.column || span.line > 1 || span.column > 1;
  const source = isPlaced && severity === 'error' ? lineOf(span.file, span.line) : undefined;
  if (source?.trim()) {
    const from =
      Math.max(0, span.column - 1 - WIDEST_EXCERPT / 2) * Number(span.column > WIDEST_EXCERPT - 10);
    const shown = inert(source)
      .slice(from, from + WIDEST_EXCERPT)
      .trimEnd();
    const start = span.column - 1 - from;
    const end = Math.min(shown.length, span.endLine > span.line ? Infinity : span.endColumn - 1 - from);
    const gutter = String(span.line).padStart(5);
    lines.push(
      `${gutter} | ${shown}`,
      `${' '.repeat(gutter.length)} | ${' '.repeat(start)}${paint('^'.repeat(Math.max(1, end - start)))}`,
    );
  }
  return [...lines, `  ${inert(hint)}`].join('\n');
}

const sources = new Map<string, readonly string[]>();

function sourceLine(file: string, line: number): string | undefined {
  if (!sources.has(file)) sources.set(file, TEXT_FILES.test(file) ? readLines(file) : []);
  return sources.get(file)?.[line - 1];
}

function readLines(file: string): string[] {
  try {
    return decodeText(readIfPresent(file) ?? new Uint8Array()).split(/\r\n|\r|\n/);
  } catch {
    // The diagnostic may be that this very file cannot be read.
    return [];
  }
}

export function diagnosticAsJson({
  severity,
  code,
  message,
  hint,
  span: { file, line, column },
}: Diagnostic) {
  return { severity, code, message, hint, file, line, column };
}
