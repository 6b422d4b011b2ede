import type { Series, SmootherSection } from '../../results/index.js';
import { type Block, type Figure, figures, heading, type Part, text, tiers } from '../blocks.js';
import type { Line } from '../charts/chart.js';
import { BLUE, ORANGE } from '../charts/palette.js';
import { timeChart } from '../charts/time-chart.js';
import type { Labels } from '../content/labels.js';
import { parametersInWords, titleOf } from '../content/wording.js';
import { periodAxis } from '../charts/ticks.js';

export function smootherPart(section: SmootherSection, labels: Labels): Part {
  const { periods, observed, variables, shocks, inLogs } = section;
  const smoothed = new Map(variables.map(({ name, values }) => [name, values]));
  const figure = (name: string, lines: Line[], isShock = false): Figure => ({
    ...labels.declared(name, inLogs && !isShock),
    chart: timeChart(periods, { areas: [], lines, zero: isShock }),
    across: periodAxis(periods),
  });
  const estimate = (values: Series['values'] | undefined): Line[] =>
    values ? [{ name: 'Smoothed', colour: BLUE, look: 'solid', values }] : [];
  const withData = ({ name, values }: Series) =>
    figure(name, [...estimate(smoothed.get(name)), { name: 'Data', colour: ORANGE, look: 'dots', values }]);
  const hidden = variables.filter(({ name }) => !observed.some((series) => series.name === name));
  return {
    title: titleOf(section),
    guide:
      "Smoothed values are the model's best reading of the past, given all the data. They pass through the data unless it is measured with error, so judge the fit by the shocks: in a good model they look like noise around zero.",
    blocks: [
      text(parametersInWords(section.parameterSet), 'note'),
      ...group('Observed variables', 'variables', 'medium', observed, withData),
      ...group('Variables with no data', 'variables', 'small', hidden, ({ name, values }) =>
        figure(name, estimate(values)),
      ),
      ...group('Smoothed shocks', 'shocks', 'small', shocks, ({ name, values }) =>
        figure(name, [{ name: 'Shock', colour: BLUE, look: 'thin', values }], true),
      ),
    ],
  };
}

function group(
  title: string,
  plural: string,
  size: 'small' | 'medium',
  series: readonly Series[],
  figure: (series: Series) => Figure,
): Block[] {
  if (series.length === 0) return [];
  return [
    heading(title),
    ...tiers(series, { open: 8, most: 36, plural }, (chosen) => figures(size, chosen.map(figure))),
  ];
}
