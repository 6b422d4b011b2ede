import type { Sentence } from './sentences.js';
import type { Source, Stretch } from './source.js';

/** A statement outside blocks, or a whole block. */
export interface Part extends Stretch {
  readonly head: Sentence;
  readonly entries: readonly Sentence[];
  /** Whether it is a block that has its `end`. */
  readonly hasEnd: boolean;
}

export function stretchOfSentence({ tokens }: Sentence): Stretch {
  return { start: tokens[0].start, end: tokens[tokens.length - 1].end };
}

/** The entries of a block that began in an including file are each a part. */
export function partsOf({ sentences }: Source): Part[] {
  const parts: (Part & { entries: Sentence[] })[] = [];
  for (const sentence of sentences.filter(({ tokens }) => tokens.length > 0)) {
    const last = parts.at(-1);
    const stretch = stretchOfSentence(sentence);
    if (sentence.kind === 'head' || !sentence.spec || last?.head.kind !== 'head' || last.hasEnd) {
      parts.push({ ...stretch, head: sentence, entries: [], hasEnd: false });
    } else {
      if (sentence.kind !== 'end') last.entries.push(sentence);
      parts[parts.length - 1] = { ...last, end: stretch.end, hasEnd: sentence.kind === 'end' };
    }
  }
  return parts;
}
