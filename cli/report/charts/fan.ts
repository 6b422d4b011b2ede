import type { Fan, History } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import { periodNumbers, spreadOver } from '../content/horizons.js';
import { quantileName } from '../content/paths.js';
import type { Area, Chart, Line, Values } from './chart.js';
import { BLUE, INK, ORANGE, shade } from './palette.js';
import { type Marks, timeChart } from './time-chart.js';

const MOST_BANDS = 5;
const MOST_SAMPLES = 5;
/** How much history a chart shows: `share` times the length of the projection, and at least `least` periods. */
const LONG_HISTORY = { least: 24, share: 1.5 };
export const SHORT_HISTORY = { least: 8, share: 0.3 };
const SYMMETRY_TOLERANCE = 1e-9;

export function fanMarks(probabilities: readonly number[], { mean, quantiles, samples }: Fan): Marks {
  const centre = probabilities.length === 1 ? 0 : probabilities.indexOf(0.5);
  const lines: Line[] = [
    ...samples.slice(0, MOST_SAMPLES).map((values): Line => ({
      name: 'Sample paths',
      colour: ORANGE,
      look: 'thin',
      values,
      optional: true,
    })),
    { name: 'Mean', colour: BLUE, look: 'solid', values: mean },
  ];
  if (centre >= 0)
    lines.push({
      name: quantileName(probabilities[centre]),
      colour: INK,
      look: 'dashed',
      values: quantiles[centre],
    });
  const areas = bandsOf(probabilities).map(({ low, high, depth }) => ({
    name: `${formatPercent(probabilities[low])} to ${formatPercent(probabilities[high])}`,
    colour: shade(depth),
    lower: quantiles[low],
    upper: quantiles[high],
  }));
  return { areas, lines };
}

/** Nested bands where the probabilities pair up about one half; otherwise one band between each and the next. */
export function bandsOf(probabilities: readonly number[]): { low: number; high: number; depth: number }[] {
  const last = probabilities.length - 1;
  if (probabilities.every((p, i) => Math.abs(p + probabilities[last - i] - 1) < SYMMETRY_TOLERANCE)) {
    const lows = spreadOver(
      [...probabilities.keys()].filter((i) => i < last - i),
      MOST_BANDS,
    );
    return lows.map((low, k) => ({
      low,
      high: last - low,
      depth: lows.length > 1 ? k / (lows.length - 1) : 0.5,
    }));
  }
  const edges = spreadOver([...probabilities.keys()], MOST_BANDS + 1);
  const bands = edges.slice(1).map((high, k) => ({ low: edges[k], high }));
  const distance = ({ low, high }: (typeof bands)[number]) =>
    Math.abs(probabilities[low] + probabilities[high] - 1);
  const inwards = bands.toSorted((a, b) => distance(b) - distance(a));
  return bands.map((band) => ({
    ...band,
    depth: bands.length > 1 ? inwards.indexOf(band) / (bands.length - 1) : 0.5,
  }));
}

/** A projection that fans out from the last point of the variable's history, if it has one. */
export function projectionChart(
  name: string,
  periods: readonly string[],
  marks: Marks,
  history?: History,
  { least, share } = LONG_HISTORY,
): Chart {
  const whole = history?.series.find((series) => series.name === name)?.values;
  if (!history || !whole?.length) return timeChart(periods, marks);
  const past = whole.slice(-Math.max(least, Math.ceil(share * periods.length)));
  // Without dates the projection counts from 1, so history counts up to 0.
  const before =
    periods[0] === '1' ? periodNumbers(past.length, 1 - past.length) : history.periods.slice(-past.length);
  const divide = past.length - 1;
  const join = (values: Values) => [...past.map((value, t) => (t === divide ? value : null)), ...values];
  return timeChart([...before, ...periods], {
    areas: marks.areas.map((area): Area =>
      'bars' in area ? area : { ...area, lower: join(area.lower), upper: join(area.upper) },
    ),
    lines: [
      { name: 'History', colour: INK, look: 'solid', values: past },
      ...marks.lines.map((line) => ({ ...line, values: join(line.values) })),
    ],
    divide,
  });
}
