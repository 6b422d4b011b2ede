import { type Block, type Figure, figures, table, text, tiers } from '../blocks.js';
import type { Chart } from '../charts/chart.js';
import { BLUE, ORANGE } from '../charts/palette.js';
import { onCommonScale } from '../charts/scale.js';
import { periodAxis } from '../charts/ticks.js';
import { MOST_POINTS, timeChart } from '../charts/time-chart.js';
import type { Labels } from '../content/labels.js';
import { shockCaption, type Shocks, shockSizes, shocksTable } from '../content/shocks.js';

const PERIODS = 8;
const LIMITS = { open: 4, most: 12, plural: 'shocks' };

/** A table, and a chart a shock: bars for the last group, and dots for the one before it. */
export function shockBlocks(shocks: Shocks, labels: Labels, title?: string): Block[] {
  const { groups, inOwnUnits } = shocks;
  const last = groups[groups.length - 1];
  if (last.series.length === 0) return [];
  const end = shockSizes(shocks).findLastIndex((size) => size > 0) + 1;
  const periods = shocks.periods.slice(0, Math.min(MOST_POINTS, Math.max(PERIODS, end)));
  const chartOf = (j: number): Chart =>
    timeChart(periods, {
      areas: [{ name: last.name ?? 'Shock', colour: BLUE, bars: last.series[j].values }],
      lines: groups
        .slice(0, -1)
        .map(({ name = '', series }) => ({ name, colour: ORANGE, look: 'dots', values: series[j].values })),
      zero: true,
    });
  const comparable = [...last.series.keys()].filter((j) => !inOwnUnits.includes(last.series[j].name));
  const scaled = onCommonScale(comparable.map(chartOf));
  const drawn = last.series.map(({ name }, j): Figure => ({
    ...shockCaption(name, shocks, labels),
    chart: scaled[comparable.indexOf(j)] ?? chartOf(j),
    across: periodAxis(periods),
  }));
  const numbers = shocksTable(shocks, labels, PERIODS);
  return [
    ...table(numbers.table, { title }),
    text(numbers.note, 'note'),
    ...tiers(drawn, LIMITS, (chosen) => figures(groups.length > 1 ? 'medium' : 'small', chosen)),
    ...(end > MOST_POINTS ? [text(`The charts show the first ${MOST_POINTS} periods.`, 'note')] : []),
  ];
}
