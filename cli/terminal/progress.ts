export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

/** What a parent process receives. `left` is the time left in words, or empty while it is unknown. */
export interface ProgressReport {
  readonly label: string;
  readonly done: number;
  readonly total: number;
  readonly left: string;
}

const SILENT: Progress = { update: () => undefined, stop: () => undefined };

/** The time left means little until the rate has settled. */
const SECONDS_BEFORE_ESTIMATE = 0.5;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/**
 * Runs work and shows how far it is: to the parent process if there is an IPC channel, else under a bar on
 * standard error, if that is a terminal. `upperBound` says that the work may end early.
 */
export async function withProgress<T>(
  label: string,
  work: (update: Progress['update']) => T | Promise<T>,
  { upperBound = false } = {},
): Promise<T> {
  const progress = await start(label, upperBound);
  try {
    return await work(progress.update);
  } finally {
    progress.stop();
  }
}

function start(label: string, upperBound: boolean): Progress | Promise<Progress> {
  if (process.send) return startReports(label, upperBound);
  return process.stderr.isTTY ? startBar(label, upperBound) : SILENT;
}

/** Node writes to the channel at once, so reports arrive even while the work holds the event loop. */
function startReports(label: string, upperBound: boolean): Progress {
  const left = startClock(upperBound);
  let sent = -Infinity;
  const update = (done: number, total: number) => {
    if (performance.now() - sent < MILLISECONDS_BETWEEN_REPORTS) return;
    sent = performance.now();
    // With a callback, a parent that has gone is not an error.
    process.send?.({ label, done, total, left: left(done, total) } satisfies ProgressReport, () => undefined);
  };
  // A listener keeps the process alive, so there is one only while the work lasts.
  process.on('message', obeyInterrupt);
  update(0, 1);
  return { update, stop: () => process.off('message', obeyInterrupt) };
}

/** Windows has no signal that lets a process remove its half-written files, so a parent may send a word instead. */
function obeyInterrupt(message: unknown): void {
  if (message === 'interrupt' && !process.emit('SIGTERM', 'SIGTERM')) process.kill(process.pid);
}

async function startBar(label: string, upperBound: boolean): Promise<Progress> {
  const { default: bars } = await import('cli-progress');
  const format = `${label.padEnd(22)} {bar} {percentage}%  {left}`;
  // Wrapping stays on and the cursor shown, so that an interrupt leaves the terminal as it was.
  const options = { format, stream: process.stderr, clearOnComplete: true, linewrap: true, barsize: 24 };
  const bar = new bars.SingleBar(options, bars.Presets.shades_classic);
  const left = startClock(upperBound);
  bar.start(1, 0, { left: '' });
  return {
    update(done, total) {
      bar.setTotal(total);
      bar.update(done, { left: left(done, total) });
    },
    stop: () => bar.stop(),
  };
}

function startClock(upperBound: boolean): (done: number, total: number) => string {
  const began = performance.now();
  return (done, total) => {
    const seconds = (performance.now() - began) / 1000;
    if (seconds <= SECONDS_BEFORE_ESTIMATE || done <= 0) return '';
    return (upperBound ? 'at most ' : '') + timeLeft((seconds * (total - done)) / done);
  };
}

export function timeLeft(seconds: number): string {
  const whole = Math.max(1, Math.ceil(seconds));
  if (whole < 60) return `${whole} s left`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s left`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min left`;
}
