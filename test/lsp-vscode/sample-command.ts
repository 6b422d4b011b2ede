// Stands in for the command line, with its real progress and output files: `sample-command.ts WHAT`.
import fs from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { OutputBatch } from '../../cli/files/atomic.js';
import { withProgress } from '../../cli/terminal/progress.js';

const WORK: Record<string, (update: (done: number, total: number) => void) => unknown> = {
  /** Holds the event loop until the file `enough` appears. */
  spin(update) {
    while (!fs.existsSync('enough')) update(1, 4);
  },
  async write(update) {
    new OutputBatch('results').open('paths.csv').write('half');
    for (; ; await nextTurn()) update(1, 4);
  },
  stubborn(update) {
    process.on('SIGTERM', () => undefined);
    for (;;) update(1, 4);
  },
  flood(update) {
    for (let i = 0; i < 100_000; i++) update(i, 100_000);
  },
  crash() {
    throw new Error('out of luck');
  },
};

await withProgress('Working', WORK[process.argv[2]], { upperBound: true });
console.log(JSON.stringify({ diagnostics: [], files: process.argv.slice(2) }));
