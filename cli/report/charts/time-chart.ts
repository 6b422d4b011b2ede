import { extent, isNumber } from '../../terminal/numbers.js';
import type { Area, Chart, Values } from './chart.js';
import { ticksFor } from './ticks.js';

/** A chart is not this many pixels wide. */
export const MOST_POINTS = 600;
/** Values keep this many digits of the chart's range. */
const RANGE_DIGITS = 5;
const DOUBLE_DIGITS = 12;

export type Marks = Omit<Chart, 'x' | 'labels' | 'ticks' | 'thinned'>;

/** A chart over labelled periods, thinned where they are too many. */
export function timeChart(periods: readonly string[], marks: Marks): Chart {
  const x = positionsToDraw(periods.length, marks);
  const isCounted = periods.every((period, t) => period === String(t + 1));
  const first = isCounted ? 1 : 0;
  return {
    ...mapValues(marks, (values) => x.map((t) => values[t] ?? null)),
    x: x.map((t) => t + first),
    thinned: x.length < periods.length || undefined,
    labels: isCounted ? undefined : x.map((t) => periods[t]),
    ticks: ticksFor(periods).map(([t, text]) => [t + first, text]),
  };
}

/** Rounds away digits that no chart or tooltip shows, which more than halves the page. */
export function rounded(chart: Chart): Chart {
  // Bars on a base are small beside the levels, whose digits are the ones at stake.
  const [least, greatest] = extent(allValues(chart.base ? { ...chart, areas: [] } : chart).flat());
  const size = Math.max(-least, greatest);
  const lost = size > 0 && greatest > least ? Math.ceil(Math.log10(size / (greatest - least))) : 0;
  const digits = Math.min(DOUBLE_DIGITS, RANGE_DIGITS + Math.max(0, lost));
  return mapValues(chart, (values) =>
    values.map((value) => (isNumber(value) ? Number(value.toPrecision(digits)) : null)),
  );
}

export function allValues({ areas, lines }: Marks): Values[] {
  return [
    ...lines.map(({ values }) => values),
    ...areas.flatMap((area) => ('bars' in area ? [area.bars] : [area.lower, area.upper])),
  ];
}

function mapValues<Kind extends Marks>(marks: Kind, change: (values: Values) => Values): Kind {
  const changeArea = (area: Area): Area =>
    'bars' in area
      ? { ...area, bars: change(area.bars) }
      : { ...area, lower: change(area.lower), upper: change(area.upper) };
  return {
    ...marks,
    base: marks.base && change(marks.base),
    areas: marks.areas.map(changeArea),
    lines: marks.lines.map((line) => ({ ...line, values: change(line.values) })),
  };
}

/** All periods if they fit. Otherwise the ends, and from each stretch its highest and lowest point, so no peak is lost. */
function positionsToDraw(length: number, marks: Marks): number[] {
  if (length <= MOST_POINTS) return Array.from({ length }, (_, t) => t);
  const series = allValues({ ...marks, lines: marks.lines.filter(({ optional }) => !optional) });
  const stride = Math.ceil((2 * length) / MOST_POINTS);
  const kept = new Set([
    0,
    length - 1,
    ...(marks.divide === undefined ? [] : [marks.divide, marks.divide + 1]),
  ]);
  for (let from = 0; from < length; from += stride) {
    const ranges = Array.from({ length: Math.min(stride, length - from) }, (_, i) =>
      extent(series.map((values) => values[from + i])),
    );
    const [least, greatest] = extent(ranges.flat());
    kept.add(
      from +
        Math.max(
          0,
          ranges.findIndex(([low]) => low === least),
        ),
    );
    kept.add(
      from +
        Math.max(
          0,
          ranges.findIndex(([, high]) => high === greatest),
        ),
    );
  }
  return [...kept].sort((a, b) => a - b);
}
