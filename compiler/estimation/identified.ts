// What `identification` varies, and where. It needs observables but no data.
import {
  createPrior,
  DEFAULT_STABILITY_BOUND,
  diagonal,
  type Estimated,
  type EstimatedRole,
  type Identification,
  type IdentificationOptions,
  identify,
  Posterior,
  type Prior,
  SteadyStateSolver,
  zeros,
} from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { nothingToEstimate } from '../diagnostics/estimation.js';
import { noParameterDerivative, noStationaryForm } from '../diagnostics/identification.js';
import { illConditioned } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { checkBalancedGrowth } from '../solve/balanced-growth.js';
import { perturb, skipsSteadyCheck } from '../solve/perturbation.js';
import { covarianceOf, currentPoint } from '../solve/point.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { adoptEstimates, currentValue, describeEstimated } from './estimated.js';
import type { EstimatedRow } from './rows.js';

export interface ExaminedParameter {
  readonly name: string;
  readonly role: EstimatedRole;
  readonly value: number;
  readonly prior?: Prior;
}

/** The parameters to examine, with their lines of `estimated_params` if they have any. */
export interface ExaminedPoint {
  readonly rows: readonly EstimatedRow[];
  readonly parameters: readonly ExaminedParameter[];
}

/** These rows at the given estimates, at their prior means (else initial values), or as the workspace has them. */
export function estimatedPoint(
  workspace: Workspace,
  { options }: Step,
  rows: readonly EstimatedRow[],
  at: Float64Array | 'prior' | 'current',
): ExaminedPoint {
  const parameters = describeEstimated(workspace, rows, options).map((estimated, i) => {
    const { name, role, initial } = estimated;
    const prior = priorOf(estimated);
    if (typeof at !== 'string') return { name, role, prior, value: at[i] };
    const value =
      at === 'prior'
        ? (workspace.overrides.get(name) ?? prior?.mean ?? initial)
        : (currentValue(workspace, rows[i]) ??
          options.fail('parameter_set', `another value, as ${quote(name)} has no calibration`));
    return { name, role, prior, value };
  });
  return { rows, parameters };
}

function priorOf({ prior }: Estimated): Prior | undefined {
  const outcome = prior && createPrior(prior);
  return outcome?.kind === 'prior' ? outcome.prior : undefined;
}

/** Every shock's deviation, and every parameter that has a value of its own. */
export function calibratedPoint(workspace: Workspace): ExaminedPoint {
  const model = workspace.program.model(1);
  const { shocks, parameters: names } = model.module;
  const computed = workspace.program.checked?.closedForm?.parameters;
  const values = currentPoint(workspace, model).parameters;
  const deviations = diagonal(covarianceOf(workspace, shocks).matrix).map(Math.sqrt);
  const parameters = [
    ...names.map((name, index): ExaminedParameter => ({
      name,
      role: { kind: 'parameter', index },
      value: values[index],
    })),
    ...shocks.map((name, index): ExaminedParameter => ({
      name: `stderr ${name}`,
      role: { kind: 'deviation', of: 'shocks', index },
      value: deviations[index],
    })),
  ];
  return {
    rows: [],
    parameters: parameters.filter(({ name, value }) => Number.isFinite(value) && !computed?.has(name)),
  };
}

/** It leaves the workspace's values as they are. */
export function identifyAt(
  workspace: Workspace,
  step: Step,
  point: ExaminedPoint,
  settings: Omit<IdentificationOptions, 'observed'>,
): Identification {
  const { program } = workspace;
  const observables = program.observables.map(({ name }) => name);
  if (observables.length === 0) throw new ModelError(nothingToEstimate(step.span, step.keyword, 'varobs'));
  if (point.parameters.length === 0)
    throw new ModelError(nothingToEstimate(step.span, step.keyword, 'estimated_params'));
  const posterior = withoutData(workspace, step, point, observables);
  const theta = Float64Array.from(point.parameters, ({ value }) => value);
  const outcome = identify(posterior, theta, {
    ...settings,
    observed: posterior.problem.observations.observed,
  });
  switch (outcome.kind) {
    case 'analysed':
      return outcome;
    case 'no-derivative':
      throw new ModelError(
        noParameterDerivative(
          step.span,
          outcome.parameters.map((j) => point.parameters[j].name),
        ),
      );
    case 'not-stationary':
      throw new ModelError(
        noStationaryForm(
          step.span,
          outcome.observables.map((j) => observables[j]),
        ),
      );
    case 'no-solution':
      // The full path finds the words for what the fast one only refuses.
      adoptEstimates(workspace, point.rows, theta);
      covarianceOf(workspace, observables);
      perturb(workspace, 1, step.options);
      throw new ModelError(illConditioned(step.span, 'Identification'));
  }
}

function withoutData(
  workspace: Workspace,
  { options }: Step,
  point: ExaminedPoint,
  observables: string[],
): Posterior {
  const model = workspace.program.model(1);
  const levels = new Map(workspace.values.levels);
  for (const { name, role, value } of point.parameters)
    if (role.kind === 'parameter') levels.set(name, value);
  const start = currentPoint(workspace, model, levels);
  const steady = { ...start, y: start.y.slice(), parameters: start.parameters.slice() };
  const unchecked = skipsSteadyCheck(workspace, options) || options.text('lik_init') === '3';
  const { kind } = new SteadyStateSolver(model.module).solve(steady.y, steady.shocks, steady.parameters, {
    unchecked,
  });
  if (kind === 'solved') checkBalancedGrowth(steady);
  return new Posterior(model.module, {
    parameters: start.parameters,
    guess: kind === 'solved' ? steady.y : start.y,
    shockValues: start.shocks,
    shocks: covarianceOf(workspace, model.module.shocks),
    errors: covarianceOf(workspace, observables),
    estimated: point.parameters.map(({ name, role, value }) => ({
      name,
      role,
      initial: value,
      lower: -Infinity,
      upper: Infinity,
    })),
    observations: {
      observed: observables.map((name) => model.indexOf(name)),
      data: zeros(1, observables.length),
    },
    firstRow: 1,
    filter: { start: 'diffuse', presample: 0 },
    stabilityBound: DEFAULT_STABILITY_BOUND,
    uncheckedSteadyState: unchecked,
  });
}
