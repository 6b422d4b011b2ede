import { ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { heldFixed, nothingToEstimate } from '../diagnostics/estimation.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { adoptEstimates, describeEstimated } from './estimated.js';
import { observe, type Observed } from './observed.js';
import { checkEstimatedUse } from './warnings.js';

/**
 * Joins the model to its data for an `estimation`, and leaves the workspace at the initial values.
 * A parameter named by `--set` is either held fixed, or stays among the estimated ones and starts there.
 */
export async function prepareEstimation(
  workspace: Workspace,
  step: Step,
  overridden: 'fixed' | 'initial',
): Promise<Observed> {
  const { options } = step;
  const order = options.integer('order', 1) ?? 1;
  if (order > 1 && !workspace.program.model(1).lowered.linear) {
    throw new ModelError(
      unsupported(
        options.span('order'),
        `estimation at order ${order}, which needs a particle filter`,
        'Use order = 1.',
      ),
    );
  }
  if (workspace.estimated.ambiguity) throw new ModelError(workspace.estimated.ambiguity);
  const all = workspace.estimated.rows;
  const held = overridden === 'fixed' ? all.filter(({ name }) => workspace.overrides.has(name)) : [];
  if (held.length > 0)
    workspace.report(
      heldFixed(
        held[0].syntax.span,
        held.map(({ name }) => name),
      ),
    );
  const rows = all.filter((row) => !held.includes(row));
  const estimated = describeEstimated(workspace, rows, options);
  adoptEstimates(
    workspace,
    rows,
    estimated.map(({ initial }) => initial),
  );
  checkEstimatedUse(workspace.program, rows).forEach(workspace.report);
  return observe(workspace, step, { rows, estimated });
}

export function initialValues({ posterior }: Observed): Float64Array {
  return Float64Array.from(posterior.problem.estimated, ({ initial }) => initial);
}

export function requireEstimated(workspace: Workspace, { span }: Step): void {
  if (workspace.estimated.rows.length === 0)
    throw new ModelError(nothingToEstimate(span, 'estimation', 'estimated_params'));
}
