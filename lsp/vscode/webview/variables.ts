import type { Label } from '../../protocol.js';
import { element } from './dom.js';
import { isSame } from './trail.js';

const SHOWN_AT_FIRST = 3;

/** Those that were picked, or the first few if the model has none of them. */
export function chosenAmong(labels: readonly Label[], picked?: readonly string[]): Label[] {
  const chosen = labels.filter(({ name }) => picked?.includes(name));
  return chosen.length > 0 || picked?.length === 0 ? chosen : labels.slice(0, SHOWN_AT_FIRST);
}

/** A drop-down list of tick boxes, with a filter for large models. */
export class VariablePicker {
  private readonly summary = element('summary');
  private readonly filter = element('input', { type: 'search', placeholder: 'Filter', ariaLabel: 'Filter' });
  private readonly list = element('div', { className: 'choices' });
  readonly root = element(
    'details',
    { id: 'variables' },
    this.summary,
    element('div', { className: 'menu' }, this.filter, this.list),
  );
  private labels: readonly Label[] = [];
  private boxes: HTMLInputElement[] = [];

  constructor(onPick: (names: string[]) => void) {
    this.filter.oninput = () => this.applyFilter();
    this.list.onchange = () => onPick(this.boxes.filter(({ checked }) => checked).map(({ value }) => value));
    const close = () => (this.root.open = false);
    addEventListener('pointerdown', ({ target }) => this.root.contains(target as Node) || close());
    addEventListener('keydown', ({ key }) => key === 'Escape' && close());
    addEventListener('blur', close);
  }

  show(labels: readonly Label[], chosen: readonly Label[]): void {
    if (!isSame(labels, this.labels)) this.fill(labels);
    for (const box of this.boxes) box.checked = chosen.some(({ name }) => name === box.value);
    this.summary.textContent = `${chosen.length} of ${labels.length} variables`;
    this.root.hidden = labels.length === 0;
  }

  private fill(labels: readonly Label[]): void {
    this.labels = labels;
    this.boxes = labels.map(({ name }) => element('input', { type: 'checkbox', value: name }));
    this.list.replaceChildren(
      ...labels.map(({ name, longName = '' }, i) =>
        element('label', {}, this.boxes[i], name, ' ', element('span', { className: 'note' }, longName)),
      ),
    );
    this.applyFilter();
  }

  private applyFilter(): void {
    const wanted = this.filter.value.toLowerCase();
    for (const row of this.list.querySelectorAll('label'))
      row.hidden = !row.textContent.toLowerCase().includes(wanted);
  }
}
