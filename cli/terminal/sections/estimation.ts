import {
  convergenceTable,
  estimatesTable,
  estimationInWords,
  likelihoodTable,
  samplerInWords,
} from '../../report/content/estimation.js';
import type { Table } from '../../report/content/table.js';
import type { EstimationSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const LIMITS = { rows: 200, columns: Infinity };

export function estimation(sheet: Sheet, section: EstimationSection): void {
  const { sampler } = section;
  sheet.say(estimationInWords(section));
  if (sampler) sheet.say(samplerInWords(sampler));
  const estimates = estimatesTable(section, sheet.labels);
  sheet.table(
    sampler ? beside(estimates, convergenceTable(section, sheet.labels)) : estimates,
    undefined,
    LIMITS,
  );
  sheet.table(likelihoodTable(section));
  if (!sampler) return;
  sheet.gap();
  sheet.say(sampler.verdict, sampler.converged ? 'good' : 'bad');
}

function beside(left: Table, right: Table): Table {
  const rows = left.rows.map((row, i) => ({ ...row, cells: [...row.cells, ...right.rows[i].cells] }));
  return { ...left, columns: [...left.columns, ...right.columns], rows };
}
