import type {
  MomentsSection,
  ResponsesSection,
  ScenariosSection,
  Section,
  Start,
} from '../../results/index.js';
import { formatCount, formatNumber } from '../../terminal/numbers.js';
import type { Labels } from './labels.js';

/** The page that a command writes. */
export type Page = 'report.html' | 'estimation.html' | 'explanation.html';

export function counted(amount: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(amount)} ${amount === 1 ? noun : plural}`;
}

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** `a, b and c`, or beyond `most` of them `a, b and 5 more`. */
export function listed(items: readonly string[], most = Infinity): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${formatCount(items.length - most)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

const TITLES = {
  scenarios: 'Scenarios',
  explanation: 'Explanation',
  forecast: 'Forecast',
  foresight: 'Perfect-foresight paths',
  responses: 'Impulse responses',
  decomposition: 'Historical decomposition',
  smoother: 'Data and smoothed values',
  estimation: 'Estimation',
  identification: 'Identification',
  moments: 'Moments',
  'steady-state': 'Steady state',
  residuals: 'Residuals of the static equations',
  stability: 'Stability',
  'decision-rule': 'Decision rule',
};

export function titleOf(section: Section): string {
  if (section.kind === 'note') return section.title;
  return (section.kind === 'scenarios' && section.title) || TITLES[section.kind];
}

export function startInWords({ from, period }: Start): string {
  if (from === 'histval') return 'from the values given in histval';
  if (from === 'steady-state') return 'from the steady state';
  return `from the end of the data${period === undefined ? '' : `, ${periodInWords(period)}`}`;
}

export function periodInWords(period: string): string {
  return /^\d{1,3}$/.test(period) ? `period ${period}` : period;
}

/** `40 periods (2020Q1 to 2029Q4)`, without the brackets where periods are only counted. */
export function spanInWords(length: number, first: string | undefined, last: string | undefined): string {
  const dates =
    first === undefined || first === '1' ? '' : ` (${length === 1 ? first : `${first} to ${last}`})`;
  return counted(length, 'period') + dates;
}

export function parametersInWords(parameterSet = 'calibrated values'): string {
  return `Parameters: ${parameterSet}.`;
}

export function scenariosInWords({
  paths,
  periods,
  start,
  parameterSet,
  order,
  seed,
}: ScenariosSection): string {
  return sentences(
    `${counted(paths, 'path')} over ${spanInWords(periods.length, periods[0], periods.at(-1))}, starting ${startInWords(start)}.`,
    parametersInWords(parameterSet),
    order === 2 && 'Second-order solution.',
    `Seed ${seed}.`,
  );
}

/** The size of a shock. Dynare's `relative_irf` is 100 units at first order, and 0.01 at second. */
export function shockInWords(
  { relative, order }: ResponsesSection,
  { name, sd }: ResponsesSection['shocks'][number],
  labels: Labels,
): string {
  const size = relative
    ? `a rise of ${order === 1 ? 100 : 0.01}`
    : `a rise of one standard deviation, ${formatNumber(sd)}`;
  return `${size} (${labels.units(name)})`;
}

export function responsesInWords({ inLogs, order, parameterSet }: ResponsesSection): string {
  return sentences(
    `Deviations${inLogs ? ' of logs' : ''} from the path without the shock, which strikes in period 1.`,
    parametersInWords(parameterSet),
    order === 2 && 'Second-order solution.',
  );
}

export function momentsInWords({
  simulatedPeriods,
  filter,
  inLogs,
  order,
  parameterSet,
  sd,
}: MomentsSection): string {
  const source =
    simulatedPeriods === undefined
      ? 'Theoretical moments'
      : `Moments of ${counted(simulatedPeriods, 'simulated period')}`;
  return sentences(
    `${source}${inLogs ? ', in logs' : ''}${filter ? ` (${filter})` : ''}.`,
    parametersInWords(parameterSet),
    order === 2 && 'Second-order solution.',
    sd.includes(null) && 'n/a marks a moment that does not exist, as when a variable has a unit root.',
  );
}
