import { findOption, type OptionSpec, type StatementSpec, VIEW_SOURCE } from '../../grammar/index.js';
import { type Sentence, SHOCK_WORDS } from './sentences.js';
import type { Role, Token } from './tokens.js';

/** The words that join the parts of a view. */
export const VIEW_JOINS = ['in', 'from', 'using', 'anticipated'];

/** A bracket that is still open. */
export interface Bracket {
  readonly mark: string;
  /** The token before it. */
  readonly owner?: Token;
  /** The tokens since the bracket or its last comma, without those inside further brackets. */
  item: Token[];
  /** The first token of each earlier item. */
  readonly earlier: (Token | undefined)[];
}

/** Where a token stands in its sentence. The first bracket is the sentence itself. */
export class Nesting {
  readonly brackets: Bracket[] = [{ mark: '', item: [], earlier: [] }];
  previous?: Token;
  count = 0;

  constructor(readonly sentence: Sentence) {}

  get innermost(): Bracket {
    return this.brackets[this.brackets.length - 1];
  }

  /** The statement whose options the outermost bracket holds, if it holds any. */
  get optionsOf(): StatementSpec | undefined {
    const { kind, spec, tokens } = this.sentence;
    const bracket = this.brackets.at(1);
    if (bracket?.mark !== '(' || bracket.owner?.role !== 'keyword') return undefined;
    if (kind === 'head') return bracket.owner === tokens[0] ? spec : undefined;
    return bracket.owner.text.toLowerCase() === VIEW_SOURCE.keyword ? VIEW_SOURCE : undefined;
  }

  /** The option whose value this is. */
  get option(): OptionSpec | undefined {
    const { optionsOf } = this;
    const item = this.brackets.at(1)?.item ?? [];
    return optionsOf && item.at(1)?.text === '=' ? findOption(optionsOf, item[0].text) : undefined;
  }

  /** Whether this is inside the tags of a declared name or of an equation. */
  get isInTags(): boolean {
    const { kind, spec } = this.sentence;
    const bracket = this.brackets.at(1);
    if (kind === 'head') return spec?.form === 'declaration' && bracket !== undefined && !this.optionsOf;
    return spec?.form === 'equations' && bracket?.mark === '[';
  }

  pass(token: Token): void {
    const { innermost, brackets } = this;
    if (token.text === '(' || token.text === '[') {
      brackets.push({ mark: token.text, owner: this.previous, item: [], earlier: [] });
    } else if ((token.text === ')' || token.text === ']') && brackets.length > 1) brackets.pop();
    else if (token.text === ',') {
      innermost.earlier.push(innermost.item.at(0));
      innermost.item = [];
    } else innermost.item.push(token);
    this.previous = token;
    this.count++;
  }
}

/** Gives each word of a sentence its role. */
export function assignRoles(sentence: Sentence): void {
  const nesting = new Nesting(sentence);
  sentence.tokens.forEach((token, index) => {
    if (token.kind === 'word') token.role = roleAt(nesting, token, sentence.tokens.at(index + 1));
    nesting.pass(token);
  });
}

function roleAt(nesting: Nesting, token: Token, next?: Token): Role {
  const { sentence, previous, count } = nesting;
  if (sentence.kind === 'matlab' || previous?.text === '.') return 'matlab';
  if (sentence.kind === 'end') return 'keyword';
  if (sentence.kind === 'assignment') return count === 0 && next?.text === '=' ? 'target' : 'name';
  // The `p` of `alpha|p`.
  if (previous?.text === '|') return 'value';
  if (nesting.isInTags) return 'tag';
  if (nesting.optionsOf) return roleInOptions(nesting, next);
  if (sentence.kind === 'entry') return roleInEntry(nesting, token.text.toLowerCase(), next);
  if (token.start === sentence.start) return 'keyword';
  return sentence.spec?.form === 'declaration' ? 'declared' : 'name';
}

function roleInOptions({ optionsOf, option, brackets }: Nesting, next?: Token): Role {
  if (brackets.length === 2 && brackets[1].item.length === 0) {
    return optionsOf?.positional && next?.text !== '=' ? 'value' : 'option';
  }
  return option === undefined || ['list', 'expression', 'any'].includes(option.type) ? 'name' : 'value';
}

function roleInEntry({ sentence, count, previous, brackets }: Nesting, word: string, next?: Token): Role {
  const isOutside = brackets.length === 1;
  switch (sentence.spec?.form) {
    case 'equations':
      return previous?.text === '#' ? 'declared' : 'name';
    case 'assignments':
    case 'history':
      if (count === 0 || (brackets.at(1)?.mark === '[' && !brackets[1].owner)) return 'target';
      return sentence.spec.keyword === 'series' ? 'column' : 'name';
    case 'rows':
      if (count === 0) return next?.kind === 'word' ? 'keyword' : 'name';
      return word.endsWith('_pdf') ? 'shape' : 'name';
    case 'groups':
      return count === 0 ? 'value' : 'name';
    case 'views':
      return count === 0 || (count > 1 && isOutside && VIEW_JOINS.includes(word)) ? 'keyword' : 'name';
    default:
      return count === 0 && SHOCK_WORDS.includes(word) ? 'keyword' : 'name';
  }
}

const MACRO_JOINS = ['in', 'for', 'when', 'true', 'false'];

/** A directive defines the names before its `=`, and a loop those before its `in`. */
export function assignMacroRoles(macros: readonly Token[]): void {
  let isDefining = false;
  for (const token of macros) {
    if (token.kind === 'directive') isDefining = ['define', 'for'].includes(directiveOf(token));
    else if (['=', 'in', '@{'].includes(token.text)) isDefining = false;
    if (token.kind !== 'word') continue;
    token.role = MACRO_JOINS.includes(token.text) ? 'keyword' : isDefining ? 'macro-target' : 'macro';
    if (token.text === 'for') isDefining = true;
  }
}

export function directiveOf({ text }: Token): string {
  return text.slice('@#'.length).trim().toLowerCase();
}
