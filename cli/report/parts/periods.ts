import { type Block, text } from '../blocks.js';
import { MOST_POINTS } from '../charts/time-chart.js';

/** What the horizontal axis is called; dates speak for themselves. */
export function periodAxis(periods: readonly string[], counted = 'period'): string | undefined {
  return /^\d{1,3}$/.test(periods[0] ?? '') ? counted : undefined;
}

export function thinningNote(periods: number): Block[] {
  const words = `There are too many periods to draw one by one, so the charts keep the highest and lowest point of each short stretch.`;
  return periods > MOST_POINTS ? [text(words, 'note')] : [];
}
