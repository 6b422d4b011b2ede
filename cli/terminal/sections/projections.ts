import { keyHorizons, periodNumbers } from '../../report/content/horizons.js';
import { fanTable, forecastInWords, forecastTable, pathsTable } from '../../report/content/paths.js';
import { counted, scenariosInWords } from '../../report/content/wording.js';
import type { ForecastSection, ForesightSection, ScenariosSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const HORIZONS = 6;
const MOST_VARIABLES = 10;
const MOST_SCENARIOS = 4;

export function scenarios(sheet: Sheet, section: ScenariosSection): void {
  const { labels } = sheet;
  sheet.say(scenariosInWords(section));
  sheet.say('A row such as 5% is the value that this share of the paths falls below.');
  sheet.each(section.scenarios, MOST_SCENARIOS, 'scenarios', ({ name, variables }) => {
    const prefix = section.scenarios.length > 1 ? `${name}: ` : '';
    sheet.each(variables, MOST_VARIABLES, 'variables', (fan) =>
      sheet.table(
        fanTable(section, fan, HORIZONS),
        `${prefix}${labels.full(fan.name)}, ${labels.units(fan.name)}`,
      ),
    );
  });
}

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
