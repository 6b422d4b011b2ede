// Writes the generated/ folders that the source imports: `generate.js [STEP [KERNEL...]]`.
import { buildKernels } from './steps/kernels.js';
import { buildReportAssets } from './steps/report.js';
import { buildTemplates } from './steps/templates.js';

const STEPS = { kernels: buildKernels, templates: buildTemplates, report: buildReportAssets };

const [only, ...rest] = process.argv.slice(2);
for (const [name, step] of Object.entries(STEPS)) {
  if (only === undefined || only === name) await step(rest);
}
