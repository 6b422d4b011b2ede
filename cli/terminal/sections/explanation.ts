import {
  contributionsTable,
  contributorsInWords,
  explainedShocks,
  explanationInWords,
  numberedViews,
  REFERENCE_NOTE,
} from '../../report/content/explanation.js';
import { shocksTable } from '../../report/content/shocks.js';
import type { ExplanationSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const MOST_VARIABLES = 10;
const SHOCK_PERIODS = 6;

export function explanation(sheet: Sheet, section: ExplanationSection): void {
  const { labels } = sheet;
  sheet.say(explanationInWords(section));
  sheet.say(REFERENCE_NOTE);
  sheet.list(numberedViews(section), 'views');
  sheet.each(section.variables, MOST_VARIABLES, 'variables', (variable) => {
    sheet.gap();
    sheet.say(`${labels.full(variable.name)}, ${labels.units(variable.name)}`, 'bold');
    sheet.say(contributorsInWords(section, variable, labels));
    sheet.table(contributionsTable(section, variable, labels));
  });
  if (section.drawnShocks.length === 0) return;
  const shocks = explainedShocks(section);
  const { table, note } = shocksTable(shocks, labels, SHOCK_PERIODS);
  sheet.table(table, shocks.title);
  sheet.say(note, 'dim');
}
