import { type Diagnostic, isError, ModelError, topOf } from '../../compiler/index.js';
import { Printer } from '../terminal/printer.js';
import type { Flags } from './flags.js';
import { Job } from './job.js';
import { ExitStatus, UsageError } from './usage.js';

/** Runs a command on a model file, prints its outcome, and returns the exit status. */
export function performOn(
  file: string,
  flags: Flags,
  command: (job: Job) => Promise<object>,
  recalls = false,
): Promise<number> {
  let job: Job | undefined;
  return perform(
    flags,
    (printer) => command((job = new Job(file, flags, printer, recalls))),
    () => job?.diagnostics() ?? [],
    file,
  );
}

export async function perform(
  flags: Flags,
  work: (printer: Printer) => object | Promise<object>,
  gathered: () => Diagnostic[] = () => [],
  file = 'saddlepath',
): Promise<number> {
  const printer = new Printer(flags.json ?? false);
  try {
    const fields = await work(printer);
    const diagnostics = gathered();
    printer.finish(diagnostics, fields);
    return diagnostics.some(isError) ? ExitStatus.userFault : ExitStatus.done;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    printer.finish([
      ...gathered(),
      ...(error instanceof ModelError ? error.diagnostics : [internalError(error, file)]),
    ]);
    return error instanceof ModelError ? ExitStatus.userFault : ExitStatus.internal;
  }
}

function internalError(error: unknown, file: string): Diagnostic {
  if (process.env.SADDLEPATH_DEBUG) console.error(error);
  return {
    severity: 'error',
    code: 'internal-error',
    message: `Saddlepath itself failed: ${error instanceof Error ? error.message : String(error)}`,
    hint: 'This is not a fault in your files. Please report it, with the trace that SADDLEPATH_DEBUG=1 prints.',
    span: topOf(file),
  };
}
