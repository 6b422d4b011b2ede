import type { IToken } from 'chevrotain';
import { findOption, type StatementSpec } from '../keywords/index.js';
import { numberOf, Rejection } from '../source/attempt.js';
import type { Option, OptionValue, Tag } from '../syntax/index.js';
import { ExpressionRules, namedNumber } from './expression-rules.js';

/** Without its quotes or dollar signs. */
export function unquote(token: IToken): string {
  return token.image.slice(1, -1);
}

/** The rules for options and tags. Any name and value is read; the compiler checks them against the table. */
export abstract class OptionRules extends ExpressionRules {
  protected readonly options = this.RULE('options', (spec: StatementSpec): Option[] => {
    const options: Option[] = [];
    this.CONSUME(this.t.Open);
    this.MANY_SEP({
      SEP: this.t.Comma,
      DEF: () => options.push(this.SUBRULE(this.keywordOption, { ARGS: [spec] })),
    });
    this.CONSUME(this.t.Close);
    return options;
  });

  readonly keywordOption = this.RULE('keywordOption', (spec: StatementSpec): Option => {
    const first = this.LA(1);
    const unnamed = (name: string, value: OptionValue): Option => {
      const span = this.spanFrom(first);
      return { name: { name, span }, value, span };
    };
    return this.OR({
      IGNORE_AMBIGUITIES: true,
      ERR_MSG: 'option',
      DEF: [
        { ALT: () => this.SUBRULE(this.namedOption, { ARGS: [spec] }) },
        {
          GATE: () => spec.selectsEquations === true,
          ALT: () => unnamed('tags', this.SUBRULE(this.tagsAsList)),
        },
        {
          GATE: () => spec.positional !== undefined,
          ALT: () => {
            const value = this.SUBRULE(this.value);
            return this.ACTION(() => unnamed(spec.positional ?? '', value));
          },
        },
      ],
    });
  });

  private readonly namedOption = this.RULE('namedOption', (spec: StatementSpec): Option => {
    const first = this.CONSUME(this.t.Name);
    const name = { name: first.image.toLowerCase(), span: this.spanFrom(first) };
    const value = this.OPTION(() => {
      this.CONSUME(this.t.Equals);
      const start = this.LA(1);
      return this.OR<OptionValue>({
        IGNORE_AMBIGUITIES: true,
        ERR_MSG: 'option-value',
        DEF: [
          {
            GATE: () => findOption(spec, name.name)?.type === 'expression',
            ALT: () => ({
              kind: 'expression',
              expression: this.SUBRULE(this.expression),
              span: this.spanFrom(start),
            }),
          },
          { ALT: () => this.SUBRULE(this.value) },
        ],
      });
    });
    return { name, ...(value && { value }), span: this.spanFrom(first) };
  });

  protected readonly value = this.RULE('value', (): OptionValue => {
    const first = this.descend();
    const from = this.SUBRULE(this.atom);
    const to = this.OPTION(() => {
      this.CONSUME(this.t.Colon);
      return this.SUBRULE2(this.atom);
    });
    this.depth--;
    return to ? { kind: 'range', from, to, span: this.spanFrom(first) } : from;
  });

  /** Values, with or without commas between them. */
  protected readonly values = this.RULE('values', (): OptionValue[] => {
    const items: OptionValue[] = [];
    this.MANY(() => {
      items.push(this.SUBRULE(this.value));
      this.OPTION(() => this.CONSUME(this.t.Comma));
    });
    return items;
  });

  private readonly atom = this.RULE('atom', (): OptionValue => {
    const first = this.LA(1);
    const list = (items: OptionValue[], _closer: IToken): OptionValue => ({
      kind: 'list',
      items,
      span: this.spanFrom(first),
    });
    return this.OR<OptionValue>({
      ERR_MSG: 'option-value',
      DEF: [
        { ALT: () => this.SUBRULE(this.numberOrWord) },
        {
          ALT: () => ({
            kind: 'text',
            text: unquote(this.CONSUME(this.t.Quoted)),
            quoted: true,
            span: this.spanFrom(first),
          }),
        },
        { ALT: () => ({ kind: 'date', text: this.CONSUME(this.t.Date).image, span: this.spanFrom(first) }) },
        {
          ALT: () => {
            this.CONSUME(this.t.Open);
            return list(this.SUBRULE(this.values), this.CONSUME(this.t.Close));
          },
        },
        {
          ALT: () => {
            this.CONSUME(this.t.OpenSquare);
            return list(this.SUBRULE2(this.values), this.CONSUME(this.t.CloseSquare));
          },
        },
      ],
    });
  });

  private readonly numberOrWord = this.RULE('numberOrWord', (): OptionValue => {
    const sign = this.OPTION(() => this.CONSUME(this.t.Sign));
    const token = this.OR({
      DEF: [{ ALT: () => this.CONSUME(this.t.Numeral) }, { ALT: () => this.CONSUME(this.t.Name) }],
      ERR_MSG: 'number',
    });
    return this.ACTION(() => {
      const span = this.spanFrom(sign ?? token);
      const size = token.tokenType === this.t.Numeral ? numberOf(token.image) : namedNumber(token.image);
      if (size !== undefined) return { kind: 'number', value: sign?.image === '-' ? -size : size, span };
      if (sign) throw new Rejection(token, 'number');
      return { kind: 'text', text: token.image, quoted: false, span };
    });
  });

  /** `name = 'Euler', static` */
  protected readonly tags = this.RULE('tags', (): Tag[] => {
    const tags: Tag[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: this.t.Comma,
      ERR_MSG: 'name',
      DEF: () => {
        const first = this.LA(1);
        const key = this.SUBRULE(this.identifier);
        const value = this.OPTION(() => {
          this.CONSUME(this.t.Equals);
          return unquote(this.CONSUME(this.t.Quoted));
        });
        tags.push({ key, ...(value !== undefined && { value }), span: this.spanFrom(first) });
      },
    });
    return tags;
  });

  readonly equationTags = this.RULE('equationTags', (): Tag[] => {
    this.CONSUME(this.t.OpenSquare);
    const tags = this.SUBRULE(this.tags);
    this.CONSUME(this.t.CloseSquare);
    return tags;
  });

  /** `[name = 'a', sector = 'b']` selects equations that have all of these tags: keys and values in turn. */
  private readonly tagsAsList = this.RULE('tagsAsList', (): OptionValue => {
    const first = this.LA(1);
    const tags = this.SUBRULE(this.equationTags);
    return this.ACTION(() => {
      const items = tags.flatMap(({ key, value = '', span }): OptionValue[] => [
        { kind: 'text', text: key.name, quoted: false, span: key.span },
        { kind: 'text', text: value, quoted: true, span },
      ]);
      return { kind: 'list', items, span: this.spanFrom(first) };
    });
  });
}
