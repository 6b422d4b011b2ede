import { largest } from '../../terminal/numbers.js';

/** Values within this share of the largest count as equal to it. */
const TIE = 1e-9;

/** Horizons that people ask about, by the form of a period's label. The last suits quarters and plain numbers. */
const ROUND_HORIZONS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^\d+M\d+$/, [1, 3, 12, 24, 60, 120, 240, 360, 600, 1200, 6000]],
  [/^\d{4}[YA]?$/, [1, 2, 3, 5, 10, 20, 30, 50, 100, 500, 1000, 5000]],
  [/^/, [1, 2, 4, 8, 20, 40, 100, 200, 400, 1000, 4000]],
];

/** Up to `most` positions, from 0, among periods that run forward: the first, the last and round ones between. */
export function keyHorizons(length: number, most: number, firstLabel = ''): number[] {
  if (length <= most) return Array.from({ length }, (_, i) => i);
  const round = ROUND_HORIZONS.find(([form]) => form.test(firstLabel))?.[1] ?? [];
  const horizons = [...round.filter((horizon) => horizon < length), length];
  // The second adds least to the first, so it is the first to go.
  if (horizons.length > most) horizons.splice(1, 1);
  return spreadOver(horizons, most).map((horizon) => horizon - 1);
}

/** Up to `most` evenly spaced items, with the first and the last. */
export function spreadOver<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

export function periodNumbers(length: number, first = 1): string[] {
  return Array.from({ length }, (_, i) => String(first + i));
}

/** The first position at which the values are furthest from zero. */
export function positionOfLargest(values: readonly number[]): number {
  const least = (1 - TIE) * largest(values);
  return Math.max(
    0,
    values.findIndex((value) => Math.abs(value) >= least),
  );
}
