import { Labels } from '../../report/content/labels.js';
import { cutTable, type Table, withHeadings } from '../../report/content/table.js';
import { type Page, sentences } from '../../report/content/wording.js';
import type { ModelDescription } from '../../results/index.js';
import { formatTable, paint, type Style, wrap } from '../table.js';

const LIMITS = { rows: 60, columns: 16 };
const MOST_LINES = 20;
const INDENT = '  ';

/** The lines of one section, as they are put together. */
export class Sheet {
  readonly labels: Labels;
  private readonly lines: string[];

  constructor(
    title: string,
    model: ModelDescription,
    private readonly style: Style,
    private readonly page?: Page,
  ) {
    this.labels = new Labels(model);
    this.lines = wrap(title, style).map((line) => paint(line.trimStart(), 'bold', style));
  }

  say(text: string, look?: 'good' | 'bad' | 'dim' | 'bold'): void {
    this.lines.push(...wrap(text, this.style).map((line) => (look ? paint(line, look, this.style) : line)));
  }

  gap(): void {
    this.lines.push('');
  }

  table(whole: Table | undefined, title?: string, limits = LIMITS): void {
    if (!whole?.rows.length) return;
    const { table, kept } = cutTable(whole, limits);
    this.gap();
    if (title) this.say(title, 'bold');
    const rows = withHeadings(table).rows.map((row) =>
      row.group ? { ...row, name: INDENT + row.name } : row,
    );
    this.lines.push(...formatTable({ ...table, rows }, this.style));
    if (kept) this.sayCut(`These are ${kept}.`);
  }

  /** Lines of the user's own files, set in from the prose. */
  list(lines: readonly string[], plural: string): void {
    const narrower = { ...this.style, width: this.style.width - 2 * INDENT.length };
    this.each(lines, MOST_LINES, plural, (line) =>
      this.lines.push(...wrap(line, narrower).map((piece, i) => INDENT.repeat(i > 0 ? 2 : 1) + piece)),
    );
  }

  /** Says what is shown of something longer, and where the rest is if the command writes it. */
  sayCut(text: string): void {
    const { page } = this;
    const rest =
      page === 'report.html'
        ? 'The report shows more, and results.json has everything.'
        : page && `${page} shows more.`;
    this.say(sentences(text, rest), 'dim');
  }

  /** Shows the first few items, and says so if there are more. */
  each<Item>(items: readonly Item[], most: number, plural: string, show: (item: Item) => void): void {
    for (const item of items.slice(0, most)) show(item);
    this.leftOut(items.length, most, plural);
  }

  leftOut(total: number, most: number, plural: string): void {
    if (total <= most) return;
    this.gap();
    this.sayCut(`These are the first ${most} of ${total} ${plural}.`);
  }

  toString(): string {
    return this.lines.join('\n');
  }
}
