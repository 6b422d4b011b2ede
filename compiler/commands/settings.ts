// The options of each command as typed values, with Dynare's defaults.
import type { Statement } from '../../grammar/index.js';
import type { CycleFilter, FilterOptions } from '../../runtime/index.js';
import { checkOptionTypes } from '../check/option-types.js';
import { Options, textOf } from '../check/options.js';
import { type Diagnostic, faultsOf, ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import type { Order } from '../lower/lower.js';

const MOST_HORIZON = 10_000;
const MOST_PATHS = 1_000_000_000;
const MOST_CHAINS = 256;

function readOrder(options: Options, otherwise: Order): Order {
  const order = options.integer('order', 1) ?? otherwise;
  if (order === 1 || order === 2) return order;
  throw new ModelError(
    unsupported(options.span('order'), 'third order or higher', 'Use order = 1 or order = 2.'),
  );
}

function readCycleFilter(options: Options): CycleFilter | undefined {
  const lambda = options.number(
    'hp_filter',
    'a smoothing parameter such as 1600',
    (value) => value >= 0 && value < Infinity,
  );
  if (!options.flag('bandpass_filter')) return lambda ? { kind: 'hp', lambda } : undefined;
  if (lambda) options.fail('bandpass_filter', 'hp_filter to be off');
  const expected = 'the shortest and longest cycle, as in [6 32]';
  const band = options.numbers('bandpass_filter', expected, (value) => value >= 2) ?? [6, 32];
  if (band.length !== 2 || band[0] >= band[1]) options.fail('bandpass_filter', expected);
  return { kind: 'band-pass', shortest: band[0], longest: band[1] };
}

export type SimulationSettings = ReturnType<typeof readSimulation>;

/** `stoch_simul` */
export function readSimulation(options: Options) {
  const periods = options.integer('periods', 0) ?? 0;
  const drop = options.integer('drop', 0) ?? 100;
  if (periods > 0 && periods <= drop) options.fail('periods', `to be more than drop, which is ${drop}`);
  const isHorizon = (value: number) => Number.isInteger(value) && value >= 1 && value <= MOST_HORIZON;
  return {
    order: readOrder(options, 2),
    horizon: options.integer('irf', 0, MOST_HORIZON) ?? 40,
    shocks: options.items('irf_shocks')?.map(textOf),
    relative: options.flag('relative_irf'),
    periods,
    drop,
    lags: options.integer('ar', 0, MOST_HORIZON) ?? 5,
    filter: readCycleFilter(options),
    horizons:
      options.numbers('conditional_variance_decomposition', 'horizons such as [1 4 8]', isHorizon) ?? [],
    pruned: options.flag('pruning'),
    moments: !options.flag('nomoments'),
    correlations: !options.flag('nocorr'),
    decomposition: !options.flag('nodecomposition'),
  };
}

export function readFilterOptions(options: Options): FilterOptions {
  const start = options.integer('lik_init', 1, 5) ?? 1;
  if (start > 3)
    throw new ModelError(
      unsupported(options.span('lik_init'), `lik_init = ${start}`, 'Use 1, 2 or diffuse_filter.'),
    );
  const diffuse =
    options.flag('diffuse_filter') || start === 3 || ['3', '4'].includes(options.text('kalman_algo') ?? '');
  return {
    presample: options.integer('presample', 0) ?? 0,
    start: diffuse ? 'diffuse' : start === 2 ? 'wide' : 'stationary',
  };
}

/** `estimation`. Draws are for each chain, burn-in included. */
export function readSampler(options: Options) {
  const draws = options.integer('mh_replic', 0, MOST_PATHS) ?? 20_000;
  const dropped =
    options.number('mh_drop', 'a share from 0 to below 1', (value) => value >= 0 && value < 1) ?? 0.5;
  return {
    draws,
    chains: options.integer('mh_nblocks', 1, MOST_CHAINS) ?? 2,
    burnIn: Math.floor(dropped * draws),
    coverage: options.probability('mh_conf_sig') ?? 0.9,
  };
}

/** `forecast`, or the option of that name in `estimation`. */
export function readForecast(options: Options, length: 'periods' | 'forecast') {
  return {
    periods:
      options.integer(length, length === 'periods' ? 1 : 0, MOST_HORIZON) ?? (length === 'periods' ? 5 : 0),
    coverage: options.probability('conf_sig') ?? 0.9,
  };
}

export function readConditionalForecast(options: Options) {
  return {
    periods: options.integer('periods', 1, MOST_HORIZON) ?? 40,
    paths: options.integer('replic', 1, MOST_PATHS) ?? 5000,
    coverage: options.probability('conf_sig') ?? 0.8,
  };
}

const PATH_FORMATS = ['csv', 'parquet', 'xlsx', 'wide'] as const;

export type ScenarioSettings = ReturnType<typeof readScenarios>;

export function readScenarios(options: Options) {
  const quantiles = options.numbers(
    'quantiles',
    'probabilities such as [0.005 0.5 0.995]',
    (value) => value > 0 && value < 1,
  );
  return {
    paths: options.integer('paths', 1, MOST_PATHS) ?? 1000,
    periods: options.integer('periods', 1, MOST_HORIZON) ?? 40,
    seed: options.integer('seed', 0),
    order: readOrder(options, 1),
    parameterUncertainty: options.flag('parameter_uncertainty'),
    stateUncertainty: options.flag('state_uncertainty'),
    quantiles: quantiles && [...new Set(quantiles)].sort((a, b) => a - b),
    summaryOnly: options.flag('summary_only'),
    format: PATH_FORMATS.find((format) => format === options.text('format')?.toLowerCase()),
  };
}

/** `identification` */
export function readIdentification(options: Options) {
  const periods = options.integer('periods', 1) ?? 300;
  const largestGroup = options.integer('max_dim_cova_group', 1) ?? 2;
  return {
    lags: options.integer('ar', 0, MOST_HORIZON) ?? 1,
    correlations: options.flag('useautocorr'),
    periods: options.flag('no_identification_strength') ? undefined : periods,
    largestGroup: options.flag('advanced') && !options.flag('no_identification_moments') ? largestGroup : 0,
  };
}

const READERS = new Map<string, readonly ((options: Options) => unknown)[]>([
  ['stoch_simul', [(options) => readSimulation(options.with({ drop: options.has('drop') ? undefined : 0 }))]],
  ['estimation', [readSampler, readFilterOptions, (options) => readForecast(options, 'forecast')]],
  ['forecast', [(options) => readForecast(options, 'periods')]],
  ['identification', [readIdentification]],
  ['conditional_forecast', [readConditionalForecast]],
  ['scenarios', [readScenarios]],
]);

/** Reads a command's own options now, so that a slip in the last command does not wait for a long estimation. */
export function faultsOfSettings(statement: Statement): Diagnostic[] {
  if (statement.kind !== 'command' || checkOptionTypes(statement).length > 0) return [];
  const options = new Options(statement.options, statement.keyword.span);
  return (READERS.get(statement.keyword.name) ?? []).flatMap((read) => faultsOf(() => read(options)));
}
