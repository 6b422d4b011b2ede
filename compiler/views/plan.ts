import type { View } from '../../grammar/index.js';
import { DEFAULT_STABILITY_BOUND, type Projection, type ScenarioPlan } from '../../runtime/index.js';
import type { ScenarioSettings } from '../commands/settings.js';
import { hasData } from '../data/source.js';
import { collectErrors, type Diagnostic, diagnosticsOf, ModelError } from '../diagnostics/diagnostic.js';
import { weightMissing } from '../diagnostics/views.js';
import { checkDrift } from '../project/drift.js';
import type { Origin } from '../project/origin.js';
import { type Draws, listedVariables, type Outset, outsetInData, outsetInModel } from '../project/outset.js';
import { anticipating, project } from '../project/projection.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { ChangedModel } from './changed-model.js';
import { scenariosIn, type ScenarioSpec } from './check.js';
import { pathViews, softViews } from './conditions.js';
import { type ResolvedView, resolveView } from './resolve.js';

/** A scenario ready to simulate, with the views that its conditions' numbers stand for. */
export interface PlannedScenario extends ScenarioPlan {
  readonly views: readonly Pick<ResolvedView, 'label' | 'text' | 'span'>[];
}

export interface ScenarioSet {
  readonly step: Step;
  readonly settings: ScenarioSettings;
  readonly outset: Outset;
  readonly outputs: readonly number[];
  /** The baseline first. */
  readonly scenarios: readonly PlannedScenario[];
}

/** Every scenario of the file and of its views files, at the workspace's values or at these draws. */
export async function planScenarios(
  workspace: Workspace,
  step: Step,
  settings: ScenarioSettings,
  draws?: Draws,
): Promise<ScenarioSet> {
  const onData = hasData(workspace, workspace.implied('estimation').options);
  if (settings.stateUncertainty && !onData)
    step.options.fail('state_uncertainty', 'data to estimate the state from');
  const outset = onData
    ? await outsetInData(workspace, step, settings.order, draws)
    : outsetInModel(workspace, settings.order);
  const specs = scenariosIn(workspace.program.statements);
  const resolved = await resolveAll(workspace, specs, outset, settings.periods);
  const scenarios = collectErrors(specs, ({ name, weight, views, block }) => {
    const weighted = specs[0].weight !== undefined;
    if (weighted && weight === undefined && block) workspace.report(weightMissing(block.keyword.span, name));
    const own = views.map((view) => resolved.get(view) as ResolvedView);
    return {
      name,
      weight: weighted ? (weight ?? 0) : undefined,
      ...planOne(workspace, name, own, outset, settings),
    };
  });
  return { step, settings, outset, outputs: listedVariables(step, outset.model), scenarios };
}

async function resolveAll(
  workspace: Workspace,
  specs: readonly ScenarioSpec[],
  { first }: Outset,
  periods: number,
): Promise<Map<View, ResolvedView>> {
  const resolved = new Map<View, ResolvedView>();
  const faults: Diagnostic[] = [];
  for (const view of new Set(specs.flatMap(({ views }) => views))) {
    try {
      resolved.set(view, await resolveView(workspace, view, { periods, first }));
    } catch (error) {
      faults.push(...diagnosticsOf(error));
    }
  }
  if (faults.length > 0) throw new ModelError(...faults);
  return resolved;
}

function planOne(
  workspace: Workspace,
  name: string,
  views: readonly ResolvedView[],
  outset: Outset,
  { periods, stateUncertainty }: ScenarioSettings,
) {
  const { model, values, origins, central } = outset;
  // The filter needed a stationary model, but a view may ask for a unit root.
  const stabilityBound = Math.max(values.stabilityBound, DEFAULT_STABILITY_BOUND);
  const changed = new ChangedModel(workspace, name, views, model, { ...values, stabilityBound });
  const statesDrift =
    model.lowered.checked.observationTrends.size > 0 ||
    views.some(({ syntax }) => syntax.keyword.name === 'growth');
  checkDrift(workspace, name, changed.apply(central).point, statesDrift);
  const foreseen = views.some(
    ({ syntax }) => syntax.anticipated || ['long_run', 'growth'].includes(syntax.keyword.name),
  );
  const projectionAt = (fitted: Origin): Projection => {
    const origin = changed.apply(fitted);
    return {
      ...pathsFrom(workspace, foreseen ? anticipating(origin) : origin, periods),
      startCovariance: stateUncertainty ? fitted.startCovariance : undefined,
      views: pathViews(workspace, views, fitted),
    };
  };
  return {
    projections: origins.map(projectionAt),
    soft: softViews(views, central),
    views: views.map(({ label, text, span }) => ({ label, text, span })),
  };
}

/** Scenarios are in the variables' own units, even where the model is solved in logs. */
export function pathsFrom(workspace: Workspace, origin: Origin, periods: number): Projection {
  const { variables } = origin.point.model.lowered.checked;
  return {
    ...project(workspace, origin, periods),
    exponentiate: origin.loglinear ? [...variables.keys()] : undefined,
  };
}
