// The views that change the model itself: `set`, `volatility`, and `growth` of an observation trend.
import {
  at,
  copyStateSpace,
  type ModelValues,
  ParametricModel,
  type StateSpace,
  tabulate,
} from '../../runtime/index.js';
import type { CompiledModel } from '../codegen/compiled-model.js';
import { faultsOf, ModelError } from '../diagnostics/diagnostic.js';
import { badView, setNotFollowed, viewsContradict, viewUnreachable } from '../diagnostics/views.js';
import { figure, listOf, quote } from '../diagnostics/wording.js';
import { computedFrom } from '../estimation/warnings.js';
import type { Origin } from '../project/origin.js';
import { perturb } from '../solve/perturbation.js';
import type { Workspace } from '../workspace/workspace.js';
import { changesTrendLine, itemsOf } from './conditions.js';
import type { ResolvedView } from './resolve.js';

/** Applies one scenario's changes to the model at each draw. Every variable starts from the level that it had. */
export class ChangedModel {
  private readonly setters: readonly ResolvedView[];
  private readonly solver?: ParametricModel;

  constructor(
    private readonly workspace: Workspace,
    private readonly scenario: string,
    private readonly views: readonly ResolvedView[],
    model: CompiledModel,
    values: ModelValues,
  ) {
    this.setters = views.filter(({ syntax }) => syntax.keyword.name === 'set');
    if (this.setters.length === 0) return;
    for (const view of this.setters) this.checkSettable(view, model);
    const added = this.setters.map(({ syntax: { target } }) => ({
      role: { kind: 'parameter' as const, index: model.indexOf(target.name) },
    }));
    this.solver = new ParametricModel(
      model.module,
      { ...values, estimated: [...values.estimated, ...added] },
      { thorough: true },
    );
  }

  apply(fitted: Origin): Origin {
    const solved = this.solver ? this.solveAgain(this.solver, fitted) : fitted;
    const slopes = solved.slopes.slice();
    for (const item of this.agreed(fitted, 'growth'))
      if (changesTrendLine(item, fitted)) slopes[item.index] = item.value;
    return { ...solved, slopes, space: this.withVolatilities(solved.space, fitted) };
  }

  /** The items of one kind, which must agree where they name the same thing. */
  private agreed(origin: Origin, word: string): ReturnType<typeof itemsOf> {
    const items = itemsOf(this.views, origin, word);
    for (const item of items) {
      const other = items.find(({ index, value }) => index === item.index && value !== item.value)?.resolved;
      if (other)
        throw new ModelError(
          viewsContradict(other.syntax.span, this.scenario, [item.resolved.label, other.label]),
        );
    }
    return items;
  }

  private solveAgain(solver: ParametricModel, fitted: Origin): Origin {
    const values = this.agreed(fitted, 'set').map(({ value }) => value);
    if (!solver.solve(Float64Array.of(...fitted.theta, ...values))) throw this.unsolvable(values);
    const space = copyStateSpace(solver.space);
    const point = { ...fitted.point, y: solver.levels.slice(), parameters: solver.parameters.slice() };
    const slopes = fitted.slopes.slice();
    if (fitted.offsets) point.model.module.observationTrends?.(point.parameters, slopes);
    const start = fitted.start.map(
      (deviation, j) =>
        deviation + fitted.space.steadyState[space.states[j]] - space.steadyState[space.states[j]],
    );
    return { ...fitted, point, space, start, slopes };
  }

  /** The full solver, at the estimates, says why; if it finds no fault, only some draws have one. */
  private unsolvable(values: readonly number[]): ModelError {
    const { workspace, setters } = this;
    const { levels } = workspace.values;
    workspace.values.levels = new Map([
      ...levels,
      ...setters.map(({ syntax }, k) => [syntax.target.name, values[k]] as const),
    ]);
    const faults = faultsOf(() => perturb(workspace, 1, workspace.implied('stoch_simul').options));
    workspace.values.levels = levels;
    const labels = setters.map(({ label }) => label);
    const { span } = setters[0].syntax;
    const context = `In the scenario ${quote(this.scenario)}, after ${listOf(labels)}:`;
    if (faults.length > 0)
      return new ModelError(
        ...faults.map((fault) => ({ ...fault, span, message: `${context} ${fault.message}` })),
      );
    const hint = 'Choose a less extreme value, or simulate with --no-parameter-uncertainty.';
    return new ModelError(
      viewUnreachable(
        span,
        this.scenario,
        labels,
        'some posterior draws then have no unique stable solution',
        hint,
      ),
    );
  }

  /** Correlations stay as they are. */
  private withVolatilities(space: StateSpace, fitted: Origin): StateSpace {
    const items = this.agreed(fitted, 'volatility');
    if (items.length === 0) return space;
    const { covariance } = space;
    const before = space.shocks.map((_, j) => Math.sqrt(at(covariance, j, j)));
    const after = [...before];
    for (const { resolved, index, value } of items) {
      if (value < 0)
        throw new ModelError(
          badView(
            resolved.syntax.span,
            `A standard deviation cannot be ${figure(value)}.`,
            'Give a value of at least 0.',
          ),
        );
      after[index] = value;
    }
    const scale = before.map((sd, j) => (sd > 0 ? after[j] / sd : 0));
    const entry = (i: number, j: number) =>
      i === j && after[i] !== before[i] ? after[i] ** 2 : at(covariance, i, j) * scale[i] * scale[j];
    return { ...space, covariance: tabulate(covariance.rows, covariance.columns, entry) };
  }

  private checkSettable({ syntax: { target, span } }: ResolvedView, model: CompiledModel): void {
    const { name } = target;
    if (model.lowered.checked.closedForm?.parameters.has(name)) {
      throw new ModelError(
        badView(
          span,
          `${quote(name)} cannot be set, because steady_state_model computes it.`,
          'Set a parameter that it is computed from.',
        ),
      );
    }
    const alsoSet = (other: string) => this.setters.some(({ syntax }) => syntax.target.name === other);
    const dependents = [...computedFrom(this.workspace.program, new Set([name])).keys()].filter(
      (other) => !alsoSet(other),
    );
    if (!model.parameterUses.has(name)) {
      const hint = dependents.length
        ? `Set ${listOf(dependents.map(quote))}, which the file computes from it.`
        : 'Set a parameter that the equations use.';
      throw new ModelError(
        badView(span, `${quote(name)} appears in no equation, so setting it would change nothing.`, hint),
      );
    }
    if (dependents.length > 0) this.workspace.report(setNotFollowed(span, name, dependents));
  }
}
