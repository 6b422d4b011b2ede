export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

const SILENT: Progress = { update: () => undefined, stop: () => undefined };

/** The time left means little until the rate has settled. */
const SECONDS_BEFORE_ESTIMATE = 0.5;

/** Runs work under a bar on standard error, if that is a terminal. `upperBound` says that the work may end early. */
export async function withProgress<T>(
  label: string,
  work: (update: Progress['update']) => T | Promise<T>,
  { upperBound = false } = {},
): Promise<T> {
  const progress = process.stderr.isTTY ? await startBar(label, upperBound) : SILENT;
  try {
    return await work(progress.update);
  } finally {
    progress.stop();
  }
}

async function startBar(label: string, upperBound: boolean): Promise<Progress> {
  const { default: bars } = await import('cli-progress');
  const format = `${label.padEnd(22)} {bar} {percentage}%  {left}`;
  // Wrapping stays on and the cursor shown, so that an interrupt leaves the terminal as it was.
  const options = { format, stream: process.stderr, clearOnComplete: true, linewrap: true, barsize: 24 };
  const bar = new bars.SingleBar(options, bars.Presets.shades_classic);
  const began = performance.now();
  bar.start(1, 0, { left: '' });
  return {
    update(done, total) {
      const seconds = (performance.now() - began) / 1000;
      const left =
        seconds > SECONDS_BEFORE_ESTIMATE && done > 0 ? timeLeft((seconds * (total - done)) / done) : '';
      bar.setTotal(total);
      bar.update(done, { left: left && upperBound ? `at most ${left}` : left });
    },
    stop: () => bar.stop(),
  };
}

export function timeLeft(seconds: number): string {
  const whole = Math.max(1, Math.ceil(seconds));
  if (whole < 60) return `${whole} s left`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s left`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min left`;
}
