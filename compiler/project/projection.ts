import {
  add,
  at,
  foreseenEffect,
  type Matrix,
  type Projection,
  tabulate,
  withAnticipation,
} from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { valuesIgnored } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { plannedShocks } from '../solve/foresight.js';
import { withSecondOrder } from '../solve/perturbation.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Origin } from './origin.js';

/** What the model does from an origin: its own dynamics, at the order that it was compiled for, with trends and known shocks. */
export function project(workspace: Workspace, origin: Origin, periods: number): Projection {
  const { point, start, offsets, slopes, loglinear } = origin;
  const secondOrder = point.model.module.hessian !== undefined;
  if (loglinear && secondOrder) {
    throw new ModelError(
      unsupported(point.model.lowered.checked.span, 'loglinear at order 2', 'Use order = 1.'),
    );
  }
  const space = secondOrder ? withSecondOrder(origin.space, point) : origin.space;
  const offCentre = [...(offsets ?? []), ...slopes].some((value) => value !== 0);
  const trend = offCentre
    ? tabulate(periods, slopes.length, (h, i) => (offsets?.[i] ?? 0) + slopes[i] * (h + 1))
    : undefined;
  const known = knownFuture(workspace, origin, periods);
  const settledShift = slopes.map((slope, i) => (slope === 0 ? (offsets?.[i] ?? 0) : NaN));
  return { space, start, shift: trend && known ? add(trend, known) : (trend ?? known), settledShift };
}

/** The origin with how its model responds to shocks that are known in advance. */
export function anticipating(origin: Origin): Origin {
  const { model, parameters, shocks, y } = origin.point;
  return {
    ...origin,
    space: withAnticipation(model.module, origin.space, parameters, shocks, origin.loglinear ? y : undefined),
  };
}

/** What a `varexo_det` stands at in a period before any view; 0 for other names. */
export function knownLevel(workspace: Workspace, name: string, period: number, { point }: Origin): number {
  if (workspace.symbols.get(name)?.kind !== 'deterministic') return 0;
  const planned = workspace.values.planned.filter((entry) => entry.name === name && entry.period === period);
  return at(plannedShocks(planned, point, period), period - 1, point.model.indexOf(name));
}

/** periods x n: the effect of the paths of `varexo_det`, which everyone knows in advance. */
function knownFuture(workspace: Workspace, origin: Origin, periods: number): Matrix | undefined {
  const { point } = origin;
  const { planned: all } = workspace.values;
  const isKnown = ({ name }: { name: string }) => workspace.symbols.get(name)?.kind === 'deterministic';
  const ignored = all.find((entry) => !isKnown(entry));
  if (ignored) {
    workspace.report(
      valuesIgnored(
        ignored.span,
        `The path of ${quote(ignored.name)} serves perfect foresight only. For a projection, use a shock view or varexo_det.`,
      ),
    );
  }
  const planned = all.filter(isKnown);
  if (planned.length === 0) return undefined;
  if (point.model.module.hessian)
    throw new ModelError(unsupported(planned[0].span, 'paths of varexo_det at order 2', 'Use order = 1.'));
  const last = planned.reduce((latest, { period }) => Math.max(latest, period), 1);
  const levels = plannedShocks(planned, point, last);
  const deviations = {
    ...levels,
    data: levels.data.map((level, k) => level - point.shocks[k % levels.columns]),
  };
  return foreseenEffect(anticipating(origin).space, deviations, periods);
}
