import { counted } from '../content/wording.js';
import { CATEGORIES, GREY } from './palette.js';

export interface Cause {
  readonly name: string;
  readonly colour: string;
  /** The positions of the shocks that it stands for. */
  readonly members: readonly number[];
}

/**
 * Gives each shock a colour. Where there are more shocks than colours, those that matter least share a grey.
 * `sizes` is [variable][shock], in any units: a shock matters if it is a large part of some variable.
 */
export function chooseCauses(
  names: readonly string[],
  sizes: readonly (readonly number[])[],
  other = 'other shock',
): Cause[] {
  const totals = sizes.map((row) => row.reduce((sum, size) => sum + size, 0));
  const weights = names.map((_, j) =>
    sizes.reduce((sum, row, i) => sum + (totals[i] > 0 ? (row[j] / totals[i]) ** 2 : 0), 0),
  );
  const ranked = [...names.keys()].sort((a, b) => weights[b] - weights[a]);
  const own = ranked.slice(0, CATEGORIES.length).sort((a, b) => a - b);
  const rest = ranked.slice(CATEGORIES.length);
  const causes = own.map((j, k) => ({ name: names[j], colour: CATEGORIES[k], members: [j] }));
  if (rest.length === 0) return causes;
  return [
    ...causes,
    {
      name: rest.length === 1 ? names[rest[0]] : counted(rest.length, other),
      colour: GREY,
      members: rest,
    },
  ];
}
