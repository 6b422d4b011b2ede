import type { ExplanationSection } from '../../results/index.js';
import { type Block, figures, heading, listing, type Part, table, text, tiers } from '../blocks.js';
import { chooseCauses } from '../charts/causes.js';
import type { Chart } from '../charts/chart.js';
import { BROWN, INK, LIGHT_GREY } from '../charts/palette.js';
import { periodAxis } from '../charts/ticks.js';
import { MOST_POINTS, timeChart } from '../charts/time-chart.js';
import {
  contributionsTable,
  contributorsInWords,
  type Explained,
  explainedShocks,
  explanationInWords,
  numberedViews,
  piecesOf,
  REFERENCE_NOTE,
} from '../content/explanation.js';
import type { Labels } from '../content/labels.js';
import { sentences, titleOf } from '../content/wording.js';
import { shockBlocks } from './shocks.js';

const LIMITS = { open: 6, most: 24, plural: 'variables' };

export function explanationPart(section: ExplanationSection, labels: Labels): Part {
  const { variables, periods } = section;
  const chartOf = stackedCharts(section, labels);
  const explain = (variable: Explained): Block[] => [
    heading(labels.full(variable.name)),
    text(contributorsInWords(section, variable, labels)),
    ...figures('large', [
      {
        name: `${labels.title(variable.name)}, by cause`,
        units: labels.units(variable.name),
        chart: chartOf(variable),
        across: periodAxis(periods, 'periods ahead'),
      },
    ]),
    ...table(contributionsTable(section, variable, labels)),
  ];
  const shocks = explainedShocks(section);
  const aboutShocks = shockBlocks(shocks, labels);
  const cut = periods.length > MOST_POINTS && `The charts show the first ${MOST_POINTS} periods.`;
  return {
    title: titleOf(section),
    guide:
      'The solid line is what happens, and the dashed line is its reference. Bars above the reference push the variable up, and bars below pull it down. Together they make the line.',
    blocks: [
      text(sentences(explanationInWords(section), REFERENCE_NOTE, cut), 'note'),
      ...listing(numberedViews(section), 'views'),
      ...tiers(variables, LIMITS, (chosen) => chosen.flatMap(explain)),
      ...(aboutShocks.length > 0 ? [heading(shocks.title), ...aboutShocks] : []),
    ],
  };
}

/** A cause has the same colour in every variable's chart. */
function stackedCharts(section: ExplanationSection, labels: Labels): (variable: Explained) => Chart {
  // Bars cannot be thinned as lines can.
  const periods = section.periods.slice(0, MOST_POINTS);
  const all = section.variables
    .slice(0, LIMITS.most)
    .map((variable) => piecesOf(variable, labels).filter(({ of }) => of !== 'start' && of !== 'remainder'));
  const causes = chooseCauses(
    all.at(0)?.map(({ of, name, longName = name }) => (of === 'view' ? `${name}: ${longName}` : longName)) ??
      [],
    all.map((pieces) => pieces.map(({ values }) => values.reduce((sum, value) => sum + value ** 2, 0))),
    'other cause',
  );
  return (variable) => {
    const pieces = piecesOf(variable, labels);
    const own = all[section.variables.indexOf(variable)];
    const apart = (kind: string, colour: string) =>
      pieces.filter(({ of }) => of === kind).map(({ name, values }) => ({ name, colour, bars: values }));
    const areas = [
      ...apart('start', LIGHT_GREY),
      ...causes.map(({ name, colour, members }) => ({
        name,
        colour,
        bars: periods.map((_, t) => members.reduce((sum, j) => sum + own[j].values[t], 0)),
      })),
      ...apart('remainder', BROWN),
    ];
    return timeChart(periods, {
      base: variable.reference,
      areas: areas.filter(({ bars }) => bars.some(Boolean)),
      lines: [
        { name: 'Total', colour: INK, look: 'solid', values: variable.values },
        { name: 'reference', colour: INK, look: 'dashed', values: variable.reference },
      ],
    });
  };
}
