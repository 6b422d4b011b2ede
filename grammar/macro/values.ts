import type { MacroType } from '../syntax/index.js';
import { checkLimit, failure } from './failure.js';
import type { Collection, Value } from './tree.js';

const PRINTED_DIGITS = 15;
const SMALLEST_PLAIN_EXPONENT = -4;
const NUMERAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function sizeOf(value: Value): number {
  if (typeof value === 'object') return value.size;
  return typeof value === 'string' ? Math.max(1, value.length) : 1;
}

export function collect(type: Collection['type'], items: readonly Value[]): Collection {
  let [size, depth] = [0, 0];
  for (const item of items) {
    size += Math.max(1, sizeOf(item));
    if (typeof item === 'object') depth = Math.max(depth, item.depth);
  }
  checkLimit('elements', size);
  checkLimit('nesting', depth + 1);
  return { type, items, size, depth: depth + 1 };
}

export function typeOf(value: Value): MacroType {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'number') return 'real';
  return typeof value === 'string' ? 'string' : 'boolean';
}

export function isArray(value: Value): value is Collection & { type: 'array' } {
  return typeof value === 'object' && value.type === 'array';
}

function wrongType(wanted: MacroType, value: Value): Error {
  return failure({ kind: 'type', wanted, found: typeOf(value) });
}

export function asReal(value: Value): number {
  if (typeof value !== 'number') throw wrongType('real', value);
  return value;
}

export function asString(value: Value): string {
  if (typeof value !== 'string') throw wrongType('string', value);
  return value;
}

export function asItems(value: Value): readonly Value[] {
  if (!isArray(value)) throw wrongType('array', value);
  return value.items;
}

export function asCondition(value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  if (typeof value !== 'boolean') throw wrongType('boolean', value);
  return value;
}

/** As C's `%.15g` prints it, which is what Dynare substitutes. */
function formatReal(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  if (x < 0 || Object.is(x, -0)) return `-${formatReal(-x)}`;
  if (x === Infinity) return 'inf';
  if (Number.isInteger(x) && x < 10 ** PRINTED_DIGITS) return String(x);
  const [digits, power] = x.toExponential(PRINTED_DIGITS - 1).split('e');
  const exponent = Number(power);
  if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent < PRINTED_DIGITS)
    return String(Number(`${digits}e${power}`));
  return `${digits.replace(/\.?0+$/, '')}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

function write(value: Value, atom: (value: boolean | number | string) => string): string {
  if (typeof value !== 'object') return atom(value);
  const items = value.items.map((item) => write(item, atom)).join(', ');
  return value.type === 'array' ? `[${items}]` : `(${items})`;
}

/** The text that `@{value}` becomes. */
export function format(value: Value): string {
  return write(value, (atom) => (typeof atom === 'number' ? formatReal(atom) : String(atom)));
}

/** With its strings in quotes. */
export function display(value: Value): string {
  return write(value, (atom) => (typeof atom === 'string' ? `"${atom}"` : format(atom)));
}

/** The same for two values exactly when they are equal, so that sets need no pairwise search. */
export function identity(value: Value): string {
  return write(value, (atom) => (typeof atom === 'string' ? JSON.stringify(atom) : String(atom)));
}

export function areEqual(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return (
    a.type === b.type && a.items.length === b.items.length && a.items.every((x, i) => areEqual(x, b.items[i]))
  );
}

export function cast(value: Value, to: MacroType): Value {
  if (to === 'string') return format(value);
  if (to === 'array' || to === 'tuple') return collect(to, typeof value === 'object' ? value.items : [value]);
  if (typeof value === 'object') {
    if (value.items.length === 1) return cast(value.items[0], to);
  } else if (typeof value !== 'string' || NUMERAL.test(value)) {
    return to === 'real' ? Number(value) : Number(value) !== 0;
  } else if (to === 'boolean' && /^(true|false)$/i.test(value)) {
    return value.toLowerCase() === 'true';
  }
  throw failure({ kind: 'cast', value: display(value), to });
}
