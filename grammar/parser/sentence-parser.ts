import { type IToken, Lexer } from 'chevrotain';
import type { StatementSpec } from '../keywords/index.js';
import { type Attempt, attempt, Rejection } from '../source/attempt.js';
import type { TracedText } from '../source/traced-text.js';
import type {
  Assignment,
  DeclaredName,
  Equation,
  Expression,
  Group,
  Identifier,
  LocalDefinition,
  Option,
  Row,
  Tag,
} from '../syntax/index.js';
import { unquote } from './option-rules.js';
import { createTokens } from './tokens.js';
import { ViewRules } from './view-rules.js';

/** What follows a keyword. */
export interface Head {
  readonly options: readonly Option[];
  readonly names: readonly DeclaredName[];
}

/**
 * The grammar of sentences: the text between two semicolons. Which rule applies depends on the keyword and
 * on the names declared so far, so the reader picks it; a rule that starts with a keyword takes any name there.
 */
export class SentenceParser extends ViewRules {
  readonly lexer: Lexer;

  constructor(validate = false) {
    super(createTokens(), validate);
    this.lexer = new Lexer(Object.values(this.t), {
      positionTracking: 'onlyOffset',
      skipValidations: !validate,
      ensureOptimizations: validate,
    });
    this.performSelfAnalysis();
  }

  read<T>(source: TracedText, tokens: IToken[], rule: (parser: this) => T): Attempt<T> {
    [this.source, this.depth] = [source, 0];
    return attempt(this, tokens, () => rule(this));
  }

  /** `keyword(options) names` */
  readonly head = this.RULE('head', (spec: StatementSpec): Head => {
    this.CONSUME(this.t.Name);
    const options = this.OPTION(() => this.SUBRULE(this.options, { ARGS: [spec] })) ?? [];
    const names: DeclaredName[] = [];
    this.MANY({
      GATE: () => spec.form === 'declaration' || spec.form === 'list',
      DEF: () => {
        names.push(this.SUBRULE(this.listedName, { ARGS: [spec] }));
        this.OPTION2(() => this.CONSUME(this.t.Comma));
      },
    });
    this.ACTION(() => {
      if (spec.form === 'declaration' && names.length === 0) throw new Rejection(this.LA(1), 'name');
    });
    return { options, names };
  });

  private readonly listedName = this.RULE('listedName', (spec: StatementSpec): DeclaredName => {
    const { name, span } = this.SUBRULE(this.identifier);
    const GATE = () => spec.form === 'declaration';
    const tex = this.OPTION({ GATE, DEF: () => unquote(this.CONSUME(this.t.Tex)) });
    const tags = this.OPTION2({
      GATE,
      DEF: () => {
        this.CONSUME(this.t.Open);
        const tags = this.SUBRULE(this.tags);
        this.CONSUME(this.t.Close);
        return tags;
      },
    });
    return { name, span, ...(tex !== undefined && { tex }), tags: tags ?? [] };
  });

  /** `periods 100` or `periods = 100` */
  readonly setting = this.RULE('setting', (): Head => {
    const first = this.CONSUME(this.t.Name);
    const name = { name: first.image.toLowerCase(), span: this.spanFrom(first) };
    this.OPTION(() => this.CONSUME(this.t.Equals));
    return { options: [{ name, value: this.SUBRULE(this.value), span: this.spanFrom(first) }], names: [] };
  });

  readonly equation = this.RULE('equation', (): Equation => {
    const first = this.LA(1);
    let tags: Tag[] = [];
    this.MANY(() => (tags = tags.concat(this.SUBRULE(this.equationTags))));
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => this.SUBRULE(this.assigned));
    return { kind: 'equation', tags, left, ...(right && { right }), span: this.spanFrom(first) };
  });

  readonly local = this.RULE('local', (): LocalDefinition => {
    const first = this.CONSUME(this.t.Hash);
    const target = this.SUBRULE(this.identifier);
    return { kind: 'local', target, value: this.SUBRULE(this.assigned), span: this.spanFrom(first) };
  });

  /** `a = value` or `[a, b] = value`, and where periods are allowed `a(-1) = value` */
  readonly assignment = this.RULE('assignment', (hasPeriods: boolean = false): Assignment => {
    const first = this.LA(1);
    const targets = this.OR({
      ERR_MSG: 'name',
      DEF: [
        { ALT: () => [this.SUBRULE(this.identifier)] },
        {
          ALT: () => {
            this.CONSUME(this.t.OpenSquare);
            const names = this.SUBRULE(this.names);
            this.CONSUME(this.t.CloseSquare);
            return names;
          },
        },
      ],
    });
    const shift = this.OPTION({ GATE: () => hasPeriods, DEF: () => this.SUBRULE(this.shift) });
    const value = this.SUBRULE(this.assigned);
    return { targets, ...(shift !== undefined && { shift }), value, span: this.spanFrom(first) };
  });

  /** `y (slope)` */
  readonly trend = this.RULE('trend', (): Assignment => {
    const first = this.LA(1);
    const targets = [this.SUBRULE(this.identifier)];
    return { targets, value: this.SUBRULE(this.bracketed), span: this.spanFrom(first) };
  });

  readonly row = this.RULE('row', (kind: Row['kind']): Row => {
    const first = this.LA(1);
    this.OPTION({ GATE: () => kind !== 'name', DEF: () => this.CONSUME(this.t.Name) });
    const names = [this.SUBRULE(this.identifier)];
    this.OPTION3({
      GATE: () => kind === 'correlation',
      DEF: () => names.push(this.SUBRULE(this.secondName)),
    });
    if (kind === 'correlation' && names.length < 2) throw new Rejection(this.LA(1), ',');
    const fields: (Expression | undefined)[] = [];
    this.MANY(() => {
      this.CONSUME(this.t.Comma);
      fields.push(this.OPTION2(() => this.SUBRULE(this.expression)));
    });
    return { kind, names, fields, span: this.spanFrom(first) };
  });

  readonly group = this.RULE('group', (): Group => {
    const first = this.LA(1);
    const name = this.OR({
      DEF: [
        { ALT: () => this.CONSUME(this.t.Name).image },
        { ALT: () => unquote(this.CONSUME(this.t.Quoted)) },
      ],
      ERR_MSG: 'name',
    });
    const label = { name, span: this.spanFrom(first) };
    this.CONSUME(this.t.Equals);
    return { label, names: this.SUBRULE(this.names), span: this.spanFrom(first) };
  });

  /** `var e`, `var e = v`, `var e, u = v` or `corr e, u = v` */
  readonly shockHead = this.RULE('shockHead', (): { names: Identifier[]; value?: Expression } => {
    const isCorrelation = this.CONSUME(this.t.Name).image.toLowerCase() === 'corr';
    const names = [this.SUBRULE(this.identifier)];
    this.OPTION(() => names.push(this.SUBRULE(this.secondName)));
    if (isCorrelation && names.length < 2) throw new Rejection(this.LA(1), ',');
    const value = this.OPTION2(() => this.SUBRULE(this.assigned));
    if (names.length > 1 && !value) throw new Rejection(this.LA(1), '=');
    return { names, value };
  });

  readonly shockSize = this.RULE('shockSize', (): Expression => {
    this.CONSUME(this.t.Name);
    return this.SUBRULE(this.expression);
  });

  /** Spaces separate the values, so anything but a number needs brackets. */
  readonly shockValues = this.RULE('shockValues', (): Expression[] => {
    this.CONSUME(this.t.Name);
    const values: Expression[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: 'shock-value',
      DEF: () => {
        const sign = this.OPTION(() => this.CONSUME(this.t.Sign));
        const operand = this.OR({
          DEF: [
            { ALT: () => this.numberAt(this.CONSUME(this.t.Numeral)) },
            { ALT: () => this.SUBRULE(this.bracketed) },
          ],
          ERR_MSG: 'shock-value',
        });
        // `values (a)-(b)` could be one value or two, so only a number may carry a sign.
        if (sign && this.LA(0).tokenType === this.t.Close) throw new Rejection(sign, 'shock-value');
        values.push(
          sign
            ? { kind: 'unary', operator: sign.image as '+' | '-', operand, span: this.spanFrom(sign) }
            : operand,
        );
        this.OPTION2(() => this.CONSUME(this.t.Comma));
      },
    });
    if (this.LA(1).tokenType === this.t.Operator) throw new Rejection(this.LA(1), 'shock-value');
    return values;
  });

  private readonly assigned = this.RULE('assigned', (): Expression => {
    this.CONSUME(this.t.Equals);
    return this.SUBRULE(this.expression);
  });

  private readonly secondName = this.RULE('secondName', (): Identifier => {
    this.CONSUME(this.t.Comma);
    return this.SUBRULE(this.identifier);
  });

  private readonly names = this.RULE('names', (): Identifier[] => {
    const names: Identifier[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: 'name',
      DEF: () => {
        names.push(this.SUBRULE(this.identifier));
        this.OPTION(() => this.CONSUME(this.t.Comma));
      },
    });
    return names;
  });
}

let shared: SentenceParser | undefined;

export function sentenceParser(): SentenceParser {
  return (shared ??= new SentenceParser());
}
