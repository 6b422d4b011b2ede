import path from 'node:path';
import { isError, ModelError } from '../../compiler/index.js';
import type { Job } from '../commands/job.js';
import type { OutputBatch } from '../files/atomic.js';
import { findEarlierSet, RESULTS_FILE } from '../files/earlier.js';
import type { Reuse } from '../fit/store.js';
import { SUMMARY_FILE } from '../scenarios/csv.js';
import { removeStalePaths } from '../scenarios/stale.js';
import { resultsOf } from './results.js';
import { type Page, Run } from './run.js';

/** Runs the commands, then writes their files, the results and the page together. Returns the keys for `--json`. */
export async function publish(
  job: Job,
  page: Page,
  reuse: Reuse,
  commands: (run: Run) => Promise<void>,
): Promise<object> {
  const { fields, files: names } = await job.writing(async (batch) => {
    const run = new Run(job, reuse, { batch, page });
    await commands(run);
    const faults = job.diagnostics().filter(isError);
    if (faults.length > 0) throw new ModelError(...faults);
    const results = resultsOf(run);
    if (page === 'report.html') {
      if (!run.files.includes(SUMMARY_FILE)) await removeEarlierSet(job, batch);
      run.write(RESULTS_FILE, `${JSON.stringify(results)}\n`);
    }
    const { renderReport } = await import('../report/index.js');
    run.write(page, renderReport(results, page));
    return run;
  });
  job.printer.warn(job.diagnostics());
  const files = names.map((name) => path.join(job.folder, name));
  job.printer.say(`Wrote\n${files.map((file) => `  ${file}`).join('\n')}`);
  return { ...fields, files };
}

/** Paths left beside newer results would pass for theirs. */
async function removeEarlierSet({ folder, printer }: Job, batch: OutputBatch): Promise<void> {
  if (!findEarlierSet(folder)) return;
  await removeStalePaths(batch);
  batch.remove(SUMMARY_FILE);
  printer.say(`The scenario files of an earlier run are removed from ${folder}, with its results.\n`);
}
