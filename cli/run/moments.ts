import {
  illConditioned,
  listedVariables,
  ModelError,
  type SimulationSettings,
  type Solution,
  type Step,
  unitRootMoments,
} from '../../compiler/index.js';
import {
  conditionalVarianceDecomposition,
  type CycleFilter,
  diagonal,
  type Matrix,
  type SampleMoments,
  select,
  type StateSpace,
  theoreticalMoments,
} from '../../runtime/index.js';
import type { MomentsSection, VarianceDecomposition } from '../results/index.js';
import { orNull, rowsOf } from './numbers.js';
import type { Run } from './run.js';

type MomentSettings = Pick<SimulationSettings, 'lags' | 'decomposition' | 'correlations'> &
  Partial<Pick<SimulationSettings, 'filter' | 'horizons' | 'pruned'>>;

/** The moments of the solution, or those of a simulation where one is given. Decompositions are always exact. */
export function momentsSection(
  run: Run,
  step: Step,
  { space, loglinear, point }: Solution,
  settings: MomentSettings,
  simulated?: SampleMoments & { periods: number },
): MomentsSection {
  const { lags, filter, horizons = [], decomposition } = settings;
  const variables = listedVariables(step, point.model);
  const pruned = settings.pruned && space.secondOrder && !filter && !simulated ? true : undefined;
  const exact = theoreticalMoments(space, { variables, lags, filter, pruned, decompose: decomposition });
  if (!exact.accurate) throw new ModelError(illConditioned(step.span, 'The moments'));
  const { mean, covariance, autocorrelations } = simulated ?? exact;
  const sd = diagonal(covariance).map(Math.sqrt);
  const names = variables.map((i) => space.variables[i]);
  const wandering = names.filter((_, i) => Number.isNaN(sd[i]));
  if (wandering.length > 0 && step.keyword !== 'scenarios')
    run.workspace.report(unitRootMoments(step.span, wandering));
  const conditional = horizons.length > 0 ? conditionalVarianceDecomposition(space, variables, horizons) : [];
  return {
    kind: 'moments',
    order: space.secondOrder ? 2 : 1,
    parameterSet: run.parameterSet(),
    inLogs: loglinear,
    simulatedPeriods: simulated?.periods,
    filter: filter && describeFilter(filter),
    variables: names,
    mean: Array.from(mean, orNull),
    sd: Array.from(sd, orNull),
    correlation: settings.correlations
      ? rowsOf(covariance, (value, i, j) => value / (sd[i] * sd[j]))
      : undefined,
    autocorrelation: lags > 0 ? rowsOf(autocorrelations) : undefined,
    decompositions: [
      ...(decomposition ? [inPercent(space, exact.decomposition)] : []),
      ...conditional.map((shares, k) => ({ horizon: horizons[k], ...inPercent(space, shares) })),
    ].filter(({ shocks }) => shocks.length > 0),
  };
}

function inPercent({ shocks, covariance }: StateSpace, shares: Matrix): VarianceDecomposition {
  const random = [...diagonal(covariance).entries()].filter(([, variance]) => variance > 0).map(([j]) => j);
  return {
    shocks: random.map((j) => shocks[j]),
    shares: rowsOf(select(shares, undefined, random), (share) => 100 * share),
  };
}

function describeFilter(filter: CycleFilter): string {
  return filter.kind === 'hp'
    ? `HP filter, lambda ${filter.lambda}`
    : `band-pass filter, cycles of ${filter.shortest} to ${filter.longest} periods`;
}
