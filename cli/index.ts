import { CommanderError } from 'commander';
import { defineProgram } from './commands/program.js';
import { ExitStatus, UsageError } from './commands/usage.js';

/** Runs the command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  let status: number = ExitStatus.done;
  const json = args.includes('--json');
  const program = defineProgram((code) => (status = code), json);
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return ExitStatus.done;
    if (!(error instanceof CommanderError || error instanceof UsageError)) throw error;
    reportUsage(error, json);
    return ExitStatus.usage;
  }
}

function reportUsage(error: Error, json: boolean): void {
  const message =
    error.message === '(outputHelp)' ? 'No command was given.' : error.message.replace(/^error: /, '');
  const diagnostic = {
    severity: 'error',
    code: 'usage',
    message,
    hint: "Run 'saddlepath --help' for usage.",
    file: '',
    line: 1,
    column: 1,
  };
  if (json) process.stdout.write(`${JSON.stringify({ diagnostics: [diagnostic] })}\n`);
  else if (error instanceof UsageError) process.stderr.write(`error: ${message}\n`);
}
