import { Command, CommanderError } from 'commander';
import {
  addEstimationFlags,
  addExplainFlags,
  addScenarioFlags,
  addSharedFlags,
  addViewsFlag,
  type Flags,
  wholeNumber,
} from './commands/flags.js';
import type { Job } from './commands/job.js';
import { ExitStatus, UsageError } from './commands/usage.js';
import { VERSION } from './version.js';

type Load = () => Promise<(job: Job) => Promise<object>>;

/** Runs the command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  let status: number = ExitStatus.done;
  const json = args.includes('--json');
  const program = defineCommands((code) => (status = code), json);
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

/** Each command's code is loaded only when it runs, which keeps start-up short. */
function defineCommands(setStatus: (status: number) => void, json: boolean): Command {
  const program = new Command('saddlepath')
    .description('Estimated, explainable economic scenarios from Dynare-style model files.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Run 'saddlepath --help' for usage.")
    .configureOutput({ writeErr: (text) => json || process.stderr.write(text) });

  const onFile = (name: string, description: string, load: Load) =>
    addSharedFlags(
      program.command(name).description(description).argument('<file>', 'the model file'),
    ).action(async (file: string, flags: Flags) => {
      const { performOn } = await import('./commands/perform.js');
      setStatus(await performOn(file, flags, await load()));
    });
  const writers = () => import('./commands/run.js');

  addScenarioFlags(
    onFile(
      'run',
      "run the file's commands in order; write results and report.html",
      async () => (await writers()).run,
    ),
  );
  addViewsFlag(
    onFile(
      'check',
      'report what is wrong, steady state and Blanchard-Kahn included',
      async () => (await import('./commands/check.js')).check,
    ),
  );
  onFile(
    'solve',
    'solve the model as it stands at its first simulation',
    async () => (await import('./commands/solve.js')).solve,
  ).option('--order <n>', 'order of the perturbation, 1 or 2', wholeNumber(1));
  onFile(
    'likelihood',
    'evaluate the first estimation at its initial values',
    async () => (await import('./commands/likelihood.js')).likelihood,
  ).option('--repeat <n>', 'time this many evaluations', wholeNumber(1));
  addEstimationFlags(
    onFile('estimate', 'fit the model and store the fit', async () => (await writers()).estimate),
  );
  addScenarioFlags(
    onFile(
      'scenarios',
      'simulate scenarios, fitting first if the model or data changed',
      async () => (await writers()).scenarios,
    ),
  );
  addExplainFlags(
    onFile('explain', 'tell which shocks and views made a path', async () => (await writers()).explain),
  );
  onFile(
    'compile',
    'write the model as a TypeScript module',
    async () => (await import('./commands/compile.js')).compile,
  ).option('--standalone', 'write the solved state space and a step function, with no imports');

  program
    .command('init')
    .description('copy a library model to start from')
    .argument('[model]', 'its name', 'new-keynesian')
    .option('--out <dir>', "where to put it (default: a folder of the model's name)")
    .option('--json', 'print one JSON object instead of text')
    .action(async (model: string, flags: Flags) => {
      const [{ perform }, { init }] = await Promise.all([
        import('./commands/perform.js'),
        import('./commands/init.js'),
      ]);
      setStatus(await perform(flags, (printer) => init(model, flags, printer)));
    });
  program
    .command('format')
    .description('lay out model, include and views files in place')
    .argument('<files...>', 'the files')
    .option('--check', 'write nothing; list the files that would change, and fail if there are any')
    .option('--json', 'print one JSON object instead of text')
    .action(async (files: string[], flags: Flags & { check?: boolean }) => {
      const { formatFiles } = await import('./commands/format.js');
      setStatus(await formatFiles(files, flags));
    });

  program
    .command('lsp')
    .description('serve an editor on standard input and output')
    .option('--stdio', 'accepted for the clients that pass it')
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => (await import('../lsp/index.js')).serveEditor(VERSION));
  return program;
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
