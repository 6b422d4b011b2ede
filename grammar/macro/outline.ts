import { endOfLine, matchAt, type Place, type SourceFile } from '../source/source-file.js';
import { failure, limitFailure, MACRO_LIMITS, MacroFailure } from './failure.js';
import { macroParser } from './parser.js';
import type { MacroExpression, MacroNode } from './tree.js';

export const DIRECTIVES = [
  'define',
  'if',
  'ifdef',
  'ifndef',
  'elseif',
  'else',
  'endif',
  'for',
  'endfor',
  'include',
  'includepath',
  'echo',
  'error',
  'echomacrovars',
  'line',
];

/** A directive counts only at the start of a line. Comments hide neither it nor `@{`. */
export const MACRO_START = /(?<![^\n])[ \t\u00A0]*@#[ \t]*(\w*)|@\{/g;
export const SUBSTITUTION_END = /(?:"[^"\n]*"|[^"}@;])*\}/y;
export const CONTINUED = /\\\\[ \t]*(?:\/\/.*)?$/;

interface OpenBlock {
  readonly node: MacroNode & { readonly kind: 'if' | 'for' };
  body: MacroNode[];
}

/** Splits a file into text, substitutions and nested directives. */
export function outline(file: SourceFile, report: (failure: MacroFailure) => void): MacroNode[] {
  return new Outliner(file, report).read();
}

class Outliner {
  private readonly top: MacroNode[] = [];
  private readonly open: OpenBlock[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly report: (failure: MacroFailure) => void,
  ) {}

  read(): MacroNode[] {
    const { text } = this.file;
    for (let at = 0; at < text.length;) {
      const match = matchAt(MACRO_START, text, at);
      const end = match?.index ?? text.length;
      if (end > at) this.add({ kind: 'text', place: this.place(at, end) });
      if (!match) break;
      at = match[0] === '@{' ? this.substitution(match.index) : this.directive(match);
    }
    while (this.open.length > 0) this.abandonBlock();
    return this.top;
  }

  private substitution(start: number): number {
    const inside = start + '@{'.length;
    const body = matchAt(SUBSTITUTION_END, this.file.text, inside);
    const place = this.place(start, inside + (body?.[0].length ?? 0));
    this.guard(place, () => {
      if (!body) throw failure({ kind: 'unclosed', opener: '@{', closer: '}' });
      this.add({ kind: 'substitution', value: this.expression(this.place(inside, place.end - 1)), place });
    });
    return place.end;
  }

  private directive(match: RegExpExecArray): number {
    const { text } = this.file;
    const start = match.index + match[0].length;
    let [line, end] = [start, endOfLine(text, start)];
    while (end < text.length && CONTINUED.test(text.slice(line, end)))
      [line, end] = [end + 1, endOfLine(text, end + 1)];
    const place = this.place(match.index + match[0].indexOf('@'), end);
    const name = match[1].toLowerCase();
    const defines = name === 'define' ? /\w+/.exec(text.slice(start, end))?.[0] : undefined;
    this.guard(place, () => this.interpret(name, this.place(start, end), place), defines);
    return end + 1;
  }

  private interpret(name: string, rest: Place, place: Place): void {
    const parser = macroParser();
    switch (name) {
      case 'define':
        return this.add({ kind: name, definition: parser.read(rest, () => parser.definition()), place });
      case 'include':
      case 'includepath':
      case 'echo':
      case 'error':
        return this.add({ kind: name, value: this.expression(rest), place });
      case 'echomacrovars':
        return this.add({ kind: name, names: parser.read(rest, () => parser.listedNames()), place });
      case 'if':
      case 'ifdef':
      case 'ifndef':
        this.begin({ kind: 'if', branches: [], place }, []);
        return this.branch(name, rest);
      case 'elseif':
      case 'else':
        return this.branch(name, rest);
      case 'for':
        return this.loop(rest, place);
      case 'endif':
      case 'endfor':
        this.innermost(name === 'endif' ? 'if' : 'for', name);
        this.open.pop();
        return this.nothing(rest);
      case 'line':
        return;
      default:
        throw failure({ kind: 'unknown-directive', name, known: DIRECTIVES });
    }
  }

  private branch(name: string, rest: Place): void {
    const block = this.innermost('if', name);
    if (block.node.kind !== 'if') return;
    const { branches } = block.node;
    if (branches.length > 0 && !branches[branches.length - 1].condition) {
      throw failure({ kind: 'unopened', directive: `@#${name}`, opener: '@#if' });
    }
    // Until the condition has been read, the body belongs to no branch.
    const body: MacroNode[] = (block.body = []);
    if (name === 'else') this.nothing(rest);
    branches.push({ condition: name === 'else' ? undefined : this.condition(name, rest), body });
  }

  private condition(name: string, rest: Place): MacroExpression {
    if (!name.endsWith('def')) return this.expression(rest);
    const parser = macroParser();
    const operand = parser.read(rest, () => parser.definedName());
    return name === 'ifdef' ? operand : { kind: 'unary', operator: '!', operand, place: rest };
  }

  private loop(rest: Place, place: Place): void {
    const parser = macroParser();
    const body: MacroNode[] = [];
    try {
      this.begin({ kind: 'for', loop: parser.read(rest, () => parser.loop()), body, place }, body);
    } catch (error) {
      // An empty loop stands in, so that the `@#endfor` still has its match.
      const source: MacroExpression = { kind: 'array', items: [], place };
      this.open.push({ node: { kind: 'for', loop: { names: [], source }, body, place }, body });
      throw error;
    }
  }

  private begin(node: OpenBlock['node'], body: MacroNode[]): void {
    if (this.open.length === MACRO_LIMITS.nesting) this.report(limitFailure('nesting', node.place));
    if (this.open.length < MACRO_LIMITS.nesting) this.add(node);
    this.open.push({ node, body });
  }

  /** The block that a directive continues or closes. Any block left open inside it is reported. */
  private innermost(kind: 'if' | 'for', directive: string): OpenBlock {
    const index = this.open.findLastIndex(({ node }) => node.kind === kind);
    if (index < 0) throw failure({ kind: 'unopened', directive: `@#${directive}`, opener: `@#${kind}` });
    while (this.open.length > index + 1) this.abandonBlock();
    return this.open[index];
  }

  private abandonBlock(): void {
    const [{ node }] = this.open.splice(-1);
    this.report(
      failure({ kind: 'unclosed', opener: `@#${node.kind}`, closer: `@#end${node.kind}` }, node.place),
    );
  }

  private nothing(rest: Place): void {
    const found = /^\s*(?!\/\/)(\S+)/.exec(this.file.text.slice(rest.start, rest.end))?.[1];
    if (found) throw failure({ kind: 'unexpected', found, expected: 'end-of-directive' });
  }

  private expression(place: Place): MacroExpression {
    const parser = macroParser();
    return parser.read(place, () => parser.expression());
  }

  private guard(place: Place, read: () => void, defines?: string): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof MacroFailure)) throw error;
      error.place ??= place;
      this.report(error);
      if (defines) this.add({ kind: 'broken', defines, place });
    }
  }

  private add(node: MacroNode): void {
    (this.open.at(-1)?.body ?? this.top).push(node);
  }

  private place(start: number, end: number): Place {
    return { file: this.file, start, end };
  }
}
