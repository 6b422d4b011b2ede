import type { ScenariosSection } from '../../results/index.js';
import { type Block, type Figure, figures, fold, heading, type Size, table } from '../blocks.js';
import type { Line } from '../charts/chart.js';
import { fanMarks, projectionChart, SHORT_HISTORY } from '../charts/fan.js';
import { GREY, INK, LINE_COLOURS } from '../charts/palette.js';
import { onCommonScale } from '../charts/scale.js';
import { periodAxis } from '../charts/ticks.js';
import { timeChart } from '../charts/time-chart.js';
import type { Labels } from '../content/labels.js';
import { fanTable } from '../content/paths.js';
import { comparisonTable, MIXTURE, type Outcome, outcomesOf } from '../content/scenarios.js';
import { scenarioHeading } from '../content/views.js';

const HORIZONS = 6;

/** The variable at position `i` in every scenario: a row of fans, the means together, and the quantiles. */
export function comparisonBlocks(section: ScenariosSection, i: number, labels: Labels): Block[] {
  const { periods, probabilities, history } = section;
  const outcomes = outcomesOf(section, i);
  const { name } = outcomes[0].fan;
  const common = { units: labels.units(name), across: periodAxis(periods, 'periods ahead') };
  const charts = onCommonScale(
    outcomes.map(({ fan }) =>
      projectionChart(name, periods, fanMarks(probabilities, fan), history, SHORT_HISTORY),
    ),
  );
  const fans = outcomes.map((outcome, k): Figure => ({
    ...common,
    name: scenarioHeading(outcome),
    chart: charts[k],
  }));
  const means: Figure = {
    ...common,
    name: `${labels.title(name)}: the means compared`,
    chart: timeChart(periods, { areas: [], lines: outcomes.map(meanLine) }),
    table: comparisonTable(section, outcomes, HORIZONS),
  };
  return [
    heading(labels.full(name)),
    ...figures(sizeFor(fans.length), fans),
    ...figures('wide', [means]),
    ...fold(
      `${labels.title(name)}: the quantiles of each scenario`,
      outcomes.flatMap((outcome) =>
        table(fanTable(section, outcome.fan, HORIZONS), { title: scenarioHeading(outcome) }),
      ),
    ),
  ];
}

/** More than four charts wrap, into rows that are as full as they can be. */
function sizeFor(count: number): Size {
  if (count <= 2) return 'medium';
  return [3, 5, 6, 9].includes(count) ? 'third' : 'small';
}

function meanLine({ name, fan: { mean: values } }: Outcome, k: number): Line {
  if (k === 0) return { name, values, colour: INK, look: 'solid' };
  if (name === MIXTURE) return { name, values, colour: GREY, look: 'dashed' };
  const colour = LINE_COLOURS[(k - 1) % LINE_COLOURS.length];
  return { name, values, colour, look: k > LINE_COLOURS.length ? 'dashed' : 'solid' };
}
