import { type Page, titleOf } from '../../report/content/wording.js';
import type { ModelDescription, Section } from '../../results/index.js';
import type { Style } from '../table.js';
import { moments, responses } from './dynamics.js';
import { estimation } from './estimation.js';
import { explanation } from './explanation.js';
import { decomposition, smoother } from './history.js';
import { identification } from './identification.js';
import { forecast, foresight } from './projections.js';
import { scenarios } from './scenarios.js';
import { Sheet } from './sheet.js';
import { decisionRule, residuals, stability, steadyState } from './solution.js';

/** One section as text for a terminal, without a final newline. `page` is the one that the command writes, if any. */
export function formatSection(section: Section, model: ModelDescription, style: Style, page?: Page): string {
  const sheet = new Sheet(titleOf(section), model, style, page);
  fill(sheet, section);
  return sheet.toString();
}

function fill(sheet: Sheet, section: Section): void {
  switch (section.kind) {
    case 'steady-state':
      return steadyState(sheet, section);
    case 'residuals':
      return residuals(sheet, section);
    case 'stability':
      return stability(sheet, section);
    case 'decision-rule':
      return decisionRule(sheet, section);
    case 'responses':
      return responses(sheet, section);
    case 'moments':
      return moments(sheet, section);
    case 'estimation':
      return estimation(sheet, section);
    case 'identification':
      return identification(sheet, section);
    case 'smoother':
      return smoother(sheet, section);
    case 'decomposition':
      return decomposition(sheet, section);
    case 'forecast':
      return forecast(sheet, section);
    case 'foresight':
      return foresight(sheet, section);
    case 'scenarios':
      return scenarios(sheet, section);
    case 'explanation':
      return explanation(sheet, section);
    case 'note':
      return section.lines.forEach((line) => sheet.say(line));
  }
}
