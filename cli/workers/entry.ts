import { parentPort } from 'node:worker_threads';

/**
 * Work that runs alike on threads and in this process. `Shared`, `Task` and `Result` are plain data.
 * The file `NAME.worker.ts` holds only `export default serve(entry)`.
 */
export interface WorkerEntry<Shared, Task, Result> {
  readonly name: string;
  /** Runs once a thread, and returns what does a task. `advance` reports progress made within a task. */
  start(shared: Shared, advance: (amount: number) => void): (task: Task) => Result | Promise<Result>;
  /** The buffers of a result to hand over without copying. */
  buffers?(result: Result): ArrayBuffer[];
}

export interface ProgressMessage {
  readonly advance: number;
}

/** The default export of a worker file. */
export function serve<Shared, Task, Result>(
  entry: WorkerEntry<Shared, Task, Result>,
): (task: Task) => Promise<unknown> {
  let perform: ((task: Task) => Result | Promise<Result>) | undefined;
  const advance = (amount: number) => parentPort?.postMessage({ advance: amount } satisfies ProgressMessage);
  return async (task) => {
    const { move, transferableSymbol, valueSymbol, workerData } = (await import('piscina')).Piscina;
    perform ??= entry.start(workerData as Shared, advance);
    const result = await perform(task);
    if (!entry.buffers) return result;
    return move({ [transferableSymbol]: entry.buffers(result), [valueSymbol]: result } as never);
  };
}
