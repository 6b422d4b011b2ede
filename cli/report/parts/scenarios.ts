import type { Fan, ScenariosSection } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import { type Figure, figures, heading, leftOut, type Part, text, tiers } from '../blocks.js';
import { bandsOf, fanMarks, projectionChart } from '../charts/fan.js';
import type { Labels } from '../content/labels.js';
import { fanTable } from '../content/paths.js';
import { scenariosInWords, sentences, titleOf } from '../content/wording.js';
import { periodAxis } from '../charts/ticks.js';

const HORIZONS = 5;
const MOST_SCENARIOS = 12;
const MOST_FANS = 96;
const OPEN_FANS = 12;

export const HISTORY_NOTE = "History is the data or, where there is none, the model's estimate.";

export function scenariosPart(section: ScenariosSection, labels: Labels): Part {
  const { periods, probabilities, history, files } = section;
  const scenarios = section.scenarios.slice(0, MOST_SCENARIOS);
  const limits = {
    open: OPEN_FANS,
    most: Math.floor(MOST_FANS / Math.max(2, scenarios.length)),
    plural: 'variables',
  };
  const figure = (fan: Fan): Figure => ({
    ...labels.declared(fan.name),
    chart: projectionChart(fan.name, periods, fanMarks(probabilities, fan), history),
    across: periodAxis(periods, 'periods ahead'),
    table: fanTable(section, fan, HORIZONS),
  });
  return {
    title: titleOf(section),
    guide: guide(probabilities),
    blocks: [
      text(sentences(scenariosInWords(section), history && HISTORY_NOTE), 'note'),
      ...scenarios.flatMap(({ name, variables }) => [
        ...(scenarios.length > 1 ? [heading(`Scenario: ${name}`)] : []),
        ...tiers(variables, limits, (fans) => figures('large', fans.map(figure))),
      ]),
      ...leftOut(section.scenarios.length, MOST_SCENARIOS, 'scenarios'),
      ...(files.length > 0
        ? [text(`The numbers are in ${files.join(' and ')}, beside this report.`, 'note')]
        : []),
    ],
  };
}

function guide(probabilities: readonly number[]): string {
  const band = bandsOf(probabilities).at(0);
  const [low, high] = band ? [probabilities[band.low], probabilities[band.high]] : [];
  return sentences(
    low !== undefined && high !== undefined
      ? `Each chart shows the range of the simulated futures: in any one period, ${formatPercent(high - low)} of the paths lie in the band from ${formatPercent(low)} to ${formatPercent(high)}.`
      : 'Each chart shows the mean of the simulated futures.',
    probabilities.length > 0 &&
      'A percentage in a table marks the value that this share of the paths falls below.',
  );
}
