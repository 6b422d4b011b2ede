import type { Row, Table } from '../report/content/table.js';

export interface Style {
  readonly width: number;
  readonly colour: boolean;
}

const INDENT = '  ';
const GAP = '  ';
/** A description cut shorter than this says nothing. */
const SHORTEST_DESCRIPTION = 16;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** Users' text may not move the cursor, recolour the terminal or reverse the line. */
export function inert(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').replace(/\p{Bidi_Control}/gu, '');
}

/** How many columns of a terminal the text takes. */
export function widthOf(text: string): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, '').replace(WIDE, '..')].length;
}

export function paint(text: string, look: 'bold' | 'dim' | 'good' | 'bad', { colour }: Style): string {
  return colour ? `\u001b[${{ bold: 1, dim: 2, good: 32, bad: 33 }[look]}m${text}\u001b[0m` : text;
}

/** Indented lines of prose that fit the width. */
export function wrap(text: string, { width }: Style): string[] {
  const lines: string[] = [];
  for (const word of inert(text).split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(INDENT + word);
  }
  return lines;
}

/** The columns in groups that fit the width, each group under the last and with the names repeated. */
export function formatTable(table: Table, style: Style): string[] {
  const names = leftAligned(
    [table.corner, ...table.rows.map(({ name }) => name)],
    Math.floor(style.width / 2),
  );
  const room = style.width - INDENT.length - widthOf(names[0]);
  const columns = table.columns.map((heading, j) =>
    aligned(
      inert(heading),
      table.rows.map(({ cells }) => inert(cells[j])),
    ),
  );
  const groups = inGroups(columns, room);
  return groups.flatMap((group, g) => {
    const cells = names.map((_, i) => group.map((column) => GAP + column[i]).join(''));
    const described =
      groups.length === 1 ? descriptions(table.rows, room - widthOf(cells[0]) - GAP.length) : [];
    const lines = names.map((name, i) => {
      const line = INDENT + name + cells[i];
      if (i === 0) return paint(line.trimEnd(), 'dim', style);
      return described[i - 1] ? line + GAP + paint(described[i - 1], 'dim', style) : line.trimEnd();
    });
    return g === 0 ? lines : ['', ...lines];
  });
}

function inGroups(columns: readonly string[][], room: number): string[][][] {
  const groups: string[][][] = [[]];
  let used = 0;
  for (const column of columns) {
    const width = GAP.length + widthOf(column[0]);
    if (used > 0 && used + width > room) [groups[groups.length], used] = [[], 0];
    groups[groups.length - 1].push(column);
    used += width;
  }
  return groups;
}

/** Long names with their units. Units are never cut: the name gives way first. */
function descriptions(rows: readonly Row[], room: number): string[] {
  return rows.map(({ longName = '', units }) => {
    const suffix = units ? `${longName && ' '}(${inert(units)})` : '';
    const [name, left] = [inert(longName), room - widthOf(suffix)];
    if (widthOf(name) <= left || left >= SHORTEST_DESCRIPTION) return cut(name, left) + suffix;
    return widthOf(suffix.trim()) <= room ? suffix.trim() : '';
  });
}

function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text].slice(0, width);
  while (characters.length > 0 && widthOf(characters.join('')) > width - 3) characters.pop();
  return `${characters.join('').trimEnd()}...`;
}

const spaces = (count: number) => ' '.repeat(Math.max(0, count));
const widest = (texts: readonly string[]) => Math.max(0, ...texts.map(widthOf));

function leftAligned(texts: readonly string[], most: number): string[] {
  const cells = texts.map((text) => cut(inert(text), most));
  const width = widest(cells);
  return cells.map((cell) => cell + spaces(width - widthOf(cell)));
}

/** A heading over its cells, flush right, with the decimal points of numbers in line. */
function aligned(heading: string, cells: readonly string[]): string[] {
  const tails = cells.map((cell) => /^-?\d+([.e][-\de]+)$/.exec(cell)?.[1] ?? '');
  const longestTail = widest(tails);
  const padded = [
    heading,
    ...cells.map((cell, i) => (/^-?\d/.test(cell) ? cell + spaces(longestTail - tails[i].length) : cell)),
  ];
  const width = widest(padded);
  return padded.map((cell) => spaces(width - widthOf(cell)) + cell);
}
