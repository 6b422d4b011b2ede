import type { EstimationSection, Results, ScenariosSection, Section, Warning } from '../../results/index.js';
import { formatLike, formatPercent, withoutNoise } from '../../terminal/numbers.js';
import { type Block, type Part, table, text, tiers } from '../blocks.js';
import { estimationInWords } from '../content/estimation.js';
import type { Labels } from '../content/labels.js';
import { counted, periodInWords, sentences, spanInWords, startInWords } from '../content/wording.js';

const GLANCE_VARIABLES = 12;
const GLANCE_DIGITS = 3;
/** The table at a glance shows the quantiles nearest to these. */
const GLANCE_RANGE = [0.05, 0.95];

export function summaryPart({ model, provenance, sections, warnings }: Results, labels: Labels): Part {
  const last = <Kind extends Section['kind']>(kind: Kind) =>
    sections.findLast((section): section is Extract<Section, { kind: Kind }> => section.kind === kind);
  const [estimation, scenarios, forecast, smoother] = [
    last('estimation'),
    last('scenarios'),
    last('forecast'),
    last('smoother') ?? last('decomposition'),
  ];
  const size = `${counted(model.variables.length, 'variable')}, ${counted(model.shocks.length, 'shock')} and ${counted(model.parameters.length, 'parameter')}`;
  const projections = sentences(
    scenarios &&
      `The scenarios are ${counted(scenarios.paths, 'simulated path')}${scenarios.scenarios.length > 1 ? ' each' : ''} ${reach(scenarios)}.`,
    forecast && `The forecast runs ${reach(forecast)}.`,
    last('foresight') && 'The perfect-foresight paths take every shock as known in advance.',
  );
  const unsettled = sections.flatMap((section) =>
    section.kind === 'estimation' && section.sampler?.converged === false ? [section.sampler.verdict] : [],
  );
  return {
    title: 'Summary',
    guide: '',
    blocks: [
      text(
        sentences(
          `The model in ${provenance.modelFile} has ${size}.`,
          estimation ? estimationSummary(estimation) : 'Its parameters are taken as given, not estimated.',
          !estimation &&
            smoother &&
            `It is applied to data over ${spanInWords(smoother.periods.length, smoother.periods[0], smoother.periods.at(-1))}.`,
        ),
      ),
      ...(projections ? [text(projections)] : []),
      ...unsettled.map((verdict) =>
        text(
          `Do not rely on the estimates, or on results that use them, until the estimation converges. ${verdict}`,
          'bad',
        ),
      ),
      ...warningBlocks(warnings.filter(({ message }) => !unsettled.includes(message))),
      ...(scenarios ? glance(scenarios, labels) : []),
    ],
  };
}

function reach({ periods, start }: Pick<ScenariosSection, 'periods' | 'start'>): string {
  return `over ${spanInWords(periods.length, periods[0], periods.at(-1))}, starting ${startInWords(start)}`;
}

function estimationSummary(section: EstimationSection): string {
  const { sampler } = section;
  const method = estimationInWords(section);
  return sentences(
    `It was ${method[0].toLowerCase()}${method.slice(1)}`,
    sampler && `The estimation ${sampler.converged ? 'converged' : 'did not converge'}.`,
  );
}

/** Each message once, with those about skipped lines last, as they matter least. */
function warningBlocks(warnings: readonly Warning[]): Block[] {
  const isMinor = ({ code }: Warning) => Number(code.endsWith('-skipped'));
  const places = new Map<string, string[]>();
  for (const { message, file, line } of warnings.toSorted((a, b) => isMinor(a) - isMinor(b))) {
    if (!places.has(message)) places.set(message, []);
    places.get(message)?.push(`${file}, line ${line}`);
  }
  return tiers([...places], { open: 8, most: 100, plural: 'warnings' }, (chosen) =>
    chosen.map(([message, [first, ...others]]) =>
      text(
        `Warning: ${message} (${first}${others.length > 0 ? `, and ${counted(others.length, 'other place')}` : ''})`,
        'bad',
      ),
    ),
  );
}

function glance({ scenarios, probabilities, periods, history }: ScenariosSection, labels: Labels): Block[] {
  if (scenarios.length === 0 || periods.length === 0) return [];
  const [{ name: scenario, variables }] = scenarios;
  const nearest = (wanted: number) =>
    [...probabilities.keys()]
      .sort((a, b) => Math.abs(probabilities[a] - wanted) - Math.abs(probabilities[b] - wanted))
      .slice(0, 1);
  const chosen = [...new Set(GLANCE_RANGE.flatMap(nearest))];
  const t = periods.length - 1;
  const rows = variables.slice(0, GLANCE_VARIABLES).map(({ name, mean, quantiles }) => {
    const latest = history ? [history.series.find((series) => series.name === name)?.values.at(-1)] : [];
    const values = [...latest, mean[t], ...chosen.map((k) => quantiles[k][t])].map((value) =>
      withoutNoise(value),
    );
    return { ...labels.declared(name), cells: values.map(formatLike(values, GLANCE_DIGITS)) };
  });
  const start = history ? [`Start, ${periodInWords(history.periods.at(-1) ?? '')}`] : [];
  const columns = [...start, 'Mean', ...chosen.map((k) => `${formatPercent(probabilities[k])} quantile`)];
  const title = sentences(
    `Where the paths end, in ${periods[0] === '1' ? `period ${periods[t]}` : periods[t]}`,
    scenarios.length > 1 && `(scenario ${scenario})`,
    variables.length > rows.length && `(the first ${rows.length} of ${variables.length} variables)`,
  );
  return table({ corner: 'Variable', columns, rows }, { title, units: true });
}
