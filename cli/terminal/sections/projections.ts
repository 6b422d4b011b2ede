import { keyHorizons, periodNumbers } from '../../report/content/horizons.js';
import { forecastInWords, forecastTable, pathsTable } from '../../report/content/paths.js';
import { counted } from '../../report/content/wording.js';
import type { ForecastSection, ForesightSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const HORIZONS = 6;
const MOST_VARIABLES = 10;

export function forecast(sheet: Sheet, section: ForecastSection): void {
  const { labels } = sheet;
  sheet.say(forecastInWords(section));
  sheet.each(section.variables, MOST_VARIABLES, 'variables', (variable) =>
    sheet.table(
      forecastTable(section, variable, HORIZONS),
      `${labels.full(variable.name)}, ${labels.units(variable.name, section.inLogs)}`,
    ),
  );
}

export function foresight(sheet: Sheet, { variables, shocks }: ForesightSection): void {
  const length = variables.at(0)?.values.length ?? 0;
  const [periods, chosen] = [periodNumbers(length), keyHorizons(length, HORIZONS)];
  const caption = (name: string) => sheet.labels.declared(name);
  sheet.say(`Levels over ${counted(length, 'period')}, with every shock known from period 1.`);
  sheet.table(pathsTable(variables, periods, chosen, caption));
  sheet.table(pathsTable(shocks, periods, chosen, caption), 'Shocks');
}
