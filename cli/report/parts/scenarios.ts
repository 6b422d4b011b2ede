import type { Fan, ScenariosSection } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import { type Block, type Figure, figures, leftOut, type Part, text, tiers } from '../blocks.js';
import { bandsOf, fanMarks, projectionChart } from '../charts/fan.js';
import type { Labels } from '../content/labels.js';
import { fanTable } from '../content/paths.js';
import { MOST_SCENARIOS, scenarioSetInWords } from '../content/scenarios.js';
import { listed, scenariosInWords, sentences, titleOf } from '../content/wording.js';
import { periodAxis } from '../charts/ticks.js';
import { comparisonBlocks } from './comparison.js';

const HORIZONS = 5;
const MOST_FILES = 12;
const LIMITS = { open: 12, most: 48, plural: 'variables' };
/** Variables times scenarios. */
const COMPARED_FANS = { open: 40, most: 144 };
const UNWEIGHTED =
  'Sample paths are shown as drawn: soft views change the weights behind the bands and means, not the paths.';

export const HISTORY_NOTE = "History is the data or, where there is none, the model's estimate.";

export function scenariosPart(section: ScenariosSection, labels: Labels): Part {
  const { scenarios, periods, probabilities, history, files } = section;
  const fans = scenarios.at(0)?.variables ?? [];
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
      text(
        sentences(
          scenariosInWords(section),
          history && HISTORY_NOTE,
          scenarios.some(({ reweighting }) => reweighting) && UNWEIGHTED,
        ),
        'note',
      ),
      ...(scenarios.length > 1
        ? comparisons(section, labels)
        : tiers(fans, LIMITS, (chosen) => figures('large', chosen.map(figure)))),
      ...leftOut(section.scenarios.length, MOST_SCENARIOS, 'scenarios'),
      ...(files.length > 0
        ? [text(`The numbers are in ${listed(files, MOST_FILES)}, beside this report.`, 'note')]
        : []),
    ],
  };
}

function comparisons(section: ScenariosSection, labels: Labels): Block[] {
  const count = Math.min(section.scenarios.length, MOST_SCENARIOS);
  const limits = {
    ...LIMITS,
    open: Math.min(LIMITS.open, Math.floor(COMPARED_FANS.open / count)),
    most: Math.min(LIMITS.most, Math.floor(COMPARED_FANS.most / count)),
  };
  return [
    text(`${scenarioSetInWords(section)} The fans of one variable share one scale.`),
    ...tiers([...section.scenarios[0].variables.keys()], limits, (positions) =>
      positions.flatMap((i) => comparisonBlocks(section, i, labels)),
    ),
  ];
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
