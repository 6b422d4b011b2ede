import { fanTable } from '../../report/content/paths.js';
import {
  comparisonTable,
  MOST_SCENARIOS,
  outcomesOf,
  scenarioSetInWords,
  tailsOf,
  WIDEST_GAPS,
  widestGapsTable,
} from '../../report/content/scenarios.js';
import { shocksTable } from '../../report/content/shocks.js';
import {
  hasViews,
  IMPLIED_SHOCKS,
  judgementsOf,
  PLAUSIBILITY_CAVEAT,
  plausibilityTable,
  scenarioHeading,
} from '../../report/content/views.js';
import { scenariosInWords } from '../../report/content/wording.js';
import type { Scenario, ScenariosSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const HORIZONS = 6;
const MOST_VARIABLES = 10;
/** Variables times scenarios. */
const MOST_OUTCOMES = 40;
const SHOCK_LIMITS = { rows: 20, columns: HORIZONS };

export function scenarios(sheet: Sheet, section: ScenariosSection): void {
  const { labels } = sheet;
  const { length } = section.scenarios;
  sheet.say(scenariosInWords(section));
  sheet.say(scenarioSetInWords(section));
  sheet.say('A quantile such as 5% is the value that this share of the paths falls below.');
  const variables = [...(section.scenarios.at(0)?.variables.entries() ?? [])];
  const most = Math.min(MOST_VARIABLES, Math.floor(MOST_OUTCOMES / Math.min(length, MOST_SCENARIOS)));
  sheet.each(variables, most, 'variables', ([i, fan]) =>
    sheet.table(
      length > 1
        ? comparisonTable(section, outcomesOf(section, i), HORIZONS, tailsOf(section.probabilities))
        : fanTable(section, fan, HORIZONS),
      `${labels.full(fan.name)}, ${labels.units(fan.name)}`,
    ),
  );
  sheet.leftOut(length, MOST_SCENARIOS, 'scenarios');
  sheet.table(widestGapsTable(section, labels, Infinity), WIDEST_GAPS);
  const withViews = section.scenarios.filter(hasViews);
  sheet.each(withViews, MOST_SCENARIOS, 'scenarios with views', (scenario) =>
    views(sheet, section, scenario),
  );
  if (withViews.length > 1) sheet.table(plausibilityTable(section), 'Plausibility');
  if (!withViews.some(({ plausibility }) => plausibility)) return;
  sheet.gap();
  sheet.say(PLAUSIBILITY_CAVEAT);
}

function views(sheet: Sheet, { periods, paths }: ScenariosSection, scenario: Scenario): void {
  const { impliedShocks = [], inOwnUnits = [] } = scenario;
  sheet.gap();
  sheet.say(`Scenario ${scenarioHeading(scenario)}`, 'bold');
  sheet.list(scenario.views ?? [], 'views');
  for (const words of judgementsOf(scenario, paths)) sheet.say(words);
  if (impliedShocks.length === 0) return;
  const shocks = { periods, inOwnUnits, groups: [{ series: impliedShocks }] };
  const { table, note } = shocksTable(shocks, sheet.labels, HORIZONS);
  sheet.table(table, IMPLIED_SHOCKS, SHOCK_LIMITS);
  sheet.say(note, 'dim');
}
