import { setTimeout as sleep } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { serve } from '../../../cli/workers/index.js';

export { runTasks } from '../../../cli/workers/index.js';

export const sample = {
  name: 'sample',
  start:
    (factor, advance) =>
    async ({ value, wait = 0, fail = false }) => {
      advance(1);
      await sleep(wait);
      if (fail) throw new Error(`task ${value} failed`);
      return { product: Float64Array.of(factor * value), threadId };
    },
  buffers: (result) => [result.product.buffer],
};

export default serve(sample);
