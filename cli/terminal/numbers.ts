// Numbers for people, in the terminal and in the report. Nothing here depends on the locale.

export const MISSING = 'n/a';

const DIGITS = 4;
/** Outside this range of sizes a number is written with an exponent. */
const SMALLEST_PLAIN = 1e-5;
const LARGEST_PLAIN = 1e10;
/** Numbers that differ little get enough decimals to show this many digits of their spread. */
const SPREAD_DIGITS = 2;
const MOST_DIGITS = 10;
/** Beside numbers of size one or more, anything smaller than this is rounding error. */
const ROUNDING = 1e-12;

export type Maybe = number | null | undefined;

export function isNumber(value: Maybe): value is number {
  return Number.isFinite(value);
}

/** The least and the greatest; Infinity and -Infinity if there is no number. */
export function extent(values: Iterable<Maybe>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (isNumber(value)) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  }
  return [least, greatest];
}

export function largest(values: Iterable<Maybe>): number {
  const [least, greatest] = extent(values);
  return Math.max(0, -least, greatest);
}

/** Zero in place of what is only rounding error beside numbers of this size. */
export function withoutNoise<Value extends Maybe>(value: Value, size = 1): Value | 0 {
  return isNumber(value) && Math.abs(value) < ROUNDING * Math.min(1, size) ? 0 : value;
}

export function formatFixed(value: Maybe, decimals: number): string {
  if (!isNumber(value)) return MISSING;
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

/** Significant digits without trailing zeros. Whole digits are never rounded away. */
export function formatNumber(value: Maybe, digits = DIGITS): string {
  if (!isNumber(value)) return MISSING;
  if (value === 0) return '0';
  if (!isPlain(Math.abs(value))) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return String(Number(value.toFixed(decimalsFor(Math.abs(value), digits))));
}

/** A format that gives these numbers, which share their units, the same decimals. */
export function formatLike(values: readonly Maybe[], digits = DIGITS): (value: Maybe) => string {
  const size = largest(values);
  if (!isPlain(size)) return (value) => formatNumber(value, digits);
  const [least, greatest] = extent(values);
  const forSpread =
    greatest - least > size * 10 ** -MOST_DIGITS ? decimalsFor(greatest - least, SPREAD_DIGITS) : 0;
  const decimals = Math.max(decimalsFor(size, digits), forSpread);
  return (value) => formatFixed(value, decimals);
}

export function formatTogether(values: readonly Maybe[], digits = DIGITS): string[] {
  return values.map(formatLike(values, digits));
}

export function formatCount(value: Maybe): string {
  return formatFixed(value, 0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A probability: 0.995 is `99.5%`. */
export function formatPercent(probability: number): string {
  return `${formatNumber(100 * probability, MOST_DIGITS)}%`;
}

function isPlain(size: number): boolean {
  return size >= SMALLEST_PLAIN && size < LARGEST_PLAIN;
}

function decimalsFor(size: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
}
