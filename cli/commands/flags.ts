import { type Command, Option } from 'commander';
import {
  assignments,
  fileName,
  type Ranking,
  ranking,
  type Share,
  share,
  wholeNumber,
} from './flag-values.js';

const FORMATS = ['csv', 'parquet', 'xlsx', 'wide'] as const;

export interface Flags {
  readonly json?: boolean;
  readonly out?: string;
  readonly data?: string;
  readonly set?: ReadonlyMap<string, string>;
  readonly define?: ReadonlyMap<string, string>;
  readonly seed?: number;
  readonly threads?: number;

  readonly order?: number;
  readonly repeat?: number;
  readonly draws?: number;
  readonly chains?: number;
  readonly refit?: boolean;
  readonly paths?: number;
  readonly periods?: number;
  readonly summaryOnly?: boolean;
  readonly parameterUncertainty?: boolean;
  readonly views?: readonly string[];
  readonly format?: (typeof FORMATS)[number];
  readonly standalone?: boolean;
  readonly check?: boolean;

  readonly path?: number;
  readonly scenario?: string;
  readonly lowest?: Share;
  readonly highest?: Share;
  readonly by?: Ranking;
  readonly groups?: string | true;
}

export function addJsonFlag(command: Command): Command {
  return command.option('--json', 'print one JSON object instead of text');
}

export function addSharedFlags(command: Command): Command {
  return addJsonFlag(command)
    .option('--out <dir>', 'where to write results (default: NAME.results beside the model)', fileName)
    .option('--data <file>', "use this data file instead of the model's", fileName)
    .option('--set <name=value>', 'give a parameter this value; may be repeated', assignments())
    .option('-D, --define <name=value>', 'define a macro variable; may be repeated', assignments('1'))
    .option('--seed <n>', 'seed of the random numbers (default: 1)', wholeNumber(0))
    .option('--threads <n>', 'the most threads to use (default: all cores)', wholeNumber(1));
}

export function addEstimationFlags(command: Command): Command {
  return command
    .option('--draws <n>', 'draws in each chain, burn-in included; 0 stops at the mode', wholeNumber(0))
    .option('--chains <n>', 'number of chains', wholeNumber(1));
}

export function addViewsFlag(command: Command): Command {
  const collect = (file: string, earlier: readonly string[] = []) => [...earlier, fileName(file)];
  return command.option('--views <file>', 'add the scenarios of a .views file; may be repeated', collect);
}

/** The flags that decide which paths a scenario set has. */
export function addSetFlags(command: Command): Command {
  return addViewsFlag(addEstimationFlags(command))
    .option('--paths <n>', 'number of paths', wholeNumber(1))
    .option('--periods <n>', 'periods in each path', wholeNumber(1))
    .option('--parameter-uncertainty', 'draw the parameters from the posterior')
    .option('--no-parameter-uncertainty', 'keep the parameters at their estimates');
}

export function addScenarioFlags(command: Command): Command {
  return addSetFlags(command)
    .addOption(
      new Option('--format <format>', 'how to write the paths; wide is one CSV a variable').choices(FORMATS),
    )
    .option('--summary-only', 'write no paths')
    .option('--refit', 'estimate again even if a stored fit still holds');
}

export function addExplainFlags(command: Command): Command {
  const choice = (flags: string, description: string, others: string[]) =>
    new Option(flags, description).conflicts(others);
  return addSetFlags(command)
    .addOption(
      choice('--path <n>', 'the path to explain', ['lowest', 'highest', 'by']).argParser(wholeNumber(1)),
    )
    .addOption(
      choice('--lowest <share>', 'explain the mean of the lowest paths, such as 1% or 10', [
        'highest',
      ]).argParser(share),
    )
    .option('--highest <share>', 'or of the highest', share)
    .option('--by <statistic>', "what to rank paths by, such as 'sum(dy)' or 'min(dy, 1:8)'", ranking)
    .option('--scenario <name>', 'the scenario (default: baseline)')
    .option('--groups [name]', 'add shocks up by a shock_groups block');
}
