// The values that flags take, read from their text.
import { InvalidArgumentError } from 'commander';

/** `1%` of the paths, or `10` paths. */
export type Share = { readonly fraction: number } | { readonly paths: number };

/** `sum(dy)` or `min(dy, 1:8)` */
export interface Ranking {
  readonly statistic: 'sum' | 'mean' | 'min' | 'max' | 'last';
  readonly name: string;
  readonly from?: number;
  readonly to?: number;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

/** An empty name, as from a script's unset variable, would stand for the current folder. */
export function fileName(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

/** `bare` is the value of a NAME that stands alone, where that is allowed. */
export function assignments(bare?: string) {
  return (text: string, earlier: ReadonlyMap<string, string> = new Map()) => {
    const [, name, value = bare] = /^([^=]+)(?:=(.+))?$/s.exec(text) ?? [];
    if (name === undefined || value === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return new Map(earlier).set(name.trim(), value);
  };
}

export function share(text: string): Share {
  if (!text.endsWith('%')) return { paths: wholeNumber(1)(text) };
  const fraction = Number(text.slice(0, -1)) / 100;
  if (fraction > 0 && fraction <= 1) return { fraction };
  throw new InvalidArgumentError('It must be a share above 0% and at most 100%, or a number of paths.');
}

export function ranking(text: string): Ranking {
  const [, statistic, name, from, to = from] =
    /^(sum|mean|min|max|last)\((\w+)(?:,([1-9]\d*)(?::(\d+))?)?\)$/.exec(text.replace(/\s/g, '')) ?? [];
  if (name === undefined || Number(to) < Number(from)) {
    throw new InvalidArgumentError(
      'Write sum, mean, min, max or last of a variable, with periods if you like: sum(dy, 1:8).',
    );
  }
  const range = from === undefined ? {} : { from: Number(from), to: Number(to) };
  return { statistic: statistic as Ranking['statistic'], name, ...range };
}
