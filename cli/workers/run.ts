import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProgressMessage, WorkerEntry } from './entry.js';

/** Starting a thread and warming its code costs about this long, so each must have more to do. */
const SECONDS_PER_THREAD = 0.25;
/** One task running and one waiting keep a thread busy while results are consumed in order. */
const TASKS_PER_THREAD = 2;

export interface TaskOptions {
  /** The most threads to use. With 1, tasks run in this process. */
  readonly threads: number;
  /** Roughly how long all the tasks would take on one thread. A short job gets fewer threads, or none. */
  readonly estimatedSeconds?: number;
  /** Receives what tasks pass to `advance`. */
  readonly onAdvance?: (amount: number) => void;
}

/**
 * The tasks' results, in order. Tasks are started only as results are consumed, so work in flight is bounded.
 * The threads end when the loop over the results does, for whatever reason; a task's error is rethrown.
 */
export function runTasks<Shared, Task, Result>(
  entry: WorkerEntry<Shared, Task, Result>,
  shared: Shared,
  tasks: Iterable<Task>,
  options: TaskOptions,
): AsyncGenerator<Result, void> {
  const threads = Math.min(
    options.threads,
    Array.isArray(tasks) ? tasks.length : Infinity,
    Math.floor((options.estimatedSeconds ?? Infinity) / SECONDS_PER_THREAD),
  );
  return (threads > 1 ? onThreads : inProcess)(entry, shared, tasks, { ...options, threads });
}

async function* inProcess<Shared, Task, Result>(
  entry: WorkerEntry<Shared, Task, Result>,
  shared: Shared,
  tasks: Iterable<Task>,
  { onAdvance }: TaskOptions,
): AsyncGenerator<Result, void> {
  const perform = entry.start(shared, (amount) => onAdvance?.(amount));
  for (const task of tasks) {
    yield await perform(task);
    // Lets signals and the progress bar's timer through.
    await nextTurn();
  }
}

async function* onThreads<Shared, Task, Result>(
  entry: WorkerEntry<Shared, Task, Result>,
  shared: Shared,
  tasks: Iterable<Task>,
  { threads, onAdvance }: TaskOptions,
): AsyncGenerator<Result, void> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Task, Result>({
    filename: new URL(`./${entry.name}.worker.js`, import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: shared,
    recordTiming: false,
  });
  pool.on('message', (message: ProgressMessage) => onAdvance?.(message.advance));
  // The first failure ends the run at once, even while earlier tasks are still going.
  let failure: { error: unknown } | undefined;
  let shutdown: Promise<void> | undefined;
  const fail = (error: unknown) => {
    failure ??= { error };
    shutdown ??= pool.destroy();
  };
  pool.on('error', fail);
  const inFlight: Promise<Result>[] = [];
  try {
    for (const task of tasks) {
      if (failure) throw failure.error;
      const result = pool.run(task);
      result.catch(fail);
      inFlight.push(result);
      if (inFlight.length >= TASKS_PER_THREAD * threads) yield await inFlight.splice(0, 1)[0];
    }
    for (const result of inFlight) yield await result;
  } catch (error) {
    throw failure ? failure.error : error;
  } finally {
    await (shutdown ??= pool.destroy());
  }
}
