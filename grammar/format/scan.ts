import type { StatementSpec } from '../keywords/index.js';
import { SHOCK_WORDS } from '../reader/block.js';
import { Cursor } from '../reader/cursor.js';
import { readVerbatim } from '../reader/matlab-lines.js';
import { assignsAt, interrupts, statementAt } from '../reader/statement-start.js';
import { matchAt, SourceFile } from '../source/source-file.js';
import { TracedText } from '../source/traced-text.js';
import { Branches } from './branches.js';
import { type ForeignLine, readForeignLine } from './foreign.js';
import { mask, type MaskedText, type Obstacle } from './mask.js';
import { contentsOf, endsSentence, mayOpenBlock, opensBlock } from './sentences.js';
import {
  type Bracket,
  isCode,
  isDeclaration,
  isInterpolated,
  lexAt,
  type Line,
  type Sentence,
  type Token,
  type TokenKind,
} from './tokens.js';

const GAP = /[ \t]*/y;

interface State {
  readonly block?: StatementSpec;
  readonly sentence?: Sentence;
  readonly bracket?: Bracket;
  readonly previous?: Token;
  /** How many of MATLAB's `if`, `for` and the like are open. */
  readonly nesting: number;
  /** The last statement if it was foreign, and the line on which it began. */
  readonly foreign?: ForeignLine & { readonly head: Line };
}

/** Splits unexpanded text into lines of tokens, telling statements from MATLAB as the parser does. */
export function scan(text: string): Line[] | Obstacle {
  const masked = mask(text);
  return masked.kind === 'masked' ? new Scanner(masked).read() : masked;
}

class Scanner {
  private readonly cursor: Cursor;
  private readonly branches: Branches<State>;
  private readonly lines: Line[] = [];
  private line: Line = { tokens: [], ending: '', level: 0 };
  private state: State = { nesting: 0 };
  private offset = 0;
  private gap = '';
  private directivesRead = 0;

  constructor(private readonly source: MaskedText) {
    // A second byte-order mark would be dropped, which would move every offset.
    const file = new SourceFile('', source.text.replace(/^\uFEFF/, '\f'));
    const traced = new TracedText(file);
    traced.copy({ file, start: 0, end: file.text.length });
    this.cursor = new Cursor(traced);
    this.branches = new Branches(this.cursor.declared);
  }

  read(): Line[] | Obstacle {
    const { text, original } = this.source;
    for (;;) {
      this.gap = matchAt(GAP, text, this.offset)?.[0] ?? '';
      this.offset += this.gap.length;
      if (this.offset >= text.length) return [...this.lines, this.line];
      if (text[this.offset] === '\n') {
        const isPair = original.startsWith('\r\n', Math.max(0, this.offset - 1));
        this.line.ending = isPair ? '\r\n' : original[this.offset];
        this.lines.push(this.line);
        this.line = { tokens: [], ending: '', level: 0 };
        this.offset++;
      } else if (!this.readDirective()) {
        const { kind, end } = lexAt(text, this.offset);
        if (kind === 'unclosed') return { kind: 'unclosed-comment', offset: this.offset };
        if (kind === 'comment' || kind === 'blank') this.add(kind, end);
        else this.readCode(kind, end);
      }
    }
  }

  private readDirective(): boolean {
    const { directives } = this.source;
    // Those inside a comment or a foreign line still open and close branches.
    for (; directives[this.directivesRead]?.start < this.offset; this.directivesRead++)
      this.branches.follow(directives[this.directivesRead].name, this.line, this.state);
    const directive = directives.at(this.directivesRead);
    if (directive?.start !== this.offset) return false;
    this.directivesRead++;
    this.add('directive', directive.end);
    const { state, opener } = this.branches.follow(directive.name, this.line, this.state);
    [this.state, this.line.opener] = [state, opener];
    return true;
  }

  private readCode(kind: TokenKind, end: number): void {
    if (this.state.sentence && this.lacksSemicolon()) this.endSentence();
    const sentence = this.state.sentence ?? this.startSentence();
    if (!sentence) return this.readForeign();
    if (sentence.spec?.form === 'verbatim') return this.readVerbatim();

    const inside = this.state.bracket;
    const bracket = kind === 'close' ? inside?.outer : inside;
    this.state = {
      block: this.state.block,
      nesting: this.state.nesting,
      sentence,
      bracket,
      previous: this.state.previous,
    };
    const token = this.add(kind, end);
    const opened = kind === 'open' && {
      holds: contentsOf(token),
      isSquare: token.text === '[',
      line: this.lines.length,
      outer: bracket,
    };
    this.state = { ...this.state, previous: token, bracket: opened || bracket };

    const isName = kind === 'name' && token.previous && !bracket && !isInterpolated(token);
    if (isName && isDeclaration(sentence)) this.branches.declare(token.text);
    // An equation is laid out apart from its tags.
    const endsTags = token.text === ']' && inside?.holds === 'tags' && sentence.role === 'entry';
    if (endsTags || endsSentence(token, sentence)) this.endSentence();
  }

  /** Whether the line starts something new though a sentence is open. */
  private lacksSemicolon(): boolean {
    const { cursor, offset } = this;
    const { sentence, bracket, previous } = this.state;
    const word = cursor.wordAt(offset);
    if (sentence?.role === 'entry') return word.toLowerCase() === 'end';
    if (sentence?.role === 'end') return cursor.text[offset] !== ';';
    if (bracket || this.line.tokens.some(isCode) || /^[-+*/^=<>]/.test(previous?.text ?? '')) return false;
    const spec = sentence?.spec;
    if (spec && (spec.semicolonOptional || mayOpenBlock(spec))) return !'(;'.includes(cursor.text[offset]);
    if (word === '') return false;
    return this.isAssigned(word) || interrupts(cursor, offset, isDeclaration(sentence));
  }

  /** The sentence that starts here, unless the text may be MATLAB's. */
  private startSentence(): Sentence | undefined {
    const { cursor, offset } = this;
    const { block, foreign } = this.state;
    const name = cursor.wordAt(offset);
    const word = name.toLowerCase();
    if (block) {
      const isOwn = SHOCK_WORDS.includes(word) && ['shocks', 'opaque-block'].includes(block.form);
      if (word !== 'end' && (isOwn || !interrupts(cursor, offset)))
        return { role: 'entry', spec: block, word };
      this.state = { nesting: this.state.nesting };
      if (word === 'end') return { role: 'end', word };
    }
    const spec = statementAt(cursor, offset, name);
    if (spec) return spec.form === 'function' ? undefined : { role: 'head', spec, word };
    if (cursor.text[offset] === ';') return { role: 'end', word };
    const isDeclared = cursor.declared.has(name) && this.source.original.startsWith(name, offset);
    return isDeclared && this.isAssigned(name) && !foreign?.brackets
      ? { role: 'assignment', word }
      : undefined;
  }

  private isAssigned(word: string): boolean {
    return assignsAt(this.cursor, this.cursor.afterBlanks(this.offset + word.length));
  }

  private endSentence(): void {
    const { sentence, previous, nesting, block } = this.state;
    const opens = sentence?.role === 'head' && sentence.spec && opensBlock(sentence.spec, previous);
    this.state = { nesting, block: opens ? sentence.spec : block };
  }

  private readForeign(): void {
    const { foreign: last, nesting } = this.state;
    const read = readForeignLine(this.cursor, this.offset, last?.brackets ?? 0);
    const continues =
      last && (last.brackets > 0 || last.dangles || /[-+*/^=]/.test(this.cursor.text[this.offset]));
    if (continues) this.line.continues = last.head;
    if (read.stepsOut) this.state = { nesting: Math.max(0, nesting - 1) };
    this.add('foreign', read.end);
    this.state = {
      nesting: Math.max(0, nesting + read.opens),
      foreign: { ...read, head: continues ? last.head : this.line },
    };
  }

  private readVerbatim(): void {
    const { cursor } = this;
    cursor.offset = this.offset;
    readVerbatim(cursor);
    this.add('foreign', cursor.offset);
  }

  private add(kind: TokenKind, end: number): Token {
    const { block, nesting, sentence, bracket, previous } = this.state;
    const { offset, gap, line } = this;
    const written = this.source.original.slice(offset, end);
    const text = kind === 'blank' ? written : withoutTrailingSpace(written);
    const token = { kind, text, offset, gap, sentence, bracket, previous };
    if (line.tokens.length === 0) line.level = this.branches.depth + nesting + Number(block !== undefined);
    line.tokens.push(token);
    this.offset += text.length;
    return token;
  }
}

function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 1 && ' \t\r\n'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}
