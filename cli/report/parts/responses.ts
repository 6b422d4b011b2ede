import type { Response, ResponsesSection } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import { type Block, type Figure, figures, fold, heading, leftOut, type Part, text } from '../blocks.js';
import { BLUE, LONE_BAND } from '../charts/palette.js';
import { timeChart } from '../charts/time-chart.js';
import { periodNumbers } from '../content/horizons.js';
import type { Labels } from '../content/labels.js';
import { splitResponses } from '../content/paths.js';
import { counted, responsesInWords, sentences, shockInWords, titleOf } from '../content/wording.js';

const MOST_SHOCKS = 40;
const MOST_CHARTS = 360;
const MOST_CHARTS_A_SHOCK = 48;
/** With more charts than this, each shock but the first is folded away. */
const OPEN_CHARTS = 24;
const MOST_STILL_NAMED = 8;

export function responsesPart(section: ResponsesSection, labels: Labels): Part {
  const shocks = section.shocks.slice(0, MOST_SHOCKS);
  const most = Math.min(MOST_CHARTS_A_SHOCK, Math.floor(MOST_CHARTS / shocks.length));
  const isLong = shocks.reduce((sum, { series }) => sum + series.length, 0) > OPEN_CHARTS;
  const blocks = shocks.flatMap((shock, j) => {
    const { moving, still } = splitResponses(shock.series);
    const body = [
      text(sentences(`After ${shockInWords(section, shock, labels)}.`, stillInWords(still, labels)), 'note'),
      ...figures(
        'small',
        moving.slice(0, most).map((response) => figure(section, response, labels)),
      ),
      ...leftOut(moving.length, most, 'variables'),
    ];
    return isLong && j > 0
      ? fold(labels.full(shock.name), body)
      : [heading(labels.full(shock.name)), ...body];
  });
  const basis: Block = text(
    shocks.length > 0 ? responsesInWords(section) : 'No shock has a variance, so nothing responds.',
    'note',
  );
  return {
    title: titleOf(section),
    guide: sentences(
      'Each chart shows how far one surprise moves a variable, and how long the effect lasts.',
      section.coverage !== undefined &&
        `The ${formatPercent(section.coverage)} band shows how much that depends on the uncertain parameters.`,
    ),
    blocks: [basis, ...blocks, ...leftOut(section.shocks.length, MOST_SHOCKS, 'shocks')],
  };
}

function stillInWords(still: readonly string[], labels: Labels): string | undefined {
  if (still.length === 0) return undefined;
  const names =
    still.length > MOST_STILL_NAMED
      ? counted(still.length, 'variable')
      : still.map((name) => labels.title(name)).join('; ');
  return `Not affected: ${names}.`;
}

function figure(
  { coverage, inLogs }: ResponsesSection,
  { name, values, lower, upper }: Response,
  labels: Labels,
): Figure {
  const band = coverage === undefined ? 'Band' : `${formatPercent(coverage)} band`;
  return {
    ...labels.declared(name, inLogs),
    chart: timeChart(periodNumbers(values.length), {
      areas: lower && upper ? [{ name: band, colour: LONE_BAND, lower, upper }] : [],
      lines: [{ name: 'Response', colour: BLUE, look: 'solid', values }],
      zero: true,
    }),
    across: 'period',
  };
}
