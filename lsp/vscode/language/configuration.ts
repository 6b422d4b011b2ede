import { isBlock } from '../../../grammar/index.js';
import { keywordsOf } from './patterns.js';

const BRACKETS = [
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
];
const QUOTES = ["'", '"', '$'];

/** Comments, brackets and indentation, in the format of VS Code's `language-configuration.json`. */
export function languageConfiguration() {
  const opensBlock = String.raw`${keywordsOf(isBlock)}\s*(?:\(.*\))?\s*;\s*(?:(?://|%).*)?$`;
  return {
    comments: { lineComment: '//', blockComment: ['/*', '*/'] },
    brackets: BRACKETS,
    autoClosingPairs: [
      ...BRACKETS.map(([open, close]) => ({ open, close })),
      ...QUOTES.map((mark) => ({ open: mark, close: mark, notIn: ['string', 'comment'] })),
    ],
    surroundingPairs: [...BRACKETS, ...QUOTES.map((mark) => [mark, mark])],
    wordPattern: String.raw`\d+\.\d*(?:[eEdD][-+]?\d+)?|\w+`,
    indentationRules: {
      increaseIndentPattern: String.raw`^\s*(?:${opensBlock}|@#\s*(?:if|ifn?def|else|elseif|for)\b)`,
      decreaseIndentPattern: String.raw`^\s*(?:end\s*;|@#\s*(?:else|elseif|endif|endfor)\b)`,
    },
  };
}
