import { EmbeddedActionsParser, type IToken, Lexer } from 'chevrotain';
import { attempt, endOf, numberOf, parserConfig, Rejection } from '../source/attempt.js';
import { type Place, SourceFile } from '../source/source-file.js';
import type { MacroType } from '../syntax/index.js';
import { failure, limitFailure, MACRO_LIMITS, MacroFailure } from './failure.js';
import { createMacroTokens } from './tokens.js';
import type { Definition, Loop, MacroExpression } from './tree.js';

/** From the loosest binding to the tightest. Signs, casts and `^` bind tighter still. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['in'],
  [':'],
  ['|'],
  ['&'],
  ['+', '-'],
  ['*', '/'],
];

function levelOf(token: IToken): number {
  const operator = token.image.toLowerCase();
  return LEVELS.findIndex((level) => level.includes(operator));
}

/** Parses what follows a directive's name, or stands inside `@{...}`. */
export class MacroParser extends EmbeddedActionsParser {
  private readonly lexer: Lexer;
  private source: Place = { file: new SourceFile('', ''), start: 0, end: 0 };
  private depth = 0;

  constructor(
    validate = false,
    private readonly t = createMacroTokens(),
  ) {
    super(Object.values(t), parserConfig('end-of-directive', validate));
    this.lexer = new Lexer(Object.values(t), {
      positionTracking: 'onlyOffset',
      skipValidations: !validate,
      ensureOptimizations: validate,
    });
    this.performSelfAnalysis();
  }

  /** Reads all of `source` by one rule, or throws a `MacroFailure`. */
  read<T>(source: Place, rule: () => T): T {
    const { tokens } = this.lexer.tokenize(source.file.text.slice(source.start, source.end));
    [this.source, this.depth] = [source, 0];
    const result = attempt(this, tokens, rule);
    if (!result.mismatch) return result.value;
    const { token, expected } = result.mismatch;
    const found = tokens.includes(token) ? token.image : undefined;
    const place = found ? this.placeOf(token, token) : source;
    if (expected === 'too-deep') throw limitFailure('nesting', place);
    if (expected === 'chained-power') throw new MacroFailure({ kind: expected }, place);
    throw failure({ kind: 'unexpected', found, expected }, place);
  }

  readonly expression = this.RULE('expression', (loosest: number = 0): MacroExpression => {
    const first = this.LA(1);
    let left = this.SUBRULE(this.prefixed);
    let chain: MacroExpression | undefined;
    this.MANY({
      GATE: () => levelOf(this.LA(1)) >= loosest,
      DEF: () => {
        const token = this.CONSUME(this.t.Infix);
        this.descend();
        const right = this.SUBRULE(this.expression, { ARGS: [levelOf(token) + 1] });
        this.depth--;
        this.ACTION(() => {
          const [operator, place] = [token.image.toLowerCase(), this.placeOf(first)];
          const bounds = chain?.kind === 'range' && chain.bounds.length === 2 ? chain.bounds : [left];
          left = chain =
            operator === ':'
              ? { kind: 'range', bounds: [...bounds, right], place }
              : { kind: 'binary', operator, left, right, place };
        });
      },
    });
    return left;
  });

  readonly definition = this.RULE('definition', (): Definition => {
    const name = this.CONSUME(this.t.Name).image;
    const parameters = this.OPTION(() => this.SUBRULE(this.bracketedNames));
    const value = this.OPTION2(() => {
      this.CONSUME(this.t.Equals);
      return this.SUBRULE(this.expression);
    });
    this.ACTION(() => {
      if (parameters && !value) throw new Rejection(this.LA(1), '=');
    });
    return { name, parameters, value };
  });

  readonly loop = this.RULE('loop', (): Loop => {
    const names = this.OR({
      DEF: [
        { ALT: () => [this.CONSUME(this.t.Name).image] },
        { ALT: () => this.SUBRULE(this.bracketedNames) },
      ],
      ERR_MSG: 'name',
    });
    this.CONSUME(this.t.In);
    const source = this.SUBRULE(this.expression);
    return { names, source, filter: this.OPTION(() => this.SUBRULE(this.filter)) };
  });

  /** The name after `@#ifdef`, as the condition that it stands for. */
  readonly definedName = this.RULE('definedName', (): MacroExpression => {
    const name = this.CONSUME(this.t.Name);
    return { kind: 'defined', name: name.image, place: this.placeOf(name) };
  });

  /** What follows `@#echomacrovars`. Its `(save)` only concerns MATLAB. */
  readonly listedNames = this.RULE('listedNames', (): string[] => {
    const names: string[] = [];
    this.OPTION(() => this.SUBRULE(this.bracketedNames));
    this.MANY(() => names.push(this.CONSUME(this.t.Name).image));
    return names;
  });

  private readonly bracketedNames = this.RULE('bracketedNames', (): string[] => {
    const names: string[] = [];
    this.CONSUME(this.t.Open);
    this.MANY_SEP({ SEP: this.t.Comma, DEF: () => names.push(this.CONSUME(this.t.Name).image) });
    this.CONSUME(this.t.Close);
    return names;
  });

  private readonly filter = this.RULE('filter', (): MacroExpression => {
    this.CONSUME(this.t.When);
    return this.SUBRULE(this.expression);
  });

  private readonly prefixed = this.RULE('prefixed', (isExponent: boolean = false): MacroExpression => {
    const first = this.descend();
    const result = this.OR<MacroExpression>({
      DEF: [
        {
          ALT: () => {
            const prefix = this.CONSUME(this.t.Prefix);
            const operand = this.SUBRULE(this.prefixed);
            const place = this.placeOf(first);
            if (prefix.tokenType !== this.t.Cast)
              return { kind: 'unary', operator: prefix.image, operand, place };
            const to = prefix.image.slice(1, -1).trim().toLowerCase().replace('bool', 'boolean') as MacroType;
            return { kind: 'cast', to, operand, place };
          },
        },
        {
          ALT: () => {
            const left = this.SUBRULE(this.primary);
            const right = this.OPTION(() => {
              const caret = this.CONSUME(this.t.Power);
              if (isExponent) throw new Rejection(caret, 'chained-power');
              return this.SUBRULE2(this.prefixed, { ARGS: [true] });
            });
            return right ? { kind: 'binary', operator: '^', left, right, place: this.placeOf(first) } : left;
          },
        },
      ],
      ERR_MSG: 'expression',
    });
    this.depth--;
    return result;
  });

  private readonly primary = this.RULE('primary', (): MacroExpression =>
    this.OR([
      {
        ALT: () =>
          this.literal(this.CONSUME(this.t.Numeral), (image) =>
            /^inf/i.test(image) ? Infinity : numberOf(image),
          ),
      },
      { ALT: () => this.literal(this.CONSUME(this.t.Truth), (image) => image.toLowerCase() === 'true') },
      { ALT: () => this.literal(this.CONSUME(this.t.Text), (image) => image.slice(1, -1)) },
      { ALT: () => this.SUBRULE(this.named) },
      { ALT: () => this.SUBRULE(this.roundBrackets) },
      { ALT: () => this.SUBRULE(this.squareBrackets) },
      {
        ALT: () => {
          this.CONSUME(this.t.Defined);
          this.CONSUME(this.t.Open);
          const test = this.SUBRULE(this.definedName);
          this.CONSUME(this.t.Close);
          return test;
        },
      },
    ]),
  );

  private readonly named = this.RULE('named', (): MacroExpression => {
    const first = this.CONSUME(this.t.Name);
    let target: MacroExpression = { kind: 'variable', name: first.image, place: this.placeOf(first) };
    this.OPTION(() => {
      this.CONSUME(this.t.Open);
      const operands = this.SUBRULE(this.items);
      this.CONSUME(this.t.Close);
      target = { kind: 'call', name: first.image, operands, place: this.placeOf(first) };
    });
    this.MANY(() => {
      this.CONSUME(this.t.OpenSquare);
      const indices = this.SUBRULE2(this.items);
      this.CONSUME(this.t.CloseSquare);
      target = { kind: 'index', target, indices, place: this.placeOf(first) };
    });
    return target;
  });

  /** Expressions between commas; a comma may follow the last. */
  private readonly items = this.RULE('items', (): MacroExpression[] => {
    const items: MacroExpression[] = [];
    this.MANY({
      GATE: () => items.length === 0 || this.LA(0).tokenType === this.t.Comma,
      DEF: () => {
        items.push(this.SUBRULE(this.expression));
        this.OPTION(() => this.CONSUME(this.t.Comma));
      },
    });
    return items;
  });

  private readonly roundBrackets = this.RULE('roundBrackets', (): MacroExpression => {
    const first = this.CONSUME(this.t.Open);
    const items = this.SUBRULE(this.items);
    const isTuple = items.length !== 1 || this.LA(0).tokenType === this.t.Comma;
    this.CONSUME(this.t.Close);
    return isTuple ? { kind: 'tuple', items, place: this.placeOf(first) } : items[0];
  });

  private readonly squareBrackets = this.RULE('squareBrackets', (): MacroExpression => {
    const first = this.CONSUME(this.t.OpenSquare);
    const items = this.SUBRULE(this.items);
    const GATE = () => items.length === 1;
    const mapping = this.OPTION({
      GATE,
      DEF: () => {
        this.CONSUME(this.t.For);
        return this.SUBRULE(this.loop);
      },
    });
    const when = this.LA(1);
    const filter = this.OPTION2({ GATE: () => GATE() && !mapping, DEF: () => this.SUBRULE(this.filter) });
    this.CONSUME(this.t.CloseSquare);
    return this.ACTION(() => {
      const place = this.placeOf(first);
      if (mapping) return { kind: 'comprehension', loop: mapping, result: items[0], place };
      if (filter) return { kind: 'comprehension', loop: { ...asLoop(items[0], when), filter }, place };
      return { kind: 'array', items, place };
    });
  });

  private descend(): IToken {
    if (++this.depth > MACRO_LIMITS.nesting) throw new Rejection(this.LA(1), 'too-deep');
    return this.LA(1);
  }

  private literal(token: IToken, read: (image: string) => boolean | number | string): MacroExpression {
    return { kind: 'literal', value: read(token.image), place: this.placeOf(token) };
  }

  private placeOf(first: IToken, last = this.LA(0)): Place {
    const { file, start } = this.source;
    return { file, start: start + first.startOffset, end: start + endOf(last) };
  }
}

/** In `[x in xs when ...]`, only the `when` shows that `x in xs` was no test of membership. */
function asLoop(head: MacroExpression, when: IToken): Loop {
  if (head.kind !== 'binary' || head.operator !== 'in') throw new Rejection(when, 'in');
  const names = (head.left.kind === 'tuple' ? head.left.items : [head.left]).map((item) => {
    if (item.kind !== 'variable') throw new Rejection(when, 'name');
    return item.name;
  });
  return { names, source: head.right };
}

let shared: MacroParser | undefined;

export function macroParser(): MacroParser {
  return (shared ??= new MacroParser());
}
