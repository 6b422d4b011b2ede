import type { Symbols } from '../check/symbols.js';
import { GREEK } from './commands.js';
import { printName, readDeclaredName, type TexName } from './declared-name.js';
import { Binding, type Formula } from './formula.js';

const ACCENTS = new Set(['hat', 'tilde']);

function word(text: string): string {
  if (GREEK.has(text)) return `\\${text}`;
  return /^([A-Za-z]|\d+)$/.test(text) ? text : `\\mathrm{${text.replace(/_/g, '\\_')}}`;
}

/** `rho_a` is a rho with a subscript, `y_hat` has a hat and `r_star` a star; a name made of words stays as typed. */
export function defaultName(name: string): TexName {
  const [first, ...rest] = name.split('_');
  const [, stem, digits] = /^([A-Za-z]+)(\d*)$/.exec(first) ?? [];
  const isLetter = stem !== undefined && (stem.length === 1 || GREEK.has(stem));
  if (!isLetter || rest.includes('')) return { base: word(name) };
  // `a1` and `a_1` are different names, so only one of them may become a subscript.
  const letter = digits ? `{${word(stem)}${digits}}` : word(stem);
  const accent = ACCENTS.has(rest[0]) ? rest.shift() : undefined;
  const superscript = rest.at(-1) === 'star' ? rest.pop() && '*' : undefined;
  return {
    base: accent ? `\\${accent}{${letter}}` : letter,
    subscript: rest.map(word).join(','),
    superscript,
  };
}

export function timeIndex(shift: number): string {
  return shift === 0 ? 't' : `t${shift > 0 ? '+' : ''}${shift}`;
}

/** How a model's names are written. */
export class Names {
  private readonly known = new Map<string, TexName>();

  constructor(private readonly symbols: Symbols) {}

  /** With a time subscript, if it is given a shift. */
  formula(name: string, shift?: number): Formula {
    const tex = this.lookUp(name);
    const subscript =
      shift === undefined ? tex.subscript : [tex.subscript, timeIndex(shift)].filter(Boolean).join(',');
    return {
      tex: printName({ ...tex, subscript }),
      binding: tex.superscript || tex.compound ? Binding.power : Binding.atom,
      height: 0,
      leadsWithDigit: /^\{*\d/.test(tex.base),
    };
  }

  private lookUp(name: string): TexName {
    let tex = this.known.get(name);
    if (!tex) this.known.set(name, (tex = this.declared(name) ?? defaultName(name)));
    return tex;
  }

  private declared(name: string): TexName | undefined {
    const symbol = this.symbols.get(name);
    const tex = symbol?.tex === undefined ? undefined : readDeclaredName(symbol.tex);
    if (!tex || symbol?.kind === 'parameter') return tex;
    // Some files declare `$c_t$`, which must not get a second t.
    return { ...tex, subscript: tex.subscript?.replace(/(^|,)t$/, '') };
  }
}
