import { findStatement, isBlock, type StatementSpec } from '../../grammar/index.js';
import type { Token } from './tokens.js';

/** The tokens up to a semicolon, or to where one is missing. */
export interface Sentence {
  readonly kind: 'head' | 'entry' | 'end' | 'assignment' | 'matlab';
  /** The statement that a head starts, or the block that an entry or an end is in. */
  readonly spec?: StatementSpec;
  readonly start: number;
  readonly tokens: Token[];
}

/** The words that start the entries of `shocks` and of the blocks like it. */
export const SHOCK_WORDS = ['var', 'stderr', 'corr', 'periods', 'values'];

/** The block that the text is in once this sentence is over. */
export function blockAfter({ kind, spec }: Sentence): StatementSpec | undefined {
  return kind !== 'end' && spec && isBlock(spec) ? spec : undefined;
}

export function isClosed({ tokens }: Sentence): boolean {
  return tokens.at(-1)?.text === ';';
}

/** Whether the end of the line ends it, with or without a semicolon. */
export function endsWithLine({ kind, spec }: Sentence): boolean {
  if (kind === 'matlab' || kind === 'end') return true;
  return kind === 'head' && spec !== undefined && (spec.form === 'function' || isBlock(spec));
}

/** Splits code into sentences, much as the parser does. `within` is the block or list in which the text starts. */
export function splitSentences(
  code: readonly Token[],
  isDeclared: (name: string) => boolean,
  within?: StatementSpec,
): Sentence[] {
  const splitter = new Splitter(isDeclared, within);
  code.forEach((token, index) => splitter.add(token, code.at(index + 1)));
  return splitter.sentences;
}

class Splitter {
  readonly sentences: Sentence[] = [];
  private depth = 0;

  constructor(
    private readonly isDeclared: (name: string) => boolean,
    within?: StatementSpec,
  ) {
    // An empty sentence stands for the part of the statement that is in the including file.
    if (within)
      this.sentences.push({
        kind: isBlock(within) ? 'entry' : 'head',
        spec: within,
        start: -1,
        tokens: [],
      });
  }

  add(token: Token, next?: Token): void {
    const open = this.sentences.at(-1);
    if (open && this.continues(open, token, next)) open.tokens.push(token);
    else {
      this.sentences.push({
        ...this.classify(token, next, open && blockAfter(open)),
        start: token.start,
        tokens: [token],
      });
      this.depth = 0;
    }
    if (token.text === '(' || token.text === '[') this.depth++;
    if (token.text === ')' || token.text === ']') this.depth--;
  }

  private continues(open: Sentence, token: Token, next?: Token): boolean {
    const last = open.tokens.at(-1);
    if (!last) return open.kind === 'head';
    if (open.kind === 'matlab') {
      const endsVerbatim = open.spec && token.text === 'end' && next?.text === ';';
      return !endsVerbatim && (!token.isFirst || last.text === '...');
    }
    if (isClosed(open) || (open.kind === 'entry' && isEnd(token))) return false;
    if (!token.isFirst) return true;
    if (this.depth <= 0 && endsWithLine(open) && token.text !== '(') return false;
    if (this.depth <= 0 && open.spec?.form !== 'equations' && next?.text === '=') return false;
    return !this.interruption(token, next);
  }

  private classify(
    token: Token,
    next: Token | undefined,
    block?: StatementSpec,
  ): Pick<Sentence, 'kind' | 'spec'> {
    if (block?.form === 'verbatim')
      return { kind: isEnd(token) && next?.text === ';' ? 'end' : 'matlab', spec: block };
    if (block && isEnd(token)) return { kind: 'end', spec: block };
    const isOwnWord = block?.form !== 'equations' && SHOCK_WORDS.includes(token.text.toLowerCase());
    if (block && (isOwnWord || !this.interruption(token, next))) return { kind: 'entry', spec: block };
    const spec = this.statementAt(token, next);
    if (spec) return { kind: 'head', spec };
    return { kind: token.isBuilt || this.isDeclared(token.text) ? 'assignment' : 'matlab' };
  }

  private statementAt(token: Token, next?: Token): StatementSpec | undefined {
    const spec = token.kind === 'word' ? findStatement(token.text) : undefined;
    const isOperand = /^[-+*/^.,{<>=']/.test(next?.text ?? '') && spec?.form !== 'setting';
    return isOperand || spec?.form === 'method' ? undefined : spec;
  }

  /** Whether a word, where a name could also stand, shows that a semicolon or an `end` is missing. */
  private interruption(token: Token, next?: Token): boolean {
    const spec = this.statementAt(token, next);
    if (spec?.support !== 'run' || spec.form === 'setting' || this.isDeclared(token.text)) return false;
    return this.depth <= 0 || !spec.plainWord;
  }
}

function isEnd({ text }: Token): boolean {
  return text.toLowerCase() === 'end';
}
