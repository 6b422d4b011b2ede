import {
  type EstimatedRow,
  type Fit,
  type FittedParameter,
  type Observed,
  type Workspace,
} from '../../compiler/index.js';
import { column, normalPdf, pooledDraws, posteriorDensity, type Prior } from '../../runtime/index.js';
import type { EstimationSection, ParameterEstimate } from '../results/index.js';
import { orNull } from './numbers.js';

const GRID_POINTS = 80;
const TRACE_POINTS = 250;
/** The grid spans this much of the prior, unless that would squeeze the posterior to a spike. */
const PRIOR_TAIL = 0.01;
const WIDEST_GRID_IN_POSTERIORS = 2;
const NORMAL_REACH = 4;

export function estimationSection(
  workspace: Workspace,
  { sample, rows, posterior }: Observed,
  fit: Fit,
  reused: boolean,
): EstimationSection {
  const { settings, mode, convergence, chains } = fit;
  const { seed, draws, burnIn } = settings;
  const parameters = fit.parameters.map((fitted, i): ParameterEstimate => {
    const { median: _median, ...estimates } = fitted;
    const prior = posterior.priors.at(i);
    const bounds = [posterior.lower[i], posterior.upper[i]] as const;
    return {
      ...estimates,
      longName: describeRow(workspace, rows[i]),
      prior: prior && { shape: rows[i].prior?.shape ?? '', mean: orNull(prior.mean), sd: orNull(prior.sd) },
      density: prior && densities(prior, posteriorCurve(fit, fitted, i, bounds), bounds),
      trace:
        chains.length > 0
          ? chains.map((chain) => evenlySpaced(column(chain.draws, i), TRACE_POINTS))
          : undefined,
    };
  });
  return {
    kind: 'estimation',
    method: fit.method,
    reused,
    sample: {
      first: sample.periods[0],
      last: sample.periods[sample.periods.length - 1],
      periods: sample.periods.length,
      observables: sample.names,
      missing: sample.data.data.filter(Number.isNaN).length,
    },
    logLikelihood: mode.logLikelihood,
    logPosterior: posterior.priors.length > 0 ? mode.logLikelihood + mode.logPrior : undefined,
    laplace: fit.laplace,
    harmonicMean: fit.harmonicMean,
    sampler: convergence && {
      seed,
      chains: chains.length,
      draws,
      burnIn,
      acceptance: chains.map(({ acceptance }) => acceptance),
      ...convergence,
    },
    coverage: settings.coverage,
    parameters,
  };
}

function describeRow({ symbols }: Workspace, { syntax: { kind, names } }: EstimatedRow): string | undefined {
  const [first, second] = names.map(({ name }) => symbols.get(name));
  if (kind === 'name') return first?.longName;
  const [one, other] = [first, second].map((symbol) => symbol?.longName ?? symbol?.name);
  const of = first?.kind === 'variable' ? 'measurement error' : undefined;
  if (kind === 'correlation') return `${one} and ${other}: correlation${of ? ` of ${of}s` : ''}`;
  return first?.longName || of ? `${one}: standard deviation${of ? ` of ${of}` : ''}` : undefined;
}

function evenlySpaced(values: Float64Array, most: number): number[] {
  const length = Math.min(most, values.length);
  return Array.from({ length }, (_, i) => values[Math.floor((i * values.length) / length)]);
}

function gridOver(from: number, to: number): number[] {
  return Array.from({ length: GRID_POINTS }, (_, i) => from + ((to - from) * i) / (GRID_POINTS - 1));
}

type Curve = { readonly x: ArrayLike<number>; readonly density: ArrayLike<number> } | undefined;

/** From the draws, or without them the normal approximation at the mode. */
function posteriorCurve(
  { chains }: Fit,
  { mode, sd }: FittedParameter,
  i: number,
  [lower, upper]: readonly [number, number],
): Curve {
  if (chains.length > 0) return posteriorDensity(pooledDraws(chains, i), lower, upper, GRID_POINTS);
  if (!sd) return undefined;
  const x = gridOver(Math.max(lower, mode - NORMAL_REACH * sd), Math.min(upper, mode + NORMAL_REACH * sd));
  return { x, density: x.map((value) => normalPdf((value - mode) / sd) / sd) };
}

/** The posterior's own grid, widened on both sides to show the prior. */
function densities(
  prior: Prior,
  curve: Curve,
  [lower, upper]: readonly [number, number],
): ParameterEstimate['density'] {
  if (!curve) return undefined;
  const inner = Array.from(curve.x);
  const [first, last] = [inner[0], inner[inner.length - 1]];
  const reach = WIDEST_GRID_IN_POSTERIORS * (last - first);
  const outer = gridOver(
    Math.max(lower, first - reach, Math.min(first, prior.quantile(PRIOR_TAIL))),
    Math.min(upper, last + reach, Math.max(last, prior.quantile(1 - PRIOR_TAIL))),
  );
  const [left, right] = [outer.filter((x) => x < first), outer.filter((x) => x > last)];
  const grid = [...left, ...inner, ...right];
  return {
    grid,
    prior: grid.map((x) => orNull(Math.exp(prior.logDensity(x))) ?? 0),
    posterior: [...left.map(() => 0), ...Array.from(curve.density), ...right.map(() => 0)],
  };
}
