/** Periods in a year. */
export type Frequency = 1 | 2 | 4 | 12;

/** A year, half, quarter or month. */
export interface Period {
  readonly frequency: Frequency;
  /** Periods since the start of year 0, so that 1990Q3 is 4 * 1990 + 2. */
  readonly index: number;
}

const LETTERS = { 1: '', 2: 'S', 4: 'Q', 12: 'M' } as const;

/** The period that is number `within` (from 1) of `year`. */
export function periodOf(frequency: Frequency, year: number, within = 1): Period {
  return { frequency, index: year * frequency + within - 1 };
}

/**
 * Reads `1990Q3`, `1990M11`, `1990S1` (or `1990H1`) and `1990Y` (or `1990A`), in either case.
 * A bare number is not a period, since options read it as a position in the sample.
 */
export function parsePeriod(text: string): Period | undefined {
  const match = /^(-?\d{1,6})(?:[YA]|([SHQM])(\d{1,2}))$/.exec(text.trim().toUpperCase());
  if (!match) return undefined;
  const [, year, letter, within] = match;
  if (!letter) return periodOf(1, Number(year));
  const frequency = letter === 'M' ? 12 : letter === 'Q' ? 4 : 2;
  const position = Number(within);
  return position >= 1 && position <= frequency ? periodOf(frequency, Number(year), position) : undefined;
}

/** `1990Q3`, `1990M11`, `1990S1` or `1990`. */
export function formatPeriod({ frequency, index }: Period): string {
  const year = Math.floor(index / frequency);
  return frequency === 1 ? String(year) : `${year}${LETTERS[frequency]}${index - year * frequency + 1}`;
}

export function shiftPeriod({ frequency, index }: Period, periods: number): Period {
  return { frequency, index: index + periods };
}
