import {
  decisionRuleInWords,
  decisionRuleTable,
  residualsTable,
  rootsTable,
  stabilityInWords,
  steadyStateTable,
} from '../../report/content/solution.js';
import type {
  DecisionRuleSection,
  ResidualsSection,
  StabilitySection,
  SteadyStateSection,
} from '../../results/index.js';
import type { Sheet } from './sheet.js';

/** A list of one number a line is what the user asked to see, so it is cut only when it is very long. */
const LIST_LIMITS = { rows: 500, columns: 1 };
const ROOTS_EACH_SIDE = 8;

export function steadyState(sheet: Sheet, section: SteadyStateSection): void {
  sheet.table(steadyStateTable(section, sheet.labels), undefined, LIST_LIMITS);
}

export function residuals(sheet: Sheet, section: ResidualsSection): void {
  if (section.equations.length === 0) sheet.say('Every residual is zero.');
  sheet.table(residualsTable(section), undefined, LIST_LIMITS);
}

export function stability(sheet: Sheet, section: StabilitySection): void {
  sheet.say(stabilityInWords(section), 'good');
  const table = rootsTable(section);
  if (table.rows.length <= 2 * ROOTS_EACH_SIDE) return sheet.table(table);
  const stable = section.roots.filter(({ real, imaginary }) => Math.hypot(real, imaginary) <= 1).length;
  const rows = table.rows.slice(Math.max(0, stable - ROOTS_EACH_SIDE), stable + ROOTS_EACH_SIDE);
  sheet.table({ ...table, rows });
  sheet.sayCut(`These are the ${rows.length} of ${table.rows.length} finite roots next to the unit circle.`);
}

export function decisionRule(sheet: Sheet, section: DecisionRuleSection): void {
  sheet.say(decisionRuleInWords(section));
  sheet.table(decisionRuleTable(section));
}
