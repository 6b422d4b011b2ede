import * as dataFiles from './data-files.js';
import * as data from './data.js';
import type { CatalogueEntry } from './diagnostic.js';
import * as equations from './equations.js';
import * as estimation from './estimation.js';
import * as formatting from './formatting.js';
import * as identification from './identification.js';
import * as names from './names.js';
import * as solving from './solving.js';
import * as syntax from './syntax.js';
import * as values from './values.js';
import * as views from './views.js';

/** Every kind of problem, by subject. */
export function catalogue(): { subject: string; entries: CatalogueEntry[] }[] {
  const subjects = {
    'Syntax and macros': [syntax, formatting],
    'Names and options': [names],
    Equations: [equations],
    'Values and MATLAB lines': [values],
    Solving: [solving],
    Data: [data, dataFiles],
    Estimation: [estimation, identification],
    Views: [views],
  };
  return Object.entries(subjects).map(([subject, modules]) => ({
    subject,
    entries: modules
      .flatMap((module) => Object.values(module) as object[])
      .flatMap((problem) => ('entry' in problem ? [problem.entry as CatalogueEntry] : [])),
  }));
}
