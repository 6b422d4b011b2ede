import {
  identificationInWords,
  patternTables,
  strengthInWords,
  strengthTable,
  verdictsOf,
} from '../../report/content/identification.js';
import type { IdentificationSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const LIMITS = { rows: 200, columns: Infinity };

export function identification(sheet: Sheet, section: IdentificationSection): void {
  sheet.say(identificationInWords(section));
  sheet.gap();
  for (const { words, tone } of verdictsOf(section)) sheet.say(words, tone);
  const guide = strengthInWords(section);
  if (guide) {
    sheet.gap();
    sheet.say(guide);
  }
  sheet.table(strengthTable(section, sheet.labels), undefined, LIMITS);
  for (const { title, table } of patternTables(section)) sheet.table(table, title, LIMITS);
}
