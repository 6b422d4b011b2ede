import type { EstimationSection, Results, ScenariosSection, Section, Warning } from '../../results/index.js';
import { formatLike, formatPercent, withoutNoise } from '../../terminal/numbers.js';
import { type Block, type Part, table, text, tiers } from '../blocks.js';
import { estimationInWords } from '../content/estimation.js';
import { subjectInWords } from '../content/explanation.js';
import type { Labels } from '../content/labels.js';
import { MIXTURE, scenarioSetInWords, tailsOf, WIDEST_GAPS, widestGapsTable } from '../content/scenarios.js';
import { counted, periodInWords, sentences, spanInWords, startInWords } from '../content/wording.js';

const GLANCE_VARIABLES = 12;
const GLANCE_DIGITS = 3;

export function summaryPart({ model, provenance, sections, warnings }: Results, labels: Labels): Part {
  const last = <Kind extends Section['kind']>(kind: Kind) =>
    sections.findLast((section): section is Extract<Section, { kind: Kind }> => section.kind === kind);
  const [estimation, explanation, forecast, smoother] = [
    last('estimation'),
    last('explanation'),
    last('forecast'),
    last('smoother') ?? last('decomposition'),
  ];
  const sets = sections.filter((section) => section.kind === 'scenarios');
  const scenarios = sets.findLast(({ title }) => !title);
  const titled = sets.findLast(({ title }) => title);
  const size = `${counted(model.variables.length, 'variable')}, ${counted(model.shocks.length, 'shock')} and ${counted(model.parameters.length, 'parameter')}`;
  const projections = sentences(
    scenarios && scenarioSetInWords(scenarios),
    scenarios &&
      `${scenarios.scenarios.length > 1 ? 'Each scenario is' : 'The scenarios are'} ${counted(scenarios.paths, 'simulated path')} ${reach(scenarios)}.`,
    titled && `The ${titled.title?.toLowerCase()} runs ${reach(titled)}.`,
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
      ...(explanation ? [text(`This page explains ${subjectInWords(explanation)}.`)] : []),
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
      ...(scenarios ? [...gaps(scenarios, labels), ...glance(scenarios, labels)] : []),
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

function gaps(section: ScenariosSection, labels: Labels): Block[] {
  const count = section.scenarios.at(0)?.variables.length ?? 0;
  const title = sentences(WIDEST_GAPS, firstOf(count));
  return table(widestGapsTable(section, labels, GLANCE_VARIABLES), { title, units: true });
}

function firstOf(variables: number): string | false {
  return variables > GLANCE_VARIABLES && `(the first ${GLANCE_VARIABLES} of ${variables} variables)`;
}

function glance(
  { scenarios, weighted, probabilities, periods, history }: ScenariosSection,
  labels: Labels,
): Block[] {
  if (scenarios.length === 0 || periods.length === 0) return [];
  const variables = weighted ?? scenarios[0].variables;
  const chosen = tailsOf(probabilities);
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
    scenarios.length > 1 && `(${weighted ? MIXTURE : scenarios[0].name})`,
    firstOf(variables.length),
  );
  return table({ corner: 'Variable', columns, rows }, { title, units: true });
}
