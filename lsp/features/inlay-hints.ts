import type { InlayHint, Range } from 'vscode-languageserver';
import { figure } from '../../compiler/index.js';
import type { Placed } from '../background/tasks.js';
import { showNumber } from '../names/describe.js';
import type { Document } from '../workbench.js';
import { overlap } from '../text/edits.js';
import { stretchOfSentence } from '../text/parts.js';
import type { Sentence } from '../text/sentences.js';
import type { Source } from '../text/source.js';

const MOST_VALUES = 4;

export function inlayHints({ source, checker }: Document, range: Range): InlayHint[] {
  const { computed = [], residuals = [] } = checker?.numbers ?? {};
  const tooltip = checker?.hasCurrentNumbers ? undefined : 'From before the latest edits.';
  const hint = (sentence: Sentence, label: string): InlayHint => ({
    position: source.positionAt(stretchOfSentence(sentence).end),
    label,
    tooltip,
    paddingLeft: true,
  });
  return [
    ...bySentence(source, computed).flatMap(([sentence, values]) =>
      isPlainNumber(sentence) ? [] : hint(sentence, `= ${listed(values.map(showNumber))}`),
    ),
    ...bySentence(source, residuals).map(([sentence, values]) =>
      hint(sentence, `residual ${listed(values.map(figure))}`),
    ),
  ].filter(({ position }) => overlap({ start: position, end: position }, range));
}

/** A line in a loop has a value for each pass. */
function bySentence(source: Source, placed: readonly Placed[]): [Sentence, number[]][] {
  const found = new Map<Sentence, number[]>();
  for (const { span, value } of placed) {
    const token = span.file === source.file ? source.codeAt(source.stretchOf(span).start) : undefined;
    const sentence = token && source.sentenceOf(token);
    if (!sentence) continue;
    const values = found.get(sentence) ?? [];
    values.push(value);
    found.set(sentence, values);
  }
  return [...found];
}

function isPlainNumber({ tokens }: Sentence): boolean {
  const value = tokens
    .slice(tokens.findIndex(({ text }) => text === '=') + 1)
    .filter(({ text }) => text !== ';');
  return value.every(({ kind, text }, index) => kind === 'number' || (index === 0 && text === '-'));
}

function listed(values: readonly string[]): string {
  return values.slice(0, MOST_VALUES).join(', ') + (values.length > MOST_VALUES ? ', ...' : '');
}
