// The commands and their flags. A command's code is loaded only when it runs, which keeps start-up short.
import { Command } from 'commander';
import { VERSION } from '../version.js';
import { wholeNumber } from './flag-values.js';
import {
  addEstimationFlags,
  addExplainFlags,
  addJsonFlag,
  addScenarioFlags,
  addSharedFlags,
  addViewsFlag,
  type Flags,
} from './flags.js';
import type { Job } from './job.js';

type SetStatus = (status: number) => void;

interface ModelCommand {
  readonly name: string;
  readonly description: string;
  readonly addFlags: (command: Command) => Command;
  readonly load: () => Promise<(job: Job) => Promise<object>>;
  /** Flags that are not given are those of the stored scenario set. */
  readonly recalls?: boolean;
}

const MODEL_COMMANDS: readonly ModelCommand[] = [
  {
    name: 'run',
    description: "run the file's commands in order; write results and report.html",
    addFlags: addScenarioFlags,
    load: async () => (await import('./run.js')).run,
  },
  {
    name: 'check',
    description: 'report what is wrong, steady state and Blanchard-Kahn included',
    addFlags: addViewsFlag,
    load: async () => (await import('./check.js')).check,
  },
  {
    name: 'solve',
    description: 'solve the model as it stands at its first simulation',
    addFlags: (command) => command.option('--order <n>', 'order of the perturbation, 1 or 2', wholeNumber(1)),
    load: async () => (await import('./solve.js')).solve,
  },
  {
    name: 'likelihood',
    description: 'evaluate the first estimation at its initial values',
    addFlags: (command) => command.option('--repeat <n>', 'time this many evaluations', wholeNumber(1)),
    load: async () => (await import('./likelihood.js')).likelihood,
  },
  {
    name: 'estimate',
    description: 'fit the model and store the fit',
    addFlags: addEstimationFlags,
    load: async () => (await import('./run.js')).estimate,
  },
  {
    name: 'scenarios',
    description: 'simulate scenarios, fitting first if the model or data changed',
    addFlags: addScenarioFlags,
    load: async () => (await import('./run.js')).scenarios,
  },
  {
    name: 'explain',
    description: 'tell which shocks and views made a path',
    addFlags: addExplainFlags,
    load: async () => (await import('./run.js')).explain,
    recalls: true,
  },
  {
    name: 'compile',
    description: 'write the model as a TypeScript module',
    addFlags: (command) =>
      command.option('--standalone', 'write the solved state space and a step function, with no imports'),
    load: async () => (await import('./compile.js')).compile,
  },
];

export function defineProgram(setStatus: SetStatus, json: boolean): Command {
  const program = new Command('saddlepath')
    .description('Estimated, explainable economic scenarios from Dynare-style model files.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Run 'saddlepath --help' for usage.")
    .configureOutput({ writeErr: (text) => json || process.stderr.write(text) });
  for (const command of MODEL_COMMANDS) defineOnModel(program, command, setStatus);
  defineInit(program, setStatus);
  defineFormat(program, setStatus);
  defineLanguageServer(program);
  return program;
}

function defineOnModel(program: Command, spec: ModelCommand, setStatus: SetStatus): void {
  const command = program
    .command(spec.name)
    .description(spec.description)
    .argument('<file>', 'the model file');
  spec.addFlags(addSharedFlags(command)).action(async (file: string, flags: Flags) => {
    const { performOn } = await import('./perform.js');
    setStatus(await performOn(file, flags, await spec.load(), spec.recalls));
  });
}

function defineInit(program: Command, setStatus: SetStatus): void {
  addJsonFlag(program.command('init'))
    .description('copy a library model to start from')
    .argument('[model]', 'its name', 'new-keynesian')
    .option('--out <dir>', "where to put it (default: a folder of the model's name)")
    .action(async (model: string, flags: Flags) => {
      const [{ perform }, { init }] = await Promise.all([import('./perform.js'), import('./init.js')]);
      setStatus(await perform(flags, (printer) => init(model, flags, printer)));
    });
}

function defineFormat(program: Command, setStatus: SetStatus): void {
  addJsonFlag(program.command('format'))
    .description('lay out model, include and views files in place')
    .argument('<files...>', 'the files')
    .option('--check', 'write nothing; list the files that would change, and fail if there are any')
    .action(async (files: string[], flags: Flags) => {
      const { formatFiles } = await import('./format.js');
      setStatus(await formatFiles(files, flags));
    });
}

function defineLanguageServer(program: Command): void {
  program
    .command('lsp')
    .description('serve an editor on standard input and output')
    .option('--stdio', 'accepted for the clients that pass it')
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => (await import('../../lsp/index.js')).serveEditor(VERSION));
}
