import { Labels } from '../../report/content/labels.js';
import { cutTable, type Table } from '../../report/content/table.js';
import type { ModelDescription } from '../../results/index.js';
import { formatTable, paint, type Style, wrap } from '../table.js';

const LIMITS = { rows: 60, columns: 16 };
const ELSEWHERE = 'The report shows more, and results.json has everything.';

/** The lines of one section, as they are put together. */
export class Sheet {
  readonly labels: Labels;
  private readonly lines: string[];

  constructor(
    title: string,
    model: ModelDescription,
    private readonly style: Style,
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
    this.lines.push(...formatTable(table, this.style));
    if (kept) this.say(`These are ${kept}. ${ELSEWHERE}`, 'dim');
  }

  /** Shows the first few items, and says so if there are more. */
  each<Item>(items: readonly Item[], most: number, plural: string, show: (item: Item) => void): void {
    for (const item of items.slice(0, most)) show(item);
    if (items.length <= most) return;
    this.gap();
    this.say(`These are the first ${most} of ${items.length} ${plural}. ${ELSEWHERE}`, 'dim');
  }

  toString(): string {
    return this.lines.join('\n');
  }
}
