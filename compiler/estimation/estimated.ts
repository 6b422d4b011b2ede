// From the lines of `estimated_params` to bounds, initial values and priors.
import {
  createPrior,
  DEFAULT_PRIOR_TRUNCATION,
  type Estimated,
  type EstimatedRole,
  type Prior,
  type PriorSpec,
  truncatedSupport,
} from '../../runtime/index.js';
import type { Options } from '../check/options.js';
import { collectErrors, ModelError } from '../diagnostics/diagnostic.js';
import { badPrior, badStart } from '../diagnostics/estimation.js';
import { badEntry } from '../diagnostics/names.js';
import { quote } from '../diagnostics/wording.js';
import { setCorrelation } from '../workspace/covariances.js';
import { known, type Value } from '../workspace/values.js';
import type { Workspace } from '../workspace/workspace.js';
import type { EstimatedRow } from './rows.js';

const NATURAL_BOUNDS = { name: [-Infinity, Infinity], stderr: [0, Infinity], correlation: [-1, 1] } as const;

const optional = (value: Value | undefined) => (value === undefined ? undefined : known(value));

export function describeEstimated(
  workspace: Workspace,
  rows: readonly EstimatedRow[],
  options: Options,
): Estimated[] {
  const accepts = (value: number) => value >= 0 && value < 0.5;
  const truncation =
    options.number('prior_trunc', 'a probability below 0.5', accepts) ?? DEFAULT_PRIOR_TRUNCATION;
  const bayesian = rows.some(({ prior }) => prior);
  return collectErrors(rows, (row) => {
    const { name, syntax } = row;
    if (bayesian && !row.prior) {
      throw new ModelError(
        badEntry(
          syntax.span,
          `${quote(name)} has no prior, while other parameters have.`,
          'Give all a prior, or none for maximum likelihood.',
        ),
      );
    }
    if (workspace.program.checked?.closedForm?.parameters.has(name)) {
      throw new ModelError(
        badEntry(
          syntax.span,
          `${quote(name)} cannot be estimated, because steady_state_model computes it.`,
          'Remove it from one of the two.',
        ),
      );
    }
    const { spec, prior } = priorOf(row);
    const support = prior ? truncatedSupport(prior, truncation) : { lower: -Infinity, upper: Infinity };
    const lower = Math.max(NATURAL_BOUNDS[syntax.kind][0], support.lower, optional(row.lower) ?? -Infinity);
    const upper = Math.min(NATURAL_BOUNDS[syntax.kind][1], support.upper, optional(row.upper) ?? Infinity);
    const allowed = (value: number | undefined) =>
      value !== undefined && value >= lower && value <= upper ? value : undefined;
    const calibrated = currentValue(workspace, row);
    const fallback =
      (workspace.estimated.useCalibration ? allowed(calibrated) : undefined) ?? prior?.mean ?? calibrated;
    const initial = workspace.overrides.get(name) ?? optional(row.initial) ?? fallback;
    if (!(lower < upper) || initial === undefined || allowed(initial) === undefined) {
      throw new ModelError(badStart(syntax.span, name, initial, lower, upper));
    }
    return { name, role: roleOf(workspace, row), initial, lower, upper, prior: spec };
  });
}

function priorOf({ name, syntax, prior }: EstimatedRow): { spec?: PriorSpec; prior?: Prior } {
  if (!prior) return {};
  const [mean, sd, third, fourth] = [prior.mean, prior.sd, prior.third, prior.fourth].map(optional);
  const spec = { shape: prior.shape, mean, sd, third, fourth };
  const outcome = createPrior(spec);
  if (outcome.kind !== 'prior') throw new ModelError(badPrior(syntax.span, name, outcome));
  return { spec, prior: outcome.prior };
}

function roleOf({ program, symbols }: Workspace, { syntax: { kind, names } }: EstimatedRow): EstimatedRole {
  const model = program.model(1);
  if (kind === 'name') return { kind: 'parameter', index: model.indexOf(names[0].name) };
  const of = symbols.get(names[0].name)?.kind === 'shock' ? 'shocks' : 'errors';
  const [first, second] = names.map(({ name }) =>
    of === 'shocks'
      ? model.indexOf(name)
      : program.observables.findIndex((observable) => observable.name === name),
  );
  return kind === 'stderr'
    ? { kind: 'deviation', of, index: first }
    : { kind: 'correlation', of, first, second };
}

/** What the workspace now has for an estimated number. */
export function currentValue(
  { values }: Workspace,
  { syntax: { kind, names } }: EstimatedRow,
): number | undefined {
  const [first, second = first] = names.map(({ name }) => name);
  const number = (value: Value | undefined) => (typeof value === 'number' ? value : undefined);
  if (kind === 'name') return number(values.levels.get(first));
  const moment = values.moment(first, second);
  const [own, a, b] = [moment, values.moment(first), values.moment(second)].map((one) => number(one?.value));
  if (own === undefined) return undefined;
  return kind === 'stderr'
    ? Math.sqrt(own)
    : (number(moment?.correlation) ?? (a && b ? own / Math.sqrt(a * b) : undefined));
}

/** Makes these the workspace's values, as estimation does with its result. */
export function adoptEstimates(
  workspace: Workspace,
  rows: readonly EstimatedRow[],
  theta: ArrayLike<number>,
): void {
  rows.forEach(({ syntax: { kind, names, span } }, i) => {
    if (kind === 'name') workspace.setParameter(names[0].name, theta[i]);
    else if (kind === 'stderr') workspace.setDeviation(names[0].name, theta[i], span);
    else setCorrelation(workspace.values, [names[0].name, names[1].name], theta[i], span);
  });
}

/** Files often leave a parameter that they estimate without a calibration. It then takes its initial value. */
export function fillFromInitialValues(workspace: Workspace, { shocksToo = false } = {}): void {
  const unset = workspace.estimated.rows.filter(
    (row) => (shocksToo || row.syntax.kind === 'name') && currentValue(workspace, row) === undefined,
  );
  const estimated = describeEstimated(workspace, unset, workspace.implied('estimation').options);
  adoptEstimates(
    workspace,
    unset,
    estimated.map(({ initial }) => initial),
  );
}
