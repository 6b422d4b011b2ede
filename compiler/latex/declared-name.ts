import { DECORATIONS, FRACTIONS, GREEK, SYMBOLS, TEXTS } from './commands.js';

/** A name with its own scripts kept apart, so that a time subscript can join them. */
export interface TexName {
  readonly base: string;
  readonly subscript?: string;
  readonly superscript?: string;
  /** Whether it has several parts, as `\Delta y` does, and so needs brackets under a power. */
  readonly compound?: boolean;
}

/** This also bounds how deep the reader recurses. */
const LONGEST_NAME = 200;
const PLAIN_CHARACTER = /^[A-Za-z0-9+\-*/=<>()[\]|.,:;!?]$/;
const PLAIN_TEXT = /^([A-Za-z0-9+\-*/=()'.,:;!? ]|\\[_%&#])$/;
const OPERATOR = /^([-+/=<>]|\\(cdot|times|pm|mp)$|\\[td]?frac\{)/;

class Unreadable extends Error {}

/** A TeX name rebuilt from the commands that we know; undefined if it is broken or uses any other. */
export function readDeclaredName(tex: string): TexName | undefined {
  if (tex.length > LONGEST_NAME) return undefined;
  const tokens = (tex.match(/\\[A-Za-z]+|\\?[^]/g) ?? []).filter((token) => !/^\\(left|right)$/.test(token));
  try {
    const items = new Reader(tokens).whole();
    return items.length > 0 ? asName(items) : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function printName({ base, subscript, superscript }: TexName): string {
  return base + (subscript ? `_{${subscript}}` : '') + (superscript ? `^{${superscript}}` : '');
}

interface Item extends TexName {
  /** What a pair of braces holds. */
  readonly group?: readonly Item[];
}

function printItems(items: readonly TexName[]): string {
  return items
    .map(printName)
    .reduce((text, next) => text + (/\\[A-Za-z]+$/.test(text) ? ' ' : '') + next, '');
}

function asName(items: readonly Item[]): TexName {
  const { base, subscript, superscript, group } = items[items.length - 1];
  if (items.length === 1 && group?.length && !subscript && !superscript) return asName(group);
  if (items.some((item) => OPERATOR.test(item.base))) return { base: `(${printItems(items)})` };
  if (items.length === 1) return { base, subscript, superscript };
  // The braces keep a switch such as \rm from reaching the rest of the equation.
  return {
    base: `{${printItems([...items.slice(0, -1), { base }])}}`,
    subscript,
    superscript,
    compound: true,
  };
}

class Reader {
  private position = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Item[] {
    const items = this.items();
    if (this.peek() !== undefined || items.every(({ base }) => /^[{}]*$|^\\(rm|bf|it|cal)$/.test(base)))
      throw new Unreadable();
    return items;
  }

  private items(): Item[] {
    const items: Item[] = [];
    while (this.peek() !== undefined && this.peek() !== '}') items.push(this.scripted(this.atom()));
    return items;
  }

  private scripted(item: Item): Item {
    let [subscript, superscript, primes]: [string | undefined, string | undefined, string] = [
      undefined,
      undefined,
      '',
    ];
    for (let mark = this.peek(); mark === '_' || mark === '^' || mark === "'"; mark = this.peek()) {
      this.position++;
      if (mark === "'") primes += '\\prime ';
      else if (mark === '_' && subscript === undefined) subscript = this.argument();
      else if (mark === '^' && superscript === undefined) superscript = this.argument();
      else throw new Unreadable();
    }
    return { ...item, subscript, superscript: (primes + (superscript ?? '')).trim() };
  }

  private atom(): Item {
    const token = this.take();
    if (token === '{') {
      const group = this.items();
      this.take();
      return { base: `{${printItems(group)}}`, group };
    }
    if (PLAIN_CHARACTER.test(token)) return { base: token };
    const command = token.startsWith('\\') ? token.slice(1) : '';
    if (command === ' ') return { base: '\\,' };
    if (GREEK.has(command) || SYMBOLS.has(command)) return { base: token };
    if (DECORATIONS.has(command)) return { base: `${token}{${this.argument()}}` };
    if (FRACTIONS.has(command)) return { base: `\\tfrac{${this.argument()}}{${this.argument()}}` };
    if (TEXTS.has(command)) return { base: `${token}{${this.text()}}` };
    throw new Unreadable();
  }

  private argument(): string {
    const { base, group } = this.atom();
    return group ? printItems(group) : base;
  }

  private text(): string {
    if (this.take() !== '{') throw new Unreadable();
    const end = this.tokens.indexOf('}', this.position);
    const text = this.tokens.slice(this.position, end);
    if (end < 0 || !text.every((token) => PLAIN_TEXT.test(token))) throw new Unreadable();
    this.position = end + 1;
    return text.join('');
  }

  private peek(): string | undefined {
    while (/^\s$/.test(this.tokens[this.position] ?? '')) this.position++;
    return this.tokens[this.position];
  }

  private take(): string {
    const token = this.peek();
    if (token === undefined) throw new Unreadable();
    this.position++;
    return token;
  }
}
