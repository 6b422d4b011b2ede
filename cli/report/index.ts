import { createHash } from 'node:crypto';
import type Compiler from 'handlebars';
import runtime from 'handlebars/runtime.js';
import type { Results } from '../results/index.js';
import type { Page } from './content/wording.js';
import { fontsFor } from './fonts.js';
import script from './generated/script.js';
import style from './generated/style.js';
import templates from './generated/templates.js';
import { partsOf } from './parts/index.js';

/** The templates are precompiled, so only the small runtime is loaded. Its own types are empty. */
const Handlebars = runtime as unknown as typeof Compiler;

/** Characters with which a label could hide or reorder the text around it. */
const UNSEEN = /(?!\n)[\p{Cc}\p{Bidi_Control}]/gu;

/** One page that needs nothing else. The same results give the same bytes. Only `report.html` has `results.json` beside it. */
export function renderReport(results: Results, page: Page = 'report.html'): string {
  const partials = Object.fromEntries(
    Object.entries(templates).map(([name, template]) => [name, Handlebars.template(template)]),
  );
  const title = results.model.title.replace(UNSEEN, '');
  const parts = partsOf(results).map((part, i) => ({ ...part, id: `part-${i + 1}` }));
  const body = partials
    .body({ title, parts, withJson: page === 'report.html' }, { partials })
    .replace(UNSEEN, '');
  const scriptHash = createHash('sha256').update(script).digest('base64');
  return partials.page({ title, body, script, scriptHash, style: fontsFor(body) + style });
}
