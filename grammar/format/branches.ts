import type { Line } from './tokens.js';

interface Branching<State> {
  readonly opener: Line;
  readonly before: State;
  /** The names that each branch so far has declared. */
  readonly declared: Set<string>[];
  isExhaustive: boolean;
}

const OPENING = ['if', 'ifdef', 'ifndef', 'for'];
const BRANCHING = ['elseif', 'else'];
const CLOSING = ['endif', 'endfor'];

/**
 * Follows macro conditionals and loops without evaluating them. Every branch is read from the state before
 * the first, and a name counts as declared only where it is so whichever branch is taken.
 */
export class Branches<State> {
  private readonly open: Branching<State>[] = [];

  constructor(private readonly declared: Set<string>) {}

  get depth(): number {
    return this.open.length;
  }

  declare(name: string): void {
    if (this.declared.has(name)) return;
    this.declared.add(name);
    this.open.at(-1)?.declared.at(-1)?.add(name);
  }

  /** The state after a directive, and the line of the directive that it answers, if any. */
  follow(directive: string, line: Line, state: State): { state: State; opener?: Line } {
    if (OPENING.includes(directive))
      this.open.push({ opener: line, before: state, declared: [new Set()], isExhaustive: false });
    const innermost = this.open.at(-1);
    if (!innermost || ![...BRANCHING, ...CLOSING].includes(directive)) return { state };

    const { opener, before, declared } = innermost;
    for (const name of declared[declared.length - 1]) this.declared.delete(name);
    if (BRANCHING.includes(directive)) {
      declared.push(new Set());
      innermost.isExhaustive = directive === 'else';
      return { state: before, opener };
    }
    this.open.pop();
    for (const name of innermost.isExhaustive ? declared[0] : [])
      if (declared.every((names) => names.has(name))) this.declare(name);
    return { state, opener };
  }
}
