import { VIEW_SOURCE } from '../keywords/index.js';
import { Rejection } from '../source/attempt.js';
import type { Expression, Identifier, OptionValue, View, ViewComparison } from '../syntax/index.js';
import { OptionRules } from './option-rules.js';

const COMPARISONS = ['<', '<=', '>', '>='];

/** The lines of a `views` block. Their words are keywords only where they stand, so they remain free as names. */
export abstract class ViewRules extends OptionRules {
  readonly view = this.RULE('view', (): View => {
    const first = this.CONSUME(this.t.Name);
    const keyword = { name: first.image.toLowerCase(), span: this.spanFrom(first) };
    const target = this.SUBRULE(this.identifier);
    const event = this.OPTION({
      GATE: () => COMPARISONS.includes(this.LA(1).image),
      DEF: () => this.SUBRULE(this.viewEvent),
    });
    const periods =
      this.OPTION2({ GATE: () => this.isWord('in'), DEF: () => this.SUBRULE(this.periodList) }) ?? [];
    const given = this.OR<Pick<View, 'values' | 'source'>>({
      ERR_MSG: '=',
      DEF: [
        { ALT: () => ({ values: this.SUBRULE(this.viewValues) }) },
        {
          GATE: () => this.isWord('from'),
          ALT: () => ({ values: [], source: this.SUBRULE(this.viewSource) }),
        },
      ],
    });
    const early = this.OPTION3({
      GATE: () => this.isWord('anticipated'),
      DEF: () => this.CONSUME2(this.t.Name),
    });
    const using =
      this.OPTION4({ GATE: () => this.isWord('using'), DEF: () => this.SUBRULE(this.viewShocks) }) ?? [];
    const late = this.OPTION5({
      GATE: () => this.isWord('anticipated'),
      DEF: () => this.CONSUME3(this.t.Name),
    });
    return {
      keyword,
      target,
      event,
      periods,
      ...given,
      using,
      anticipated: (early ?? late) !== undefined,
      span: this.spanFrom(first),
    };
  });

  /** A word, then numbers, dates or ranges: `in 1:4, 8`, or `periods 1 2:4` in `shocks`. */
  readonly periodList = this.RULE('periodList', (): OptionValue[] => {
    this.CONSUME(this.t.Name);
    const periods: OptionValue[] = [];
    const isPeriod = () => this.LA(1).tokenType === this.t.Numeral || this.LA(1).tokenType === this.t.Date;
    this.AT_LEAST_ONE({
      GATE: isPeriod,
      ERR_MSG: 'integer',
      DEF: () => {
        periods.push(this.SUBRULE(this.value));
        this.OPTION(() => this.CONSUME(this.t.Comma));
      },
    });
    return periods;
  });

  private readonly viewEvent = this.RULE('viewEvent', (): View['event'] => {
    const comparison = this.CONSUME(this.t.Operator).image as ViewComparison;
    return { comparison, threshold: this.SUBRULE(this.expression) };
  });

  private readonly viewValues = this.RULE('viewValues', (): Expression[] => {
    this.CONSUME(this.t.Equals);
    const values: Expression[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: this.t.Comma,
      ERR_MSG: 'expression',
      DEF: () => values.push(this.SUBRULE(this.expression)),
    });
    return values;
  });

  private readonly viewSource = this.RULE('viewSource', (): View['source'] => {
    this.CONSUME(this.t.Name);
    return this.SUBRULE(this.options, { ARGS: [VIEW_SOURCE] });
  });

  /** `using a, b`, `using a b` or `using (a, b)` */
  private readonly viewShocks = this.RULE('viewShocks', (): Identifier[] => {
    this.CONSUME(this.t.Name);
    const open = this.OPTION(() => this.CONSUME(this.t.Open));
    const names: Identifier[] = [];
    this.AT_LEAST_ONE({
      // Without a comma, a name on a new line starts the next view: this one lacks its semicolon.
      GATE: () =>
        names.length === 0 ||
        this.LA(0).tokenType === this.t.Comma ||
        (!this.isWord('anticipated') && this.staysOnLine()),
      ERR_MSG: 'name',
      DEF: () => {
        names.push(this.SUBRULE(this.identifier));
        this.OPTION2(() => this.CONSUME(this.t.Comma));
      },
    });
    const close = this.OPTION3({ GATE: () => open !== undefined, DEF: () => this.CONSUME(this.t.Close) });
    if (open && !close) throw new Rejection(this.LA(1), ')');
    return names;
  });

  private isWord(word: string): boolean {
    return this.LA(1).image.toLowerCase() === word;
  }

  private staysOnLine(): boolean {
    return !this.source.text.slice(this.LA(0).startOffset, this.LA(1).startOffset).includes('\n');
  }
}
