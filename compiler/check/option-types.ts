// Checks options against the table of statements.
import {
  findOption,
  findStatement,
  type Headed,
  type Option,
  type OptionSpec,
  type OptionType,
  type StatementSpec,
} from '../../grammar/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { badOption, unknownOption } from '../diagnostics/names.js';
import { closest, listOf } from '../diagnostics/wording.js';
import { isOff, textOf, unwrapped } from './options.js';

type Value = Option['value'];

const isWhole = (value: Value) => value?.kind === 'number' && Number.isInteger(value.value);
const isAmong = (value: Value, words: readonly string[]) =>
  value !== undefined && words.includes(textOf(value).toLowerCase());
const isSeveral = (value: Value) => ['list', 'range'].includes(unwrapped(value)?.kind ?? '');
const isSwitch = (value: Value) => value === undefined || isAmong(value, ['true', 'false', '0', '1']);

const TYPES: Record<
  Exclude<OptionType, 'choice'>,
  { readonly words: string; fits(value: Value): boolean }
> = {
  flag: { words: 'no value, or true or false', fits: isSwitch },
  boolean: { words: 'true or false', fits: isSwitch },
  integer: { words: 'a whole number', fits: isWhole },
  number: { words: 'a number', fits: (value) => value?.kind === 'number' },
  text: { words: 'a name or quoted text', fits: (value) => value !== undefined && value.kind !== 'list' },
  period: {
    words: 'a date such as 1990Q1, or a row number',
    fits: (value) => isWhole(value) || value?.kind === 'date' || value?.kind === 'text',
  },
  list: { words: 'a list such as [1 4 8] or (a, b)', fits: (value) => value !== undefined },
  expression: { words: 'an expression', fits: (value) => value?.kind === 'expression' },
  any: { words: '', fits: () => true },
};

export function checkOptionTypes({ keyword, options }: Headed): Diagnostic[] {
  const statement = findStatement(keyword.name);
  return statement?.support !== 'run' || statement.selectsEquations
    ? []
    : checkOptionsAgainst(statement, options);
}

export function checkOptionsAgainst(statement: StatementSpec, options: readonly Option[]): Diagnostic[] {
  return options.flatMap(({ name, value, span }) => {
    const spec = findOption(statement, name.name);
    if (!spec)
      return [
        unknownOption(
          name.span,
          name,
          statement.keyword,
          closest(
            name.name,
            statement.options.map((option) => option.name),
          ),
        ),
      ];
    // The values of options that we do not use are Dynare's business.
    if (spec.treatment !== 'honoured' || (spec.several && isSeveral(value))) return [];
    const expected = mismatch(spec, spec.several ? unwrapped(value) : value);
    return expected === undefined ? [] : [badOption(span, spec.name, expected)];
  });
}

function mismatch({ type, choices = [] }: OptionSpec, value: Value): string | undefined {
  if (type === 'choice') return isAmong(value, choices) ? undefined : `one of ${listOf(choices, 'or')}`;
  return TYPES[type].fits(value) ? undefined : TYPES[type].words;
}

/** The options that would change a result of this statement and that we lack. */
export function refusedOptions(keyword: string, options: readonly Option[]): Diagnostic[] {
  const statement = findStatement(keyword);
  return options.flatMap(({ name, value, span }) => {
    const spec = statement && findOption(statement, name.name);
    if (spec?.several && isSeveral(value))
      return [unsupported(span, `${spec.several} (a list for ${spec.name})`, `Give ${spec.name} one value.`)];
    if (spec?.treatment !== 'refused') return [];
    const harmless = spec.harmless
      ? isAmong(value, spec.harmless.map(String))
      : isOff(value) && spec.type !== 'number';
    return harmless ? [] : [unsupported(span, `the option ${spec.name} of ${keyword}`)];
  });
}
