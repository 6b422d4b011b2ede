// What the extension and the panel's page say to each other.
import type { Preview, PreviewError, PreviewPart } from '../../protocol.js';

export interface ToPage {
  readonly part: PreviewPart;
  readonly preview: Exclude<Preview, { kind: 'superseded' }>;
}

/** What the page shows, and so what is worth computing. */
export interface Wanted {
  readonly parts: readonly PreviewPart[];
  readonly useFit: boolean;
}

export type FromPage =
  ({ readonly kind: 'want' } & Wanted) | { readonly kind: 'reveal'; readonly error: PreviewError };
