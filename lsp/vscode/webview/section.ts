import type { PreviewError, ResponsesPreview, ScenariosPreview } from '../../protocol.js';
import type { ToPage } from '../panel/messages.js';
import { element } from './dom.js';
import type { Figure } from './figures.js';
import { Gallery } from './gallery.js';
import { Trail } from './trail.js';

export type Failure = Exclude<ToPage['preview'], ResponsesPreview | ScenariosPreview>;

/** The last parts of a uri's path. */
export function tailOf(uri: string, parts: number): string {
  return decodeURIComponent(uri.split(/[:/]+/).slice(1).slice(-parts).join('/'));
}

/** One folding part of the page, which keeps its last picture, dimmed, while there is no new one. */
export class Section<Picture extends ResponsesPreview | ScenariosPreview> {
  readonly trail = new Trail<Picture>();
  readonly root: HTMLDetailsElement;
  failure?: Failure;
  private readonly caption = element('p', { className: 'caption' });
  private readonly gallery = new Gallery();

  constructor(id: Picture['kind'], title: string, open: boolean, ...controls: HTMLElement[]) {
    const heading = element('summary', {}, title);
    this.root = element('details', { id, open }, heading, ...controls, this.gallery.root, this.caption);
  }

  accept(picture: Picture): void {
    this.failure = undefined;
    this.trail.accept(picture, performance.now());
  }

  fail(failure: Failure): void {
    this.failure = failure;
    this.trail.interrupt(performance.now());
  }

  draw(rows: readonly (readonly Figure[])[], caption: string): void {
    if (!this.root.open) return;
    this.root.classList.toggle('stale', this.failure !== undefined);
    this.gallery.draw(rows);
    const isCompared = rows.flat().some(({ before }) => before.length > 0);
    this.caption.textContent = isCompared ? `${caption} Dashed: before the latest change.` : caption;
  }
}

/** Why there is no new picture. The place of an error is a link to it. */
export function explain(failure: Failure, reveal: (error: PreviewError) => void): (Node | string)[] {
  if (failure.kind === 'no-model') return ['Open a model file to see its responses and scenarios.'];
  if (failure.kind === 'failed') return [`The charts could not be computed. ${failure.message}`];
  const [first, ...others] = failure.errors;
  const place = `${tailOf(first.uri, 1)}, line ${first.line + 1}`;
  return [
    element('button', { className: 'link', onclick: () => reveal(first) }, place),
    `: ${first.message} ${first.hint}`,
    others.length > 0 ? ` (and ${others.length} more)` : '',
  ];
}
