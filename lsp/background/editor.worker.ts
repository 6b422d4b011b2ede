import { parentPort, workerData } from 'node:worker_threads';
import { LOCAL_DISK } from '../files/disk.js';
import { check } from './check.js';
import { preview } from './preview.js';
import type { Outcome, Task } from './tasks.js';

const REHEARSAL = 'var y; varexo e; model; y = y(-1)/2 + e; end; shocks; var e = 1; end; stoch_simul;';

async function perform(task: Task): Promise<Outcome<unknown>> {
  try {
    return {
      kind: 'done',
      result: await (task.kind === 'check' ? check(task, LOCAL_DISK) : preview(task, LOCAL_DISK)),
    };
  } catch (error) {
    return { kind: 'failed', message: error instanceof Error ? error.message : String(error) };
  }
}

// A spare thread builds its parsers and kernels now, so that it is ready when it has to take over.
if ((workerData as { rehearse: boolean }).rehearse) {
  await perform({ kind: 'check', file: 'rehearsal', views: [], open: new Map([['rehearsal', REHEARSAL]]) });
}
parentPort?.on('message', async (task: Task) => parentPort?.postMessage(await perform(task)));
