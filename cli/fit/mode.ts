import {
  badOption,
  type FitSettings,
  initialValues,
  likelihoodAt,
  ModelError,
  modeUncertain,
  type Observed,
  readTable,
  type Workspace,
} from '../../compiler/index.js';
import { curvatureAt, findMode, type Mode, type Posterior } from '../../runtime/index.js';
import { withProgress } from '../terminal/progress.js';

/** Without a prior, a parameter is taken to vary by about this share of its value, or this much near zero. */
const RELATIVE_SCALE = 0.1;
const SMALLEST_SCALE = 0.01;

export interface FoundMode extends Mode {
  readonly converged: boolean;
  readonly secondsPerEvaluation: number;
}

/** The mode, or with `search` off, the curvature at the start. */
export async function locateMode(
  workspace: Workspace,
  observed: Observed,
  start: Float64Array,
  { search, seed }: FitSettings,
): Promise<FoundMode> {
  const { posterior } = observed;
  const scales = typicalScales(posterior, start);
  // A model that predicts an observable exactly does so at any parameters: no search can mend that.
  if (!search || (posterior.solve(start) && posterior.logLikelihood(start) === -Infinity))
    likelihoodAt(workspace, observed, start);
  if (!search) {
    return {
      point: start,
      value: posterior.logDensity(start),
      ...curvatureAt(posterior, start, scales),
      converged: true,
      secondsPerEvaluation: 0,
    };
  }
  const began = performance.now();
  const outcome = await withProgress(
    'Finding the mode',
    (update) =>
      findMode(posterior, start, {
        seed,
        scales,
        drawStart: priorDraws(posterior),
        onProgress: ({ evaluations, budget }) => update(evaluations, budget),
      }),
    { upperBound: true },
  );
  if (outcome.kind === 'found')
    return { ...outcome, secondsPerEvaluation: (performance.now() - began) / 1000 / outcome.evaluations };
  likelihoodAt(workspace, observed, start);
  throw new ModelError(
    badOption(observed.step.span, 'estimated_params', 'initial values at which the priors have a density'),
  );
}

function typicalScales({ priors, lower, upper }: Posterior, start: Float64Array): Float64Array {
  return start.map((value, i) => {
    const prior = priors.at(i);
    // Quartiles, since an inverse gamma may have no standard deviation.
    const spread = prior
      ? prior.quantile(0.75) - prior.quantile(0.25)
      : RELATIVE_SCALE * Math.abs(value) || SMALLEST_SCALE;
    return Math.min(spread, (upper[i] - lower[i]) / 4);
  });
}

function priorDraws({
  priors,
  lower,
  upper,
}: Posterior): ((uniform: () => number) => Float64Array) | undefined {
  if (priors.length === 0) return undefined;
  return (uniform) =>
    Float64Array.from(priors, (prior, i) =>
      Math.min(upper[i], Math.max(lower[i], prior.quantile(uniform()))),
    );
}

/** The point in Dynare's `mode_file`, which lists deviations of shocks, then of errors, their correlations, then parameters. */
export async function readModeFile(
  workspace: Workspace,
  observed: Observed,
): Promise<Float64Array | undefined> {
  const { options } = observed.step;
  const name = options.text('mode_file');
  if (!name) return undefined;
  const found = workspace.files.read(name.endsWith('.mat') ? name : `${name}.mat`, workspace.program.file);
  const stored = found && (await readTable(found.bytes, found.file)).column('xparam1');
  const { estimated } = observed.posterior.problem;
  const rank = ({ role }: (typeof estimated)[number]) =>
    role.kind === 'parameter' ? 4 : (role.kind === 'deviation' ? 0 : 2) + (role.of === 'shocks' ? 0 : 1);
  const order = [...estimated.keys()].sort((a, b) => rank(estimated[a]) - rank(estimated[b]));
  const point = initialValues(observed).map((_, i) => stored?.[order.indexOf(i)] ?? NaN);
  if (
    stored?.length === estimated.length &&
    point.every((value, i) => value >= estimated[i].lower && value <= estimated[i].upper)
  )
    return point;
  const fault = found ? 'does not fit estimated_params' : 'was not found';
  workspace.report(
    modeUncertain(
      options.span('mode_file'),
      `The mode_file ${name} ${fault}, so the mode is searched for instead.`,
    ),
  );
  return undefined;
}
