import { Worker } from 'node:worker_threads';
import type { Outcome, Results, Task } from './tasks.js';

export interface ThreadOptions {
  readonly script: URL;
  /** How long a task that nobody wants may go on. Most finish, and their thread stays warm. */
  readonly graceMs: number;
  readonly limitMs: number;
}

/** Compiling makes much short-lived garbage, which a roomy young generation collects less often. */
const MEMORY = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 96 };

interface Job {
  readonly task: Task;
  /** A newer job with the same key takes its place. */
  readonly key: string;
  readonly settle: (outcome: Outcome<never>) => void;
}

/** Runs tasks one at a time on a thread, and keeps a second one ready to take over from a runaway. */
export class Threads {
  private active?: Worker;
  private spare?: Worker;
  private queue: Job[] = [];
  private running?: Job;
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly options: ThreadOptions) {}

  /** Starts the thread ahead of its first task. */
  warm(): void {
    this.active ??= this.spawn(false);
  }

  /** Someone is looking at a preview, so it goes before checks. */
  run<T extends Task>(task: T): Promise<Outcome<Results[T['kind']]>> {
    const key = `${task.kind === 'preview' ? task.part : task.kind} ${task.file}`;
    this.supersede((job) => job.key === key);
    return new Promise((settle) => {
      const place = task.kind === 'preview' ? this.queue.findIndex((job) => job.task.kind === 'check') : -1;
      this.queue.splice(place < 0 ? this.queue.length : place, 0, { task, key, settle });
      this.next();
    });
  }

  /** Gives up the tasks of a model whose text has changed. */
  cancel(file: string): void {
    this.supersede(({ task }) => task.file === file);
  }

  stop(): void {
    this.supersede(() => true);
    this.finish({ kind: 'superseded' });
    for (const worker of [this.active, this.spare]) void worker?.terminate();
    this.active = this.spare = undefined;
  }

  private supersede(isStale: (job: Job) => boolean): void {
    for (const job of this.queue.filter(isStale)) job.settle({ kind: 'superseded' });
    this.queue = this.queue.filter((job) => !isStale(job));
    if (!this.running || !isStale(this.running)) return;
    this.running.settle({ kind: 'superseded' });
    this.timers.push(setTimeout(() => this.replace({ kind: 'superseded' }), this.options.graceMs));
  }

  private next(): void {
    if (this.running) return;
    this.running = this.queue.shift();
    if (!this.running) return;
    const { limitMs } = this.options;
    const message = `The computation was stopped after ${limitMs / 1000} seconds.`;
    this.timers.push(setTimeout(() => this.replace({ kind: 'failed', message }), limitMs));
    this.warm();
    this.active?.postMessage(this.running.task);
  }

  private finish(outcome: Outcome<never>): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    this.running?.settle(outcome);
    this.running = undefined;
    this.next();
  }

  private replace(outcome: Outcome<never>): void {
    void this.active?.terminate();
    this.active = this.spare;
    // After a failure no spare starts until a task succeeds, lest a thread that cannot start do so without end.
    this.spare = outcome.kind === 'superseded' ? this.spawn(true) : undefined;
    this.finish(outcome);
  }

  private spawn(rehearse: boolean): Worker {
    const worker = new Worker(this.options.script, {
      workerData: { rehearse },
      // Standard output belongs to the protocol.
      stdout: true,
      resourceLimits: MEMORY,
    });
    worker.on('message', (outcome: Outcome<never>) => {
      if (worker !== this.active) return;
      this.finish(outcome);
      this.spare ??= this.spawn(true);
    });
    const lose = (message: string) => {
      if (worker === this.active) this.replace({ kind: 'failed', message });
      else if (worker === this.spare) this.spare = undefined;
    };
    worker.on('error', (error) => lose(error.message));
    worker.on('exit', () => lose('The computation ended without a result.'));
    return worker;
  }
}
