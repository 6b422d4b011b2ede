import { EmbeddedActionsParser, tokenMatcher, type IToken, type TokenType } from 'chevrotain';
import { numeral, text } from './literals.js';
import { join, type Locator } from './locate.js';
import { binary, groupByPrecedence } from './precedence.js';
import type { MatlabExpression as Node } from './syntax.js';
import type { Kinds } from './tokens.js';

/** Reads one expression from the front of a list of tokens. Chains are loops, so only brackets recurse. */
export class ExpressionParser extends EmbeddedActionsParser {
  private locate: Locator = () => ({ file: '', line: 1, column: 1, endLine: 1, endColumn: 1 });

  constructor(private readonly kinds: Kinds) {
    super(Object.values(kinds), { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  /** The expression and the tokens left after it. */
  read(tokens: IToken[], locate: Locator): { expression: Node; rest: IToken[] } | undefined {
    this.input = tokens;
    this.locate = locate;
    const found = this.front();
    const failed = this.errors.some((error) => error.name !== 'NotAllInputParsedException');
    this.input = [];
    if (failed) return undefined;
    const next = tokens.indexOf(found.next);
    return { expression: found.expression, rest: next < 0 ? [] : tokens.slice(next) };
  }

  private front = this.RULE('front', () => ({ expression: this.SUBRULE(this.expression), next: this.LA(1) }));

  private expression = this.RULE('expression', (): Node => {
    const operands = [this.SUBRULE(this.operand)];
    const operators: string[] = [];
    this.MANY(() => {
      operators.push(this.CONSUME(this.kinds.Infix).image);
      operands.push(this.SUBRULE2(this.operand));
    });
    return this.ACTION(() => (operators.length ? groupByPrecedence(operands, operators) : operands[0]));
  });

  /** Signs bind more loosely than powers and transposes, except in an exponent: `-2^-2` is `-(2^(-2))`. */
  private operand = this.RULE('operand', (): Node => {
    const signs = this.SUBRULE(this.prefixes);
    let node = this.SUBRULE(this.indexed);
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            const mark = this.CONSUME(this.kinds.Transpose);
            node = this.ACTION(() => ({ kind: 'transpose', operand: node, span: this.through(node, mark) }));
          },
        },
        {
          ALT: () => {
            const { image } = this.CONSUME(this.kinds.Power);
            const exponentSigns = this.SUBRULE2(this.prefixes);
            const exponent = this.SUBRULE2(this.indexed);
            node = this.ACTION(() => binary(image, node, this.prefixed(exponentSigns, exponent)));
          },
        },
      ]),
    );
    return this.ACTION(() => this.prefixed(signs, node));
  });

  private prefixes = this.RULE('prefixes', () => {
    const signs: IToken[] = [];
    this.MANY(() => signs.push(this.CONSUME(this.kinds.Prefix)));
    return signs;
  });

  private indexed = this.RULE('indexed', (): Node => {
    const { kinds } = this;
    let base = this.SUBRULE(this.primary);
    const index = (at: number, kind: 'index' | 'cell-index', open: TokenType, close: TokenType) => {
      this.consume(at, open);
      const list = this.subrule(at, this.list);
      const last = this.consume(at, close);
      base = this.ACTION(() => ({ kind, base, arguments: list, span: this.through(base, last) }));
    };
    const field = () => {
      const name = this.CONSUME(kinds.Field);
      base = this.ACTION(() => ({
        kind: 'field',
        base,
        name: name.image.slice(1),
        span: this.through(base, name),
      }));
    };
    const dynamicField = () => {
      this.CONSUME(kinds.Dot);
      this.CONSUME(kinds.OpenRound);
      const field = this.SUBRULE(this.expression);
      const last = this.CONSUME(kinds.CloseRound);
      base = this.ACTION(() => ({ kind: 'dynamic-field', base, field, span: this.through(base, last) }));
    };
    this.MANY(() =>
      this.OR([
        { ALT: () => index(1, 'index', kinds.OpenRound, kinds.CloseRound) },
        { ALT: () => index(2, 'cell-index', kinds.OpenCurly, kinds.CloseCurly) },
        { ALT: field },
        { ALT: dynamicField },
      ]),
    );
    return base;
  });

  private list = this.RULE('list', () => {
    const items: Node[] = [];
    const argument = () => {
      // `f(Name=1)` stands for `f('Name', 1)`.
      if (!this.RECORDING_PHASE && this.sees(1, this.kinds.Name) && this.LA(2).image === '=') {
        items.push(
          this.leaf(this.CONSUME(this.kinds.Name), (value, span) => ({ kind: 'string', value, span })),
        );
        this.CONSUME(this.kinds.Assign);
      }
      items.push(this.element());
    };
    this.MANY_SEP({ SEP: this.kinds.Comma, DEF: argument });
    return items;
  });

  private primary = this.RULE('primary', (): Node => {
    const { kinds } = this;
    return this.OR([
      { ALT: () => this.leaf(this.CONSUME(kinds.Numeral), numeral) },
      { ALT: () => this.leaf(this.CONSUME(kinds.Name), (name, span) => ({ kind: 'name', name, span })) },
      { ALT: () => this.leaf(this.CONSUME(kinds.Text), text) },
      { ALT: () => this.leaf(this.CONSUME(kinds.Date), (text, span) => ({ kind: 'date', text, span })) },
      { ALT: () => this.leaf(this.CONSUME(kinds.Last), (_, span) => ({ kind: 'end', span })) },
      { ALT: () => this.block(this.CONSUME(kinds.NumberBlock)) },
      { ALT: () => this.SUBRULE(this.parenthesised) },
      { ALT: () => this.literal(1, 'matrix', kinds.OpenSquare, kinds.CloseSquare) },
      { ALT: () => this.literal(2, 'cell', kinds.OpenCurly, kinds.CloseCurly) },
      { ALT: () => this.SUBRULE(this.handle) },
    ]);
  });

  private parenthesised = this.RULE('parenthesised', (): Node => {
    const first = this.CONSUME(this.kinds.OpenRound);
    const inner = this.SUBRULE(this.expression);
    const last = this.CONSUME(this.kinds.CloseRound);
    return this.ACTION(() => ({ ...inner, span: this.locate(first, last) }));
  });

  private rows = this.RULE('rows', () => {
    const rows: Node[][] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => this.CONSUME(this.kinds.RowEnd) },
        { ALT: () => rows.push(this.SUBRULE(this.row)) },
      ]),
    );
    return rows;
  });

  private row = this.RULE('row', () => {
    const { Comma, RowEnd, CloseSquare, CloseCurly } = this.kinds;
    const items: Node[] = [];
    this.AT_LEAST_ONE(() => {
      items.push(this.element());
      const atEnd = this.ACTION(() => [RowEnd, CloseSquare, CloseCurly].some((type) => this.sees(1, type)));
      // The comma is optional only at the end of a row.
      if (this.RECORDING_PHASE || !atEnd) this.CONSUME(Comma);
    });
    return items;
  });

  private handle = this.RULE('handle', (): Node => {
    const first = this.CONSUME(this.kinds.At);
    const named = (): Node => {
      let name = this.CONSUME(this.kinds.Name).image;
      this.MANY(() => (name += this.CONSUME(this.kinds.Field).image));
      return this.ACTION(() => ({ kind: 'handle', name, span: this.locate(first, this.LA(0)) }));
    };
    const anonymous = (): Node => {
      this.CONSUME(this.kinds.OpenRound);
      const list = this.SUBRULE(this.list);
      this.CONSUME(this.kinds.CloseRound);
      const body = this.SUBRULE(this.expression);
      return this.ACTION(() => {
        const parameters = list.map((item) => (item.kind === 'name' ? item.name : '~'));
        return { kind: 'lambda', parameters, body, span: join(this.locate(first), body.span) };
      });
    };
    return this.OR([{ ALT: named }, { ALT: anonymous }]);
  });

  /** An item of a list or a row. A lone number skips the precedence rules, which keeps large literals fast. */
  private element(): Node {
    const { kinds } = this;
    const aloneAt = (at: number) =>
      this.sees(at, kinds.Comma) ||
      this.sees(at, kinds.RowEnd) ||
      this.sees(at, kinds.CloseSquare) ||
      this.sees(at, kinds.CloseRound);
    if (!this.RECORDING_PHASE) {
      if (this.sees(1, kinds.Numeral) && aloneAt(2)) return this.leaf(this.CONSUME(kinds.Numeral), numeral);
      if (this.sees(1, kinds.Sign) && this.sees(2, kinds.Numeral) && aloneAt(3)) {
        const [sign, digits] = [this.CONSUME(kinds.Sign), this.CONSUME(kinds.Numeral)];
        return numeral(sign.image + digits.image, this.locate(sign, digits));
      }
      if (this.LA(1).image === '~' && aloneAt(2)) {
        return { kind: 'placeholder', span: this.locate(this.CONSUME(kinds.Prefix)) };
      }
    }
    return this.OR([
      { ALT: () => this.leaf(this.CONSUME(kinds.Colon), (_, span) => ({ kind: 'colon', span })) },
      { ALT: () => this.SUBRULE(this.expression) },
    ]);
  }

  private literal(at: number, kind: 'matrix' | 'cell', open: TokenType, close: TokenType): Node {
    const first = this.consume(at, open);
    const rows = this.subrule(at, this.rows);
    const last = this.consume(at, close);
    return this.ACTION(() => ({ kind, rows, span: this.locate(first, last) }));
  }

  private block(token: IToken): Node {
    return { kind: 'numbers', ...token.payload, span: this.locate(token) };
  }

  private leaf(token: IToken, build: (image: string, span: Node['span']) => Node): Node {
    return build(token.image, this.locate(token));
  }

  private sees(ahead: number, type: TokenType): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  private through(node: Node, last: IToken): Node['span'] {
    return join(node.span, this.locate(last));
  }

  private prefixed(signs: IToken[], node: Node): Node {
    return signs.reduceRight((operand: Node, sign): Node => {
      const operator = sign.image === '-' || sign.image === '+' ? sign.image : '~';
      return { kind: 'unary', operator, operand, span: join(this.locate(sign), operand.span) };
    }, node);
  }
}
