// Columns. Each decision rests on something that its own result keeps true, which makes formatting idempotent.
import {
  columnOf,
  isAsWritten,
  type Row,
  runsOf,
  spansLines,
  textOf,
  widthOf,
  writtenColumnOf,
} from './rows.js';
import { isOdd } from './spacing.js';
import { isCode, isDeclaration, type Token } from './tokens.js';

/** A row that would need more padding than this starts a new column. */
const WIDEST_PADDING = 40;

/** A token that may line up with those of neighbouring rows. */
interface Stop {
  readonly row: Row;
  readonly index: number;
  /** The width of the row before it. */
  readonly width: number;
  readonly writtenColumn: number;
  readonly token: Token;
}

/** A column is a sentence's place on its line, then a place within the sentence. */
const PLACES = 100;
const Place = { start: 0, tex: 1, tags: 2, equals: 3, firstField: 4 } as const;

/** Lines up TeX names and tags always; `=`, fields and statements where the user lined up some of them. */
export function alignColumns(rows: readonly Row[]): void {
  const tables = runsOf(
    rows.filter((row) => !isAside(row)).map((row) => ({ row, stops: stopsOf(row), family: familyOf(row) })),
    ({ stops, family }, [first]) => stops.size > 0 && first.stops.size > 0 && family === first.family,
  );
  for (const table of tables) {
    const columns = new Set(table.flatMap(({ stops }) => [...stops.keys()]));
    for (const column of [...columns].sort((a, b) => a - b)) {
      const stops = table.flatMap(({ row, stops }) => {
        const index = stops.get(column);
        return index === undefined ? [] : [stopAt(row, index)];
      });
      for (const run of similarWidths(stops)) alignRun(run, column % PLACES);
    }
  }
}

/** Comments, continuation lines and directives among names neither join a table nor end it. */
function isAside({ line }: Row): boolean {
  const first = line.tokens.at(0);
  if (first?.kind === 'comment') return line.tokens.length === 1;
  if (first?.kind === 'directive') return isDeclaration(first.sentence);
  return first?.previous !== undefined && isCode(first) && !isDeclaration(first.sentence);
}

function familyOf({ line }: Row): unknown {
  return line.tokens.at(0)?.sentence?.spec;
}

/** The index of the token in each column. */
function stopsOf(row: Row): Map<number, number> {
  const { tokens } = row.line;
  const stops = new Map<number, number>();
  const first = tokens.at(0);
  if (!first?.sentence || !isCode(first) || spansLines(row) || tokens.some(isOdd)) return stops;
  const listsOneName =
    tokens.filter((token) => token.kind === 'name' && token.previous && !token.bracket).length === 1;
  let [sentence, fields] = [0, 0];
  tokens.forEach((token, index) => {
    if (index === 0 || !isCode(token) || token.bracket || token.kind === 'separator') return;
    const mark = (place: number) => {
      const column = sentence * PLACES + place;
      if (place < PLACES && !stops.has(column) && row.gaps[index] === ' ') stops.set(column, index);
    };
    if (!token.previous) {
      [sentence, fields] = [sentence + 1, 0];
      mark(Place.start);
    } else if (isDeclaration(token.sentence)) {
      if (listsOneName && token.kind === 'tex') mark(Place.tex);
      if (listsOneName && token.text === '(') mark(Place.tags);
    } else if (token.text === '=' || token.text === '~') mark(Place.equals);
    else if (token.previous.text === ',' && token.sentence?.spec?.form === 'rows')
      mark(Place.firstField + fields++);
  });
  return stops;
}

function stopAt(row: Row, index: number): Stop {
  const width = widthOf(textOf(row, index));
  return { row, index, width, writtenColumn: writtenColumnOf(row, index), token: row.line.tokens[index] };
}

function similarWidths(stops: readonly Stop[]): Stop[][] {
  let [least, most] = [Infinity, -Infinity];
  return runsOf(stops, ({ width }, run) => {
    if (run.length === 1) least = most = run[0].width;
    [least, most] = [Math.min(least, width), Math.max(most, width)];
    return most - least <= WIDEST_PADDING;
  });
}

function isPadded({ token }: Stop, beyond = 1): boolean {
  return token.gap.length > beyond || token.gap.includes('\t');
}

function widest(stops: readonly Stop[]): number {
  return stops.reduce((most, { width }) => Math.max(most, width), 0);
}

function moveTo({ row, index, width }: Stop, column: number): void {
  row.gaps[index] = ' '.repeat(column - width);
}

function alignRun(run: readonly Stop[], place: number): void {
  if (place === Place.tex || place === Place.tags) return lineUp(run, 1);
  const gap = place === Place.start && run.every((stop) => isPadded(stop)) ? 2 : 1;
  const isSpread = (stops: readonly Stop[]) => stops.some((stop) => isPadded(stop, gap));
  const written = runsOf(run, (stop, [first]) => stop.writtenColumn === first.writtenColumn);
  // Stray padding beside a column of the user's, or tabs of unknown width, ask for one column throughout.
  const hasColumn = written.some((stops) => stops.length > 1 && isSpread(stops));
  const hasStray = written.some((stops) => stops.length === 1 && isSpread(stops));
  if ((hasColumn && hasStray) || run.some(({ token }) => token.gap.includes('\t'))) return lineUp(run, gap);
  for (const stops of written) {
    if (isSpread(stops)) lineUp(stops, gap);
    else for (const stop of stops) moveTo(stop, stop.width + gap);
  }
}

/** A column that is tidy as written stays, even if it is wider than it need be. */
function lineUp(stops: readonly Stop[], gap: number): void {
  const [{ writtenColumn }] = stops;
  const isTidy = stops.every(
    (stop) =>
      stop.writtenColumn === writtenColumn &&
      stop.token.gap === ' '.repeat(Math.max(gap, writtenColumn - stop.width)) &&
      isAsWritten(stop.row, stop.index),
  );
  const column = isTidy && stops.length > 1 ? writtenColumn : widest(stops) + gap;
  for (const stop of stops) moveTo(stop, column);
}

/** Trailing comments on neighbouring lines share a column: the user's own, while it fits. */
export function alignComments(rows: readonly Row[]): void {
  const stops = rows.map((row) => {
    const index = row.line.tokens.length - 1;
    const isTrailing =
      index > 0 && row.line.tokens[index].kind === 'comment' && isCode(row.line.tokens[index - 1]);
    return isTrailing && !spansLines(row) ? stopAt(row, index) : undefined;
  });
  for (const neighbours of runsOf(stops, (stop, [first]) => stop !== undefined && first !== undefined)) {
    const run = neighbours.filter((stop) => stop !== undefined);
    if (keepColumn(run)) continue;
    for (const part of similarWidths(run)) {
      const column = widest(part) + 1;
      if (!keepColumn(part)) for (const stop of part) moveTo(stop, column);
    }
  }
  followComments(rows, stops);
}

function keepColumn(run: readonly Stop[]): boolean {
  const column = run.at(0)?.writtenColumn ?? 0;
  const fits = run.every((stop) => stop.writtenColumn === column && stop.width < column);
  if (!fits || !run.some((stop) => isPadded(stop))) return false;
  for (const stop of run) moveTo(stop, column);
  return true;
}

/** A comment on a line of its own, written right under a trailing comment, stays under it. */
function followComments(rows: readonly Row[], stops: readonly (Stop | undefined)[]): void {
  let above: Stop | undefined;
  rows.forEach((row, at) => {
    const [first, ...others] = row.line.tokens;
    const isComment = others.length === 0 && first?.kind === 'comment' && !spansLines(row);
    if (above && isComment && widthOf(first.gap) === above.writtenColumn)
      row.gaps[0] = ' '.repeat(columnOf(above.row, above.index));
    else above = stops[at];
  });
}
