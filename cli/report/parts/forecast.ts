import type { ForecastSection, ForesightSection, Series } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import { type Figure, figures, fold, heading, type Part, table, text, tiers } from '../blocks.js';
import { projectionChart } from '../charts/fan.js';
import { BLUE, LONE_BAND } from '../charts/palette.js';
import { timeChart } from '../charts/time-chart.js';
import { keyHorizons, periodNumbers } from '../content/horizons.js';
import type { Labels } from '../content/labels.js';
import { forecastInWords, forecastTable, pathsTable } from '../content/paths.js';
import { counted, sentences, titleOf } from '../content/wording.js';
import { periodAxis } from '../charts/ticks.js';
import { HISTORY_NOTE } from './scenarios.js';

const HORIZONS = 5;
const PATH_HORIZONS = 7;

export function forecastPart(section: ForecastSection, labels: Labels): Part {
  const { periods, history, inLogs } = section;
  const coverage = formatPercent(section.coverage);
  const figure = (variable: ForecastSection['variables'][number]): Figure => {
    const { name, mean, lower, upper } = variable;
    const areas = [{ name: `${coverage} band`, colour: LONE_BAND, lower, upper }];
    return {
      ...labels.declared(name, inLogs),
      chart: projectionChart(
        name,
        periods,
        { areas, lines: [{ name: 'Mean', colour: BLUE, look: 'solid', values: mean }] },
        history,
      ),
      across: periodAxis(periods, 'periods ahead'),
      table: forecastTable(section, variable, HORIZONS),
    };
  };
  return {
    title: titleOf(section),
    guide: `The blue line is what the model expects. If the model and its parameters are right, the outcome in any one period falls in the band with probability ${coverage}.`,
    blocks: [
      text(sentences(forecastInWords(section), history && HISTORY_NOTE), 'note'),
      ...tiers(section.variables, { open: 6, most: 48, plural: 'variables' }, (variables) =>
        figures('large', variables.map(figure)),
      ),
    ],
  };
}

export function foresightPart(section: ForesightSection, labels: Labels): Part {
  const { variables, shocks } = section;
  const periods = periodNumbers(variables.at(0)?.values.length ?? 0);
  const figure = ({ name, values }: Series): Figure => ({
    ...labels.declared(name),
    chart: timeChart(periods, { areas: [], lines: [{ name: 'Path', colour: BLUE, look: 'solid', values }] }),
    across: 'period',
  });
  const draw = (series: readonly Series[]) => figures('small', series.map(figure));
  const numbers = pathsTable(
    [...variables, ...shocks],
    periods,
    keyHorizons(periods.length, PATH_HORIZONS),
    (name) => labels.declared(name),
  );
  return {
    title: titleOf(section),
    guide: `The level of each variable over ${counted(periods.length, 'period')}, when everyone knows from period 1 which shocks will come. There is no uncertainty, so there are no bands.`,
    blocks: [
      ...tiers(variables, { open: 12, most: 60, plural: 'variables' }, draw),
      ...(shocks.length > 0
        ? [heading('The shocks behind them'), ...tiers(shocks, { open: 8, most: 30, plural: 'shocks' }, draw)]
        : []),
      ...fold('The paths in numbers', table(numbers, { units: true })),
    ],
  };
}
