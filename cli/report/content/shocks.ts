// Shocks in standard deviations: those that views imply, and those of an explained path.
import type { Series } from '../../results/index.js';
import { formatFixed, formatLike, largest, withoutNoise } from '../../terminal/numbers.js';
import type { Labels } from './labels.js';
import type { Caption, Table } from './table.js';
import { listed, sentences } from './wording.js';

const DECIMALS = 2;
const MOST_NAMED = 8;

export interface Shocks {
  readonly periods: readonly string[];
  readonly inOwnUnits: readonly string[];
  /** Several groups hold the same shocks, and have names. */
  readonly groups: readonly { readonly name?: string; readonly series: readonly Series[] }[];
}

export function shockCaption(name: string, { inOwnUnits }: Shocks, labels: Labels): Caption {
  const units = inOwnUnits.includes(name) ? labels.units(name) : 'standard deviations';
  return { ...labels.unitless(name), units };
}

/** By period, the largest shock as a table would show it. One in its own units counts by its share of its peak. */
export function shockSizes({ periods, groups, inOwnUnits }: Shocks): number[] {
  const series = groups.flatMap((group) => group.series);
  const units = series.map(({ name, values }) => (inOwnUnits.includes(name) && largest(values)) || 1);
  return periods.map((_, t) =>
    Number(largest(series.map(({ values }, j) => (values[t] ?? 0) / units[j])).toFixed(DECIMALS)),
  );
}

/** The periods with the largest shocks, and in words the units and what is left out. */
export function shocksTable(shocks: Shocks, labels: Labels, most: number): { table: Table; note: string } {
  const { periods, groups, inOwnUnits } = shocks;
  const sizes = shockSizes(shocks);
  const moving = [...periods.keys()].filter((t) => sizes[t] > 0);
  const [before, after] = [groups[0].series, groups[groups.length - 1].series];
  const changed = periods.map((_, t) =>
    Number(after.some(({ values }, j) => withoutNoise((values[t] ?? 0) - (before[j].values[t] ?? 0)) !== 0)),
  );
  const chosen = (moving.length > 0 ? moving : [0])
    .toSorted((a, b) => changed[b] - changed[a] || sizes[b] - sizes[a])
    .slice(0, most)
    .sort((a, b) => a - b);
  const rows = groups.flatMap(({ name: group, series }) =>
    series.map(({ name, values }) => {
      const shown = chosen.map((t) => withoutNoise(values[t]));
      const isOwn = inOwnUnits.includes(name);
      return {
        ...labels.unitless(name),
        units: isOwn ? labels.units(name) : undefined,
        group,
        cells: shown.map(isOwn ? formatLike(shown) : (value) => formatFixed(value, DECIMALS)),
      };
    }),
  );
  const note = sentences(
    rows.some(({ units }) => !units) && 'In standard deviations.',
    inOwnUnits.length > 0 &&
      `A shock that is not random here is in its own units: ${listed(inOwnUnits, MOST_NAMED)}.`,
    moving.length > chosen.length
      ? `These are the ${chosen.length} periods with the largest shocks${changed.includes(1) ? ', preferring those that the views change' : ''}.`
      : chosen.length < periods.length && 'In the other periods they round to zero.',
  );
  return { table: { corner: 'Period', columns: chosen.map((t) => periods[t]), rows }, note };
}
