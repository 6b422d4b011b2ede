import { type Command, InvalidArgumentError } from 'commander';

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
  readonly standalone?: boolean;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

/** `bare` is the value of a NAME that stands alone, where that is allowed. */
function assignments(bare?: string) {
  return (text: string, earlier: ReadonlyMap<string, string> = new Map()) => {
    const [, name, value = bare] = /^([^=]+)(?:=(.+))?$/s.exec(text) ?? [];
    if (name === undefined || value === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return new Map(earlier).set(name.trim(), value);
  };
}

export function addSharedFlags(command: Command): Command {
  return command
    .option('--json', 'print one JSON object instead of text')
    .option('--out <dir>', 'where to write results (default: NAME.results beside the model)')
    .option('--data <file>', "use this data file instead of the model's")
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

export function addScenarioFlags(command: Command): Command {
  return command
    .option('--paths <n>', 'number of paths', wholeNumber(1))
    .option('--periods <n>', 'periods in each path', wholeNumber(1))
    .option('--summary-only', 'write no paths.csv')
    .option('--parameter-uncertainty', 'draw the parameters from the posterior')
    .option('--no-parameter-uncertainty', 'keep the parameters at their estimates')
    .option('--refit', 'estimate again even if a stored fit still holds');
}
