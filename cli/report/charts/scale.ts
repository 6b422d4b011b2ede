import { extent } from '../../terminal/numbers.js';
import type { Chart } from './chart.js';
import { allValues } from './time-chart.js';

/** Gives charts of lines and bands one vertical axis, so that they can be compared by eye. */
export function onCommonScale(charts: readonly Chart[]): Chart[] {
  const span = (withSamples: boolean) =>
    extent(
      charts.flatMap((chart) =>
        allValues({ ...chart, lines: chart.lines.filter(({ optional }) => withSamples || !optional) }).flat(),
      ),
    );
  const scale = { plain: span(false), withSamples: span(true) };
  return charts.map((chart) => ({ ...chart, scale }));
}
