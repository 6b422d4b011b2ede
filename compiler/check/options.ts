import type { Option, OptionValue, Span } from '../../grammar/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badOption } from '../diagnostics/names.js';

export type PlainOption = number | boolean | string;

/** Typed access to the options in force for a statement. A value out of range is a ModelError at the option. */
export class Options {
  private readonly byName: ReadonlyMap<string, Option>;

  /** Where a name is repeated, the last one counts. `home` is the statement, for options that it lacks. */
  constructor(
    given: readonly Option[],
    readonly home: Span,
  ) {
    this.byName = new Map(given.map((option) => [option.name.name, option]));
  }

  /** With these values, such as flags of the command line, in place of the file's. */
  with(values: Readonly<Record<string, PlainOption | undefined>>): Options {
    const added = Object.entries(values).flatMap(([name, value]) =>
      value === undefined ? [] : [plainOption(name, value, this.home)],
    );
    return new Options([...this.inForce(), ...added], this.home);
  }

  /** These options, and those of `others` where these are silent. */
  over(others: Options): Options {
    return new Options([...others.inForce(), ...this.inForce()], this.home);
  }

  inForce(): Option[] {
    return [...this.byName.values()];
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  value(name: string): OptionValue | undefined {
    return unwrapped(this.byName.get(name)?.value);
  }

  span(name: string): Span {
    return this.byName.get(name)?.span ?? this.home;
  }

  flag(name: string): boolean {
    return this.has(name) && !isOff(this.value(name));
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    return value && textOf(value);
  }

  /** `accepts` says in words which numbers pass `test`. */
  number(
    name: string,
    accepts = 'a number',
    test: (value: number) => boolean = () => true,
  ): number | undefined {
    if (!this.has(name)) return undefined;
    const value = this.value(name);
    return value?.kind === 'number' && test(value.value) ? value.value : this.fail(name, accepts);
  }

  integer(name: string, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    return this.number(
      name,
      `a whole number ${range}`,
      (value) => Number.isInteger(value) && value >= least && value <= most,
    );
  }

  probability(name: string): number | undefined {
    return this.number(name, 'a number between 0 and 1', (value) => value > 0 && value < 1);
  }

  /** The items of a list; a lone value is a list of one. */
  items(name: string): readonly OptionValue[] | undefined {
    const value = this.value(name);
    return value && (value.kind === 'list' ? value.items : [value]);
  }

  /** A list of numbers, with ranges such as `1:4` written out. */
  numbers(name: string, accepts: string, test: (value: number) => boolean): number[] | undefined {
    const numbers = this.items(name)?.flatMap(numbersOf);
    return numbers?.every((value) => !Number.isNaN(value) && test(value)) === false
      ? this.fail(name, accepts)
      : numbers;
  }

  fail(name: string, expected: string): never {
    throw new ModelError(badOption(this.span(name), name, expected));
  }
}

const LONGEST_RANGE = 100_000;

function numbersOf(value: OptionValue): number[] {
  if (value.kind === 'number') return [value.value];
  if (value.kind !== 'range' || value.from.kind !== 'number' || value.to.kind !== 'number') return [NaN];
  const [first, length] = [value.from.value, value.to.value - value.from.value + 1];
  return length >= 1 && length <= LONGEST_RANGE ? Array.from({ length }, (_, i) => first + i) : [NaN];
}

/** A list of one item stands for that item. */
export function unwrapped(value: OptionValue | undefined): OptionValue | undefined {
  return value?.kind === 'list' && value.items.length === 1 ? value.items[0] : value;
}

export function textOf(value: OptionValue): string {
  if (value.kind === 'number') return String(value.value);
  if (value.kind === 'range') return `${textOf(value.from)}:${textOf(value.to)}`;
  if (value.kind === 'list') return value.items.map(textOf).join(' ');
  return value.kind === 'expression' ? '' : value.text;
}

export function isOff(value: OptionValue | undefined): boolean {
  return value !== undefined && ['0', 'false'].includes(textOf(value).toLowerCase());
}

export function plainOption(name: string, plain: PlainOption, span: Span): Option {
  const value: OptionValue =
    typeof plain === 'string'
      ? { kind: 'text', text: plain, quoted: true, span }
      : { kind: 'number', value: Number(plain), span };
  return { name: { name, span }, value, span };
}
