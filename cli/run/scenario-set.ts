// What `scenarios` and `explain` share: the same flags must give the same paths.
import path from 'node:path';
import {
  count,
  dataIdentity,
  type Draws,
  fingerprint,
  planScenarios,
  pointOf,
  readScenarios,
  type ScenarioSet,
  spreadDraws,
  type Step,
} from '../../compiler/index.js';
import { PATHS_PER_GROUP } from '../../runtime/index.js';
import { decidingFlags } from '../commands/recall.js';
import type { Run } from './run.js';

/** Stored scenario sets depend on this: it decides which draw a path gets. */
const MOST_DRAWS = 1000;

export interface SeededSet extends ScenarioSet {
  readonly seed: number;
  readonly parameterSet: string;
}

/** `leastPaths` makes room for a path beyond the default number, where neither file nor flag gives one. */
export async function prepareScenarios(run: Run, written: Step, leastPaths = 1): Promise<SeededSet> {
  const { workspace, job } = run;
  const { paths, periods, summaryOnly, parameterUncertainty } = job.flags;
  const step = {
    ...written,
    options: written.options.with({
      paths,
      periods,
      summary_only: summaryOnly,
      parameter_uncertainty: parameterUncertainty,
    }),
  };
  workspace.approve(step);
  const asked = readScenarios(step.options);
  const settings = step.options.has('paths') ? asked : { ...asked, paths: Math.max(asked.paths, leastPaths) };
  const draws = settings.parameterUncertainty
    ? posteriorDraws(run, step, Math.ceil(settings.paths / PATHS_PER_GROUP))
    : undefined;
  const set = await planScenarios(workspace, step, settings, draws);
  const { sample } = set.outset;
  run.sources = {
    ...run.sources,
    ...(sample && {
      dataFile: path.basename(sample.file),
      dataFingerprint: fingerprint(dataIdentity(sample)),
    }),
    flags: decidingFlags(job.flags, path.dirname(job.file)),
  };
  const parameterSet = draws
    ? count(draws.draws.length, 'posterior draw')
    : (run.parameterSet() ?? 'calibrated values');
  return { ...set, seed: job.seed(settings.seed), parameterSet };
}

/** A parameter that the file has set since the estimation keeps that value, and is not drawn. */
function posteriorDraws(run: Run, { options }: Step, wanted: number): Draws {
  const { estimate } = run;
  if (!estimate?.fit.chains.length)
    return options.fail(
      'parameter_uncertainty',
      'posterior draws: an estimation above it, with priors and mh_replic above 0',
    );
  const { fit, observed } = estimate;
  const drawn = run.stillEstimated();
  const kept = (theta: Float64Array) => Float64Array.from(drawn, (i) => theta[i]);
  return {
    rows: drawn.map((i) => observed.rows[i]),
    estimated: drawn.map((i) => observed.posterior.problem.estimated[i]),
    point: kept(pointOf(fit, 'mean')),
    draws: spreadDraws(fit, Math.min(wanted, MOST_DRAWS)).map(kept),
  };
}
