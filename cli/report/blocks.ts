// What a part of the page is made of. Each kind of block has the template of its name.
import { largest } from '../terminal/numbers.js';
import type { Chart } from './charts/chart.js';
import { rounded } from './charts/time-chart.js';
import { NO_UNITS } from './content/labels.js';
import { type Caption, columnsOf, cutTable, type Table, withHeadings } from './content/table.js';

export interface Part {
  readonly title: string;
  /** How to read it, in a sentence or two. */
  readonly guide: string;
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly kind: 'text'; readonly text: string; readonly tone?: 'note' | 'good' | 'bad' }
  /** What is left out, without a full stop: the template adds where to find it, if anywhere. */
  | { readonly kind: 'omission'; readonly text: string }
  | { readonly kind: 'listing'; readonly lines: readonly string[] }
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'fold'; readonly title: string; readonly blocks: readonly Block[] }
  | { readonly kind: 'table'; readonly title?: string; readonly table: Table; readonly hasUnits: boolean }
  | {
      readonly kind: 'figures';
      readonly size: Size;
      readonly legend: readonly Key[];
      readonly hasSamples: boolean;
      readonly figures: readonly Drawn[];
    }
  | {
      readonly kind: 'shares';
      readonly title: string;
      readonly legend: readonly Key[];
      readonly rows: readonly Shares[];
    }
  | { readonly kind: 'equations'; readonly equations: readonly Typeset[] }
  | { readonly kind: 'symbols'; readonly symbols: readonly Typeset[] }
  | { readonly kind: 'facts'; readonly facts: readonly { readonly term: string; readonly value: string }[] };

export interface Key {
  readonly name: string;
  readonly colour: string;
  readonly look: string;
}

export interface Shares extends Caption {
  readonly segments: readonly {
    readonly colour: string;
    readonly percent: string;
    readonly text: string;
    readonly hint: string;
    readonly dark: boolean;
  }[];
}

export interface Typeset {
  readonly number?: number;
  readonly name?: string;
  /** KaTeX's output, the only markup that a block carries. Absent for an equation too long to show. */
  readonly html?: string;
}

/** `units` are those of the vertical axis. */
export interface Figure extends Caption {
  readonly chart: Chart;
  /** The horizontal axis, unless it shows dates. */
  readonly across?: string;
  readonly table?: Table;
}

type Drawn = Omit<Figure, 'chart'> & { readonly json: string };

/** Four, three or two to a row, or one beside its table, which under `wide` takes the greater share. */
export type Size = 'small' | 'third' | 'medium' | 'large' | 'wide';

const TABLE_LIMITS = { rows: 500, columns: 40 };
const MOST_CELLS = 4000;
/** So many characters fit a printed page beside the rows' names. */
const PRINTED_CHARACTERS = 76;
const COLUMN_GAP = 2;
const THINNED =
  'There are too many periods to draw, so the charts keep the highest and lowest point of each short stretch.';
const MOST_LINES = 100;

export const text = (words: string, tone?: 'note' | 'good' | 'bad'): Block => ({
  kind: 'text',
  text: words,
  tone,
});

export const heading = (words: string): Block => ({ kind: 'heading', text: words });

export const omission = (words: string): Block => ({ kind: 'omission', text: words });

/** Lines of the user's own files. */
export function listing(lines: readonly string[], plural: string): Block[] {
  if (lines.length === 0) return [];
  return [
    { kind: 'listing', lines: lines.slice(0, MOST_LINES) },
    ...leftOut(lines.length, MOST_LINES, plural),
  ];
}

export function fold(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'fold', title, blocks }] : [];
}

/** A wide table becomes several. With `units`, every row says its own. */
export function table(
  whole: Table | undefined,
  { title, units = false }: { title?: string; units?: boolean } = {},
): Block[] {
  if (!whole?.rows.length) return [];
  const columns = Math.min(TABLE_LIMITS.columns, whole.columns.length);
  const { table: shown, kept } = cutTable(whole, {
    columns,
    rows: Math.min(TABLE_LIMITS.rows, Math.floor(MOST_CELLS / columns)),
  });
  const rows = units ? shown.rows.map((row) => ({ ...row, units: row.units ?? NO_UNITS })) : shown.rows;
  const count = Math.ceil(columns / columnsAtOnce(shown));
  const each = Math.ceil(columns / count);
  const groups = Array.from({ length: count }, (_, g): Block => ({
    kind: 'table',
    title: g === 0 ? title : undefined,
    table: withHeadings(columnsOf({ ...shown, rows }, g * each, (g + 1) * each)),
    hasUnits: rows.some((row) => row.units),
  }));
  return kept ? [...groups, omission(`These are ${kept}`)] : groups;
}

function columnsAtOnce({ columns, rows }: Table): number {
  const widths = columns.map(
    (column, j) =>
      largest([...column.split(' '), ...rows.map(({ cells }) => cells[j])].map(({ length }) => length)) +
      COLUMN_GAP,
  );
  let used = 0;
  return Math.max(
    1,
    widths.sort((a, b) => b - a).filter((width) => (used += width) <= PRINTED_CHARACTERS).length,
  );
}

export function figures(size: Size, list: readonly Figure[]): Block[] {
  if (list.length === 0) return [];
  const lines = list.flatMap(({ chart }) => chart.lines);
  const areas = list.flatMap(({ chart }) => chart.areas.map((area) => ({ ...area, look: 'area' })));
  const keys = [...lines.filter(({ optional }) => !optional), ...areas].map(({ name, colour, look }) => ({
    name,
    colour,
    look,
  }));
  const legend = [...new Map(keys.map((key) => [key.colour + key.name, key])).values()];
  const drawn = list.map(({ chart, ...figure }) => ({
    ...figure,
    units: figure.units ?? NO_UNITS,
    table: figure.table && withHeadings(figure.table),
    json: embed(rounded(chart)),
  }));
  return [
    {
      kind: 'figures',
      size,
      legend: legend.length > 1 ? legend : [],
      hasSamples: lines.some(({ optional }) => optional),
      figures: drawn,
    },
    ...(list.some(({ chart }) => chart.thinned) ? [text(THINNED, 'note')] : []),
  ];
}

/** JSON that cannot end the script element around it. */
function embed(chart: Chart): string {
  return JSON.stringify(chart).replaceAll('<', '\\u003c');
}

/** The first items in view, further ones folded away, and a note of any beyond those. */
export function tiers<Item>(
  items: readonly Item[],
  { open, most, plural }: { open: number; most: number; plural: string },
  show: (items: readonly Item[]) => Block[],
): Block[] {
  const shown = items.slice(0, most);
  // A fold that hides one item costs more than it saves.
  const inView = shown.length > open + 1 ? open : shown.length;
  const folded = shown.slice(inView);
  return [
    ...show(shown.slice(0, inView)),
    ...(folded.length > 0 ? fold(`${folded.length} more ${plural}`, show(folded)) : []),
    ...leftOut(items.length, most, plural),
  ];
}

export function leftOut(total: number, most: number, plural: string): Block[] {
  return total > most ? [omission(`Only the first ${most} of ${total} ${plural} are shown`)] : [];
}
