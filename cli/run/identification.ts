import {
  calibratedPoint,
  describePoint,
  estimatedPoint,
  type ExaminedParameter,
  type ExaminedPoint,
  identifyAt,
  notIdentified,
  passOver,
  pointOf,
  readIdentification,
  type Step,
} from '../../compiler/index.js';
import { collinearitySearchSize, type RankVerdict } from '../../runtime/index.js';
import type { IdentificationSection, Precision, RankCheck } from '../results/index.js';
import { orNull } from './numbers.js';
import type { Run } from './run.js';

/** Some tens of seconds. */
const LARGEST_SEARCH = 2e9;

export async function identification(run: Run, step: Step): Promise<void> {
  const { workspace } = run;
  const { options } = step;
  const settings = readIdentification(options);
  const { point, parameterSet } = choosePoint(run, step);
  const names = point.parameters.map(({ name }) => name);
  if (collinearitySearchSize(names.length, settings.largestGroup) > LARGEST_SEARCH)
    options.fail(
      'max_dim_cova_group',
      `a smaller number, as ${names.length} parameters make too many groups`,
    );
  const found = identifyAt(workspace, step, point, settings);
  const observables = workspace.program.observables.map(({ name }) => name);
  const { bounds } = found;
  const section: IdentificationSection = {
    kind: 'identification',
    parameterSet,
    observables,
    differenced: found.differenced.map((j) => observables[j]),
    cointegrated: found.cointegrated.map((j) => observables[j]),
    lags: found.lags,
    autocorrelations: settings.correlations,
    solution: options.flag('no_identification_reducedform') ? undefined : named(found.solution, names),
    moments: options.flag('no_identification_moments') ? undefined : named(found.moments, names),
    information: settings.periods
      ? { periods: settings.periods, singular: bounds === 'singular' }
      : undefined,
    parameters: point.parameters.map((parameter, i) => ({
      name: parameter.name,
      value: parameter.value,
      precision:
        typeof bounds === 'object' ? precisionOf(parameter, bounds.joint[i], bounds.alone[i]) : undefined,
      patterns: found.patterns[i].map(({ members, cosine }) => ({
        names: members.map((j) => names[j]),
        cosine,
      })),
    })),
  };
  const { ineffective = [], collinear = [] } = section.moments ?? {};
  const unidentified = [...ineffective, ...collinear.flatMap((set) => set.names)];
  if (unidentified.length > 0) workspace.report(notIdentified(step.span, unidentified));
  await run.add(section);
  passOver(workspace, step);
}

function choosePoint(run: Run, step: Step): { point: ExaminedPoint; parameterSet: string } {
  const { workspace, estimate } = run;
  const { options } = step;
  const { rows } = workspace.estimated;
  const set = options.text('parameter_set')?.toLowerCase() ?? 'prior_mean';
  if (set === 'prior_mode') options.fail('parameter_set', 'another value: prior_mode is not supported');
  if (set === 'calibration' || (set === 'prior_mean' && rows.length === 0)) {
    const point =
      rows.length > 0 ? estimatedPoint(workspace, step, rows, 'current') : calibratedPoint(workspace);
    return { point, parameterSet: run.parameterSet() ?? 'calibrated values' };
  }
  if (set === 'prior_mean') {
    const parameterSet = rows.some(({ prior }) => prior) ? 'prior mean' : 'initial values';
    return { point: estimatedPoint(workspace, step, rows, 'prior'), parameterSet };
  }
  const { fit, observed } = estimate ?? options.fail('parameter_set', 'an estimation above it');
  const theta = pointOf(fit, set.endsWith('mode') ? 'mode' : set.endsWith('median') ? 'median' : 'mean');
  return {
    point: estimatedPoint(workspace, step, observed.rows, theta),
    parameterSet:
      fit.method === 'mcmc' ? set.replace('mle', 'posterior').replace('_', ' ') : describePoint(fit),
  };
}

function named({ rank, ineffective, collinear }: RankVerdict, names: readonly string[]): RankCheck {
  return {
    rank,
    ineffective: ineffective.map((j) => names[j]),
    collinear: collinear.map(({ members, excess }) => ({ names: members.map((j) => names[j]), excess })),
  };
}

function precisionOf({ value, prior }: ExaminedParameter, joint: number, alone: number): Precision {
  const [size, spread] = [Math.abs(value) || NaN, prior?.sd ?? NaN];
  return {
    standardError: orNull(joint),
    strength: orNull(size / joint),
    sensitivity: orNull(size / alone),
    priorStrength: orNull(spread / joint),
    priorSensitivity: orNull(spread / alone),
  };
}
