import { pathsTable } from '../../report/content/paths.js';
import { parametersInWords, periodInWords, spanInWords } from '../../report/content/wording.js';
import type { DecompositionSection, SmootherSection } from '../../results/index.js';
import { formatTogether, withoutNoise } from '../numbers.js';
import type { Sheet } from './sheet.js';

const LAST_PERIODS = 4;
const LIMITS = { rows: 20, columns: 32 };

export function smoother(
  sheet: Sheet,
  { periods, variables, shocks, inLogs, parameterSet }: SmootherSection,
): void {
  const { labels } = sheet;
  const last = [...periods.keys()].slice(-LAST_PERIODS);
  sheet.say(
    `The model's reading of ${spanInWords(periods.length, periods[0], periods.at(-1))}. ${parametersInWords(parameterSet)}`,
  );
  sheet.table(
    pathsTable(variables, periods, last, (name) => labels.declared(name, inLogs)),
    'Variables in the last periods',
    LIMITS,
  );
  sheet.table(
    pathsTable(shocks, periods, last, (name) => labels.declared(name)),
    'Shocks in the last periods',
    LIMITS,
  );
}

export function decomposition(
  sheet: Sheet,
  { periods, variables, inLogs, parameterSet }: DecompositionSection,
): void {
  const t = periods.length - 1;
  sheet.say(
    `Deviations from the steady state in ${periodInWords(periods[t])}, by cause; the report charts the periods before. ${parametersInWords(parameterSet)}`,
  );
  const causes = variables.at(0)?.contributions.map(({ name }) => name) ?? [];
  const rows = variables.map(({ name, total, initial, contributions }) => ({
    ...sheet.labels.declared(name, inLogs),
    cells: formatTogether(
      [total[t], initial[t], ...contributions.map(({ values }) => values[t])].map((value) =>
        withoutNoise(value),
      ),
    ),
  }));
  sheet.table(
    { corner: 'Variable', columns: ['Total', 'Initial state', ...causes], rows },
    undefined,
    LIMITS,
  );
}
