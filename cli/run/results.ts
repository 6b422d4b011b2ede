import path from 'node:path';
import { arrange, equationsIdentity, fingerprint } from '../../compiler/index.js';
import { type Results, RESULTS_VERSION } from '../results/index.js';
import { VERSION } from '../version.js';
import { describeModel } from './description.js';
import type { Run } from './run.js';

/** Everything that the report shows. */
export function resultsOf(run: Run): Results {
  const { job } = run;
  const { checked } = run.workspace.program.model(1).lowered;
  return {
    format: 'saddlepath-results',
    version: RESULTS_VERSION,
    provenance: {
      productVersion: VERSION,
      modelFile: path.basename(job.file),
      modelFingerprint: fingerprint(equationsIdentity(checked)),
      ...run.sources,
    },
    model: describeModel(run, true),
    sections: run.sections,
    warnings: arrange(job.diagnostics()).map(({ code, message, span }) => ({
      code,
      message,
      file: path.basename(span.file),
      line: span.line,
    })),
  };
}
