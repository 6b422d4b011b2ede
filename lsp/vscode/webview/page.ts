import type { Label, PreviewPart, ResponsesPreview, ScenariosPreview } from '../../protocol.js';
import type { FromPage, ToPage } from '../panel/messages.js';
import { element, setOptions } from './dom.js';
import { bandShares, fanFigures, formatNumber, responseFigures, titleOf } from './figures.js';
import { explain, Section, tailOf } from './section.js';
import { chosenAmong, VariablePicker } from './variables.js';

/** The user's choices, which outlive a reload of the window. */
export interface Choices {
  readonly parts: readonly PreviewPart[];
  readonly useFit: boolean;
  readonly shock?: string;
  readonly variables?: readonly string[];
}

/** What `acquireVsCodeApi` returns. */
export interface Host {
  postMessage(message: FromPage): void;
  getState(): Choices | undefined;
  setState(choices: Choices): void;
}

const PARTS: readonly PreviewPart[] = ['responses', 'scenarios'];

export class Page {
  private choices: Choices;
  private model?: string;
  private readonly heading = element('h1');
  private readonly basis = element('span', { className: 'note' });
  private readonly values = element('select', { id: 'values', ariaLabel: 'Parameter values' });
  private readonly shock = element('select', { id: 'shock', ariaLabel: 'Shock' });
  private readonly picker = new VariablePicker((variables) => this.choose({ variables }));
  private readonly notice = element('p', { id: 'notice', role: 'status' });
  private readonly responses: Section<ResponsesPreview>;
  private readonly scenarios: Section<ScenariosPreview>;

  constructor(private readonly host: Host) {
    this.choices = host.getState() ?? { parts: PARTS, useFit: false };
    const isOpen = (part: PreviewPart) => this.choices.parts.includes(part);
    this.responses = new Section('responses', 'Impulse responses', isOpen('responses'), this.shock);
    this.scenarios = new Section('scenarios', 'Scenarios', isOpen('scenarios'));
    setOptions(this.values, [
      ['file', 'File’s values'],
      ['fit', 'Stored fit'],
    ]);
    this.shock.onchange = () => this.choose({ shock: this.shock.value });
    this.values.onchange = () => this.ask({ useFit: this.values.value === 'fit' });
    for (const part of PARTS)
      this[part].root.ontoggle = () => this.ask({ parts: PARTS.filter((each) => this[each].root.open) });
    const header = element('header', {}, this.heading, this.basis, this.values, this.picker.root);
    document.body.append(header, this.responses.root, this.scenarios.root, this.notice);
    this.ask({});
  }

  receive({ part, preview }: ToPage): void {
    // Another model's charts must not stand under this one's name.
    const model = preview.kind === 'failed' ? this.model : 'uri' in preview ? preview.uri : undefined;
    if (model !== this.model) for (const each of PARTS) this[each].trail.restart();
    this.model = model;
    if (preview.kind === 'responses') this.responses.accept(preview);
    else if (preview.kind === 'scenarios') this.scenarios.accept(preview);
    else this[part].fail(preview);
    this.draw();
  }

  draw(): void {
    const open = this.choices.parts.map((part) => this[part]);
    const pictures = open.flatMap(({ trail }) => trail.current ?? []);
    const all = pictures.flatMap(({ variables }) => variables);
    const labels = [...new Map(all.map((label) => [label.name, label])).values()];
    const chosen = chosenAmong(labels, this.choices.variables);
    this.drawHeader(pictures.at(0));
    this.picker.show(labels, chosen);
    this.drawResponses(chosen);
    this.drawScenarios(chosen);
    const failure = open.find((section) => section.failure)?.failure;
    this.notice.replaceChildren(
      ...(failure ? explain(failure, (error) => this.host.postMessage({ kind: 'reveal', error })) : []),
    );
  }

  private choose(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
    this.host.setState(this.choices);
    this.draw();
  }

  /** For choices that need new numbers. */
  private ask(change: Partial<Choices>): void {
    this.choose(change);
    this.host.postMessage({ kind: 'want', parts: this.choices.parts, useFit: this.choices.useFit });
  }

  private drawHeader(picture?: ResponsesPreview | ScenariosPreview): void {
    // With its folder, since many models are called `model.mod`.
    this.heading.textContent = this.model ? tailOf(this.model, 2) : 'Saddlepath';
    const outOfDate = picture?.fit === 'stale' ? '; the stored fit is out of date' : '';
    this.basis.textContent = picture ? `${picture.parameterSet}${outOfDate}` : '';
    this.values.hidden = picture?.fit !== 'current';
    this.values.value = this.choices.useFit ? 'fit' : 'file';
  }

  private drawResponses(variables: readonly Label[]): void {
    const { current, before } = this.responses.trail;
    const shocks = current?.shocks ?? [];
    const shock = shocks.find(({ name }) => name === this.choices.shock) ?? shocks.at(0);
    setOptions(
      this.shock,
      shocks.map((label) => [label.name, titleOf(label)]),
    );
    this.shock.hidden = !shock;
    if (!current) return this.responses.draw([], this.responses.failure ? '' : 'Solving…');
    if (!shock) return this.responses.draw([], 'No shock has a variance. Give one in a shocks block.');
    this.shock.value = shock.name;
    const size = [formatNumber(shock.sd), shock.units].filter(Boolean).join(' ');
    this.responses.draw(
      [responseFigures(current, before, shock.name, variables)],
      `Deviation from the steady state, by period, after one standard deviation (${size}).`,
    );
  }

  private drawScenarios(variables: readonly Label[]): void {
    const { current, before } = this.scenarios.trail;
    if (!current) return this.scenarios.draw([], this.scenarios.failure ? '' : 'Simulating…');
    const rows = variables.map((label) => fanFigures(current, before, label));
    const shares = new Intl.ListFormat('en-GB').format(bandShares(current).reverse());
    this.scenarios.draw(
      current.scenarios.length > 1 ? rows : [rows.flat()],
      `The mean, and the central ${shares} of a small sample of paths.`,
    );
  }
}
