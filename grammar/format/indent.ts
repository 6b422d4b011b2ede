import { columnOf, isAsWritten, type Row, spansLines, widthOf } from './rows.js';
import { isCode, isDeclaration, isSecond, type Line, type Sentence, type Token } from './tokens.js';

/** Continuation lines hang under the `=` or the first name only if it is at most this far in. */
const FARTHEST_HANG = 24;

/** Indents every row. Run it again once gaps within rows have changed, since continuations follow them. */
export function indentRows(rows: readonly Row[], unit: string): void {
  const rowOf = new Map<Line, Row>();
  const starts = new Map<Sentence, Row>();
  for (const row of rows) {
    const { line } = row;
    const first = line.tokens.at(0);
    if (!first) continue;
    const opener = line.opener && rowOf.get(line.opener);
    const head = line.continues && rowOf.get(line.continues);
    const start = first.sentence && starts.get(first.sentence);
    const base = unit.repeat(line.level);

    if (first.kind === 'blank' || (first.kind === 'comment' && spansLines(row))) row.gaps[0] = first.gap;
    else if (opener) row.gaps[0] = opener.gaps[0];
    else if (head && head.line.level === line.level) row.gaps[0] = base + offsetFrom(head.line, first);
    else if (start && keepsIndentation(start, line)) row.gaps[0] = first.gap;
    else row.gaps[0] = base + (start ? continuation(start, first, unit) : '');

    rowOf.set(line, row);
    for (const { sentence } of line.tokens) if (sentence && !starts.has(sentence)) starts.set(sentence, row);
  }
}

/** The user's own way of indenting a long sentence stands as long as its first line has not moved. */
function keepsIndentation(start: Row, { tokens: [first], level }: Line): boolean {
  if (isDeclaration(first.sentence) || first.kind === 'directive' || level !== start.line.level) return false;
  const [margin] = start.gaps;
  const isDeeper = first.gap.startsWith(margin) && /^ +$/.test(first.gap.slice(margin.length));
  return isDeeper && isAsWritten(start, start.line.tokens.findLastIndex(isCode) + 1);
}

/** Foreign lines that continue another move with it. */
function offsetFrom(head: Line, first: Token): string {
  return ' '.repeat(Math.max(0, widthOf(first.gap) - widthOf(head.tokens[0].gap)));
}

/** The further indentation of a line that starts with `first`, in a sentence that began on `start`. */
function continuation(start: Row, first: Token, unit: string): string {
  const openingLines = new Set<number>();
  for (let bracket = first.bracket; bracket; bracket = bracket.outer) openingLines.add(bracket.line);
  const nested = unit.repeat(openingLines.size);
  if (first.text === ';') return '';
  if (first.sentence?.role === 'head' && !isDeclaration(first.sentence))
    return first.kind === 'close' ? nested : nested || unit;

  const hang = hangOf(start, first.sentence);
  if (hang === undefined) return unit + nested;
  const isOperand = !['sign', 'product', 'relation', 'directive'].includes(first.kind);
  return ' '.repeat(isOperand && !isDeclaration(first.sentence) ? hang + '= '.length : hang) + nested;
}

/** How far beyond its indentation a row has the sentence's first name or its `=`, with more to follow. */
function hangOf(start: Row, sentence: Sentence | undefined): number | undefined {
  const { tokens } = start.line;
  const index = tokens.findIndex((token, at) => {
    if (token.sentence !== sentence || token.bracket) return false;
    if (isDeclaration(sentence)) return token.kind === 'name' && isSecond(token);
    return (token.text === '=' || token.text === '~') && (tokens.at(at + 1)?.kind ?? 'comment') !== 'comment';
  });
  if (index < 0 || spansLines(start)) return undefined;
  const hang = columnOf(start, index) - widthOf(start.gaps[0]);
  return hang <= FARTHEST_HANG ? hang : undefined;
}
