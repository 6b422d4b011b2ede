import { spreadOver } from '../content/horizons.js';
import type { Tick } from './chart.js';

const MOST_TICKS = 6;
const MOST_LONG_TICKS = 4;
const STEPS = [1, 2, 5];
const LONGEST_LABEL = 12;

/** Round years or round numbers among the labels of periods, or else evenly spaced labels. */
export function ticksFor(labels: readonly string[]): Tick[] {
  const numbered = labels.flatMap((label, x) => {
    const match = /^(-?\d+)(?:[QMS]0?1)?$/.exec(label);
    return match ? [{ x, value: Number(match[1]) }] : [];
  });
  if (numbered.length < 2) {
    const all = labels.map((label, x): Tick => [x, label.slice(0, LONGEST_LABEL)]);
    return spreadOver(all, MOST_LONG_TICKS);
  }
  let round = numbered;
  for (let k = 1; round.length > MOST_TICKS && k < numbered.length; k++) {
    const step = STEPS[k % STEPS.length] * 10 ** Math.floor(k / STEPS.length);
    round = numbered.filter(({ value }) => value % step === 0);
  }
  // Counted periods start at 1, which a reader looks for.
  const withFirst = labels[0] === '1' && round[0]?.value > 2 ? [numbered[0], ...round] : round;
  return spreadOver(withFirst, MOST_TICKS + 1).map(({ x, value }) => [x, String(value)]);
}

/** What the horizontal axis is called; dates speak for themselves. */
export function periodAxis(periods: readonly string[], name = 'period'): string | undefined {
  return /^\d{1,3}$/.test(periods[0] ?? '') ? name : undefined;
}
