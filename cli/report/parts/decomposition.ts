import type { DecompositionSection } from '../../results/index.js';
import { withoutNoise } from '../../terminal/numbers.js';
import { type Figure, figures, type Part, text, tiers } from '../blocks.js';
import { chooseCauses } from '../charts/causes.js';
import { INK, LIGHT_GREY } from '../charts/palette.js';
import { MOST_POINTS, timeChart } from '../charts/time-chart.js';
import type { Labels } from '../content/labels.js';
import { parametersInWords, sentences, titleOf } from '../content/wording.js';
import { periodAxis } from '../charts/ticks.js';

const LIMITS = { open: 4, most: 24, plural: 'variables' };

export function decompositionPart(section: DecompositionSection, labels: Labels): Part {
  const { variables, inLogs, parameterSet } = section;
  // Bars cannot be thinned as lines can, so a very long history is cut to its end.
  const recent = <Item>(items: readonly Item[]) => items.slice(-MOST_POINTS);
  const periods = recent(section.periods);
  const causes = chooseCauses(
    variables.at(0)?.contributions.map(({ name }) => labels.title(name)) ?? [],
    variables
      .slice(0, LIMITS.most)
      .map(({ contributions }) =>
        contributions.map(({ values }) =>
          recent(values).reduce((sum: number, value) => sum + withoutNoise(value ?? 0) ** 2, 0),
        ),
      ),
  );
  const figure = ({
    name,
    total,
    initial,
    contributions,
  }: DecompositionSection['variables'][number]): Figure => {
    const sumOf = (members: readonly number[]) =>
      recent([...total.keys()]).map((t) =>
        members.reduce((sum, j) => sum + (contributions[j].values[t] ?? 0), 0),
      );
    const areas = [
      ...causes.map((cause) => ({ name: cause.name, colour: cause.colour, bars: sumOf(cause.members) })),
      { name: 'Initial state', colour: LIGHT_GREY, bars: recent(initial) },
    ];
    return {
      ...labels.declared(name, inLogs),
      chart: timeChart(periods, {
        areas,
        lines: [{ name: 'Total', colour: INK, look: 'solid', values: recent(total) }],
        zero: true,
      }),
      across: periodAxis(section.periods),
    };
  };
  const cut =
    periods.length < section.periods.length &&
    `The charts show the last ${periods.length} of ${section.periods.length} periods.`;
  return {
    title: titleOf(section),
    guide:
      "The line is a variable's distance from its steady state in the past. The bars show which shocks put it there: those above zero pushed it up, those below pulled it down.",
    blocks: [
      text(sentences(parametersInWords(parameterSet), cut), 'note'),
      ...tiers(variables, LIMITS, (chosen) => figures('large', chosen.map(figure))),
    ],
  };
}
