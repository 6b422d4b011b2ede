import path from 'node:path';
import {
  adoptEstimates,
  checkMode,
  compareWithData,
  describePoint,
  drawsNeedPriors,
  fingerprintsOf,
  type Fit,
  type FitSettings,
  initialValues,
  modeUncertain,
  notConverged,
  type Observed,
  pointOf,
  prepareEstimation,
  readSampler,
  requireEstimated,
  solveAt,
  type Step,
} from '../../compiler/index.js';
import type { Job } from '../commands/job.js';
import { fitModel } from '../fit/estimate.js';
import { readModeFile } from '../fit/mode.js';
import { findStoredFit, storeFit } from '../fit/store.js';
import { afterEstimation } from './after-estimation.js';
import { estimationSection } from './estimation-section.js';
import type { Run } from './run.js';
import { smootherSection } from './smoother.js';

/** Fits the model, or reads a stored fit, and leaves the workspace at the estimates. Where it was not `asked` for, but only needed, it shows no more than it must. */
export async function estimate(run: Run, written: Step, { asked = true } = {}): Promise<void> {
  const { workspace, job } = run;
  const step = {
    ...written,
    options: written.options.with({ mh_replic: job.flags.draws, mh_nblocks: job.flags.chains }),
  };
  workspace.approve(step);
  const onlySmooths = step.options.text('mode_compute') === '0' && step.options.flag('smoother');
  if (!onlySmooths) requireEstimated(workspace, step);
  const observed = await prepareEstimation(workspace, step, 'fixed');
  if (job.flags.draws && observed.posterior.priors.length === 0) workspace.report(drawsNeedPriors(step.span));
  const fingerprints = fingerprintsOf(observed);
  run.sources = {
    ...run.sources,
    modelFingerprint: fingerprints.model,
    dataFile: path.basename(observed.sample.file),
    dataFingerprint: fingerprints.data,
  };

  const { fit, reused } = await obtainFit(run, observed, fingerprints, asked);
  const point = pointOf(fit, 'mean');
  solveAt(workspace, observed, point);
  adoptEstimates(workspace, observed.rows, point);
  run.estimate = { fit, observed };
  reportOnFit(run, observed, fit);
  Object.assign(run.fields, fieldsOf(fit, reused));
  await run.add(estimationSection(workspace, observed, fit, reused), {
    quiet: step.options.flag('noprint') || (reused && !asked),
  });
  await run.add(smootherSection(run, observed, point, describePoint(fit)), { quiet: true });
  if (asked) await afterEstimation(run, run.estimate);
}

async function obtainFit(
  run: Run,
  observed: Observed,
  fingerprints: Fit['fingerprints'],
  asked: boolean,
): Promise<{ fit: Fit; reused: boolean }> {
  const { job } = run;
  const ordinal = run.ordinal('estimation');
  const given = await readModeFile(run.workspace, observed);
  const settings = settingsFor(run, observed, given !== undefined);
  const suits = (stored: FitSettings) => serves(run, stored, settings);
  // Without a search there is nothing to save, and the point may come from a mode_file that no fingerprint covers.
  const stored =
    run.reuse === 'never' || !settings.search ? {} : findStoredFit(job, ordinal, fingerprints, suits);
  if ('fit' in stored) {
    job.printer.say(`Using the stored fit ${stored.file}, as the model and data are unchanged.\n`);
    return { fit: stored.fit, reused: true };
  }
  if (stored.stale) job.printer.say(`Estimating again: ${stored.stale}.\n`);
  run.showWarnings();
  const fit = await fitModel(job, observed, given ?? initialValues(observed), settings, fingerprints);
  // Values that were only taken as given must not replace a fit that took time.
  if (settings.search || asked) run.files.push(...(await storeFit(job, ordinal, fit)));
  return { fit, reused: false };
}

/** Whether a stored fit of the same model and data will do for these settings. */
function serves({ reuse, job }: Run, stored: FitSettings, wanted: FitSettings): boolean {
  if (reuse === 'same-settings') return JSON.stringify(stored) === JSON.stringify(wanted);
  const agrees = (flag: 'draws' | 'chains') => job.flags[flag] === undefined || stored[flag] === wanted[flag];
  const lacksDraws = stored.draws === 0 && wanted.draws > 0 && drawsParameters(job);
  return stored.search === wanted.search && agrees('draws') && agrees('chains') && !lacksDraws;
}

function drawsParameters({ flags, workspace }: Job): boolean {
  return (
    flags.parameterUncertainty ??
    workspace.program.statements.some(
      (statement) =>
        statement.kind === 'command' &&
        statement.options.some(({ name }) => name.name === 'parameter_uncertainty'),
    )
  );
}

/** `mode_compute = 0` takes the start as the answer, unless draws are wanted or its `mode_file` is not to be had. */
function settingsFor(
  { job }: Run,
  { step: { options }, posterior, rows }: Observed,
  hasModeFile: boolean,
): FitSettings {
  const sampler = readSampler(options);
  const samples = posterior.priors.length > 0 && sampler.draws > 0;
  const asGiven = options.text('mode_compute') === '0' && (hasModeFile || !options.text('mode_file'));
  const { draws, burnIn, chains } = samples ? sampler : { draws: 0, burnIn: 0, chains: 0 };
  return {
    search: rows.length > 0 && (samples || !asGiven),
    draws,
    burnIn,
    chains,
    seed: job.seed(),
    coverage: sampler.coverage,
  };
}

function reportOnFit({ workspace }: Run, observed: Observed, fit: Fit): void {
  const { span } = observed.step;
  const { mode, convergence, settings } = fit;
  compareWithData(workspace.program, observed, `the ${describePoint(fit)}`).forEach(workspace.report);
  if (settings.search)
    checkMode(observed.rows, { ...mode, point: pointOf(fit, 'mode') }).forEach(workspace.report);
  if (!mode.converged)
    workspace.report(
      modeUncertain(span, 'The search for the mode was still improving when it ran out of evaluations.'),
    );
  if (convergence?.converged === false) workspace.report(notConverged(span, convergence.verdict));
}

function fieldsOf(
  { parameters, method, mode, laplace, harmonicMean, convergence }: Fit,
  reused: boolean,
): object {
  return {
    parameters: Object.fromEntries(parameters.map(({ name, ...estimates }) => [name, estimates])),
    method,
    reusedFit: reused,
    logLikelihood: mode.logLikelihood,
    logPrior: mode.logPrior,
    logMarginalLikelihood: { laplace: laplace ?? null, harmonicMean: harmonicMean ?? null },
    converged: convergence?.converged ?? mode.converged,
  };
}
