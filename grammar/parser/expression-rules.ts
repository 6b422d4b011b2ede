import { EmbeddedActionsParser, type IOrAlt, type IToken } from 'chevrotain';
import { DEEPEST_NESTING, endOf, numberOf, parserConfig, Rejection } from '../source/attempt.js';
import { SourceFile } from '../source/source-file.js';
import { TracedText } from '../source/traced-text.js';
import type { BinaryOperator, Expression, Identifier, Span } from '../syntax/index.js';
import { bindingOf } from './precedence.js';
import type { Tokens } from './tokens.js';

/** The value of `inf` or `nan`, in any case. */
export function namedNumber(name: string): number | undefined {
  if (name.length !== 3) return undefined;
  const lower = name.toLowerCase();
  if (lower === 'inf') return Infinity;
  return lower === 'nan' ? NaN : undefined;
}

/** The rules for expressions. Chevrotain runs each once on dummy tokens; `ACTION` marks what it must skip then. */
export abstract class ExpressionRules extends EmbeddedActionsParser {
  protected source = new TracedText(new SourceFile('', ''));
  protected depth = 0;
  private primaries?: IOrAlt<Expression>[];

  constructor(
    readonly t: Tokens,
    validate: boolean,
  ) {
    super(Object.values(t), parserConfig('end-of-statement', validate));
  }

  /** Precedence climbing: a run of operators at one level is a loop, so a long sum needs no stack. */
  readonly expression = this.RULE('expression', (loosest: number = 0): Expression => {
    const first = this.LA(1);
    let left = this.SUBRULE(this.factor);
    this.MANY({
      GATE: () => bindingOf(this.LA(1).image) > loosest,
      DEF: () => {
        const operator = this.CONSUME(this.t.Infix).image as BinaryOperator;
        this.descend();
        const right = this.SUBRULE(this.expression, { ARGS: [bindingOf(operator)] });
        this.depth--;
        left = { kind: 'binary', operator, left, right, span: this.spanFrom(first) };
      },
    });
    return left;
  });

  /** `-a^b` is `-(a^b)` and `a^-b^c` is `a^(-(b^c))`, but `a^b^c` is refused, all as in Dynare. */
  private readonly factor = this.RULE('factor', (isExponent: boolean = false): Expression => {
    const first = this.descend();
    const result = this.OR<Expression>({
      DEF: [
        {
          ALT: () => {
            const left = this.SUBRULE(this.primary);
            const right = this.OPTION(() => {
              const caret = this.CONSUME(this.t.Power);
              if (isExponent) throw new Rejection(caret, 'chained-power');
              return this.SUBRULE(this.factor, { ARGS: [true] });
            });
            return right ? { kind: 'binary', operator: '^', left, right, span: this.spanFrom(first) } : left;
          },
        },
        {
          ALT: () => {
            const operator = this.CONSUME(this.t.Sign).image as '+' | '-';
            return {
              kind: 'unary',
              operator,
              operand: this.SUBRULE2(this.factor),
              span: this.spanFrom(first),
            };
          },
        },
      ],
      ERR_MSG: 'expression',
    });
    this.depth--;
    return result;
  });

  private readonly primary = this.RULE('primary', (): Expression => {
    this.primaries ??= [
      { ALT: () => this.SUBRULE(this.named) },
      { ALT: () => this.numberAt(this.CONSUME(this.t.Numeral)) },
      { ALT: () => this.SUBRULE(this.bracketed) },
    ];
    return this.OR(this.primaries);
  });

  protected readonly bracketed = this.RULE('bracketed', (): Expression => {
    this.CONSUME(this.t.Open);
    const inside = this.SUBRULE(this.expression);
    this.CONSUME(this.t.Close);
    return inside;
  });

  private readonly named = this.RULE('named', (): Expression => {
    const first = this.CONSUME(this.t.Name);
    const [name, span] = [first.image, this.spanFrom(first)];
    const value = namedNumber(name);
    if (value !== undefined) return { kind: 'number', value, span };
    this.OPTION2(() => this.CONSUME(this.t.KindMark));
    const applied = this.OPTION(() =>
      this.OR<Expression>({
        IGNORE_AMBIGUITIES: true,
        DEF: [
          {
            GATE: () => name.toLowerCase() === 'expectation',
            ALT: () => {
              const shift = this.SUBRULE(this.shift);
              const operand = this.SUBRULE(this.bracketed);
              return { kind: 'expectation', shift, operand, span: this.spanFrom(first) };
            },
          },
          {
            ALT: () => {
              const operands = this.SUBRULE(this.operands);
              return { kind: 'call', callee: { name, span }, operands, span: this.spanFrom(first) };
            },
          },
        ],
      }),
    );
    return applied ?? { kind: 'name', name, span };
  });

  private readonly operands = this.RULE('operands', (): Expression[] => {
    this.CONSUME(this.t.Open);
    const operands = [this.SUBRULE(this.expression)];
    this.MANY(() => {
      this.CONSUME(this.t.Comma);
      operands.push(this.SUBRULE2(this.expression));
    });
    this.CONSUME(this.t.Close);
    return operands;
  });

  /** `(-1)` */
  protected readonly shift = this.RULE('shift', (): number => {
    this.CONSUME(this.t.Open);
    const sign = this.OPTION(() => this.CONSUME(this.t.Sign));
    this.ACTION(() => {
      if (!/^\d+$/.test(this.LA(1).image)) throw new Rejection(this.LA(1), 'integer');
    });
    const size = Number(this.CONSUME(this.t.Numeral).image);
    this.CONSUME(this.t.Close);
    return sign?.image === '-' ? 0 - size : size;
  });

  protected readonly identifier = this.RULE('identifier', (): Identifier => {
    const token = this.CONSUME(this.t.Name);
    return { name: token.image, span: this.spanFrom(token) };
  });

  protected numberAt(token: IToken): Expression {
    return { kind: 'number', value: numberOf(token.image), span: this.spanFrom(token) };
  }

  /** Counts one more level of nesting, which the caller takes off again, and gives the next token. */
  protected descend(): IToken {
    const next = this.LA(1);
    if (++this.depth > DEEPEST_NESTING) throw new Rejection(next, 'too-deep');
    return next;
  }

  /** From `first` to the last token consumed. */
  protected spanFrom(first: IToken): Span {
    return this.source.span(first.startOffset, endOf(this.LA(0)));
  }
}
