// Turns the workspace's values, which are by name, into the arrays that the runtime takes.
import { cholesky, type CovarianceSpec, zeros } from '../../runtime/index.js';
import type { CompiledModel } from '../codegen/compiled-model.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badCovariance } from '../diagnostics/values.js';
import { namesOf } from '../diagnostics/wording.js';
import { positions } from '../lower/lower.js';
import type { Leaf } from '../symbolic/term.js';
import { known, Unknown, type Value } from '../workspace/values.js';
import type { Workspace } from '../workspace/workspace.js';

/** Values for all of a model's names, in its order. */
export interface Point {
  readonly model: CompiledModel;
  readonly y: Float64Array;
  readonly shocks: Float64Array;
  readonly parameters: Float64Array;
}

/** The workspace's current values. Whatever is missing is reported at once; what nothing needs is NaN or 0. */
export function currentPoint(
  workspace: Workspace,
  model: CompiledModel,
  levels = workspace.values.levels,
): Point {
  const { checked, variables, derived } = model.lowered;
  const missing: Unknown[] = [];
  const read = (value: Value, needed: boolean, otherwise: number) => {
    if (!(value instanceof Unknown)) return value;
    if (needed) missing.push(value);
    return otherwise;
  };
  const parameters = Float64Array.from(checked.parameters, (name) => {
    const neededBy = model.parameterUses.get(name);
    const value =
      levels.get(name) ?? (neededBy ? workspace.unset({ name, span: model.spanOf(name) }, neededBy) : NaN);
    return read(value, neededBy !== undefined, NaN);
  });
  const y = Float64Array.from(variables, (name) =>
    derived.has(name) ? 0 : read(levels.get(name) ?? 0, !checked.closedForm?.variables.has(name), 0),
  );
  const shocks = Float64Array.from(checked.shocks, (name) => read(levels.get(name) ?? 0, true, 0));
  if (missing.length > 0) throw workspace.missingValues(missing);
  return { model, y, shocks, parameters };
}

/** Reads a point's values by name, with every lead and lag at the same value. */
export function valuesAt({
  model,
  y,
  shocks,
  parameters,
}: Point): (leaf: Pick<Leaf, 'kind' | 'name'>) => number {
  return ({ kind, name }) =>
    (kind === 'parameter' ? parameters : kind === 'shock' ? shocks : y)[model.indexOf(name)];
}

/** The covariance that the `shocks` blocks give to these shocks, or to these observables' measurement errors. */
export function covarianceOf(workspace: Workspace, names: readonly string[]): CovarianceSpec {
  const indices = positions(names);
  const matrix = zeros(names.length, names.length);
  const correlations = [];
  const pairs = [];
  for (const moment of workspace.values.moments.values()) {
    const [first, second] = moment.names.map((name) => indices.get(name));
    if (first === undefined || second === undefined) continue;
    matrix.data[first * names.length + second] = matrix.data[second * names.length + first] = known(
      moment.value,
    );
    if (moment.correlation !== undefined)
      correlations.push({ first, second, value: known(moment.correlation) });
    if (first !== second && moment.value !== 0) pairs.push(moment);
  }
  if (cholesky(matrix)) return { matrix, correlations };
  const involved = [...new Set(pairs.flatMap((pair) => pair.names))];
  const message = `No random variables can have the variances and covariances given for ${namesOf(involved)}.`;
  throw new ModelError(badCovariance(pairs[pairs.length - 1].span, message));
}
