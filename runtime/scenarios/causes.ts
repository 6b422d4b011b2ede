// The linear parts of a path. Given its projection they are linear in its draws, so a mean of draws serves as well.
import { propagate } from '../analysis/index.js';
import {
  addScaled,
  at,
  column,
  copy,
  dot,
  type Matrix,
  multiplyVector,
  row,
  select,
  zeros,
} from '../linalg/index.js';
import type { Projection } from '../simulate/index.js';
import { type Conditioning, foreseenInput, type SolvedViews, writeLoading } from '../views/internal.js';

export interface Draws {
  readonly start: Float64Array;
  /** periods x k */
  readonly surprises: Matrix;
  /** What hard conditions adjusted, before they did. */
  readonly drawn: Float64Array;
}

/** The effects are periods x variables, as deviations. Shocks are in their own units. */
export interface Causes {
  readonly start: Matrix;
  readonly shocks: readonly Matrix[];
  readonly views: readonly Matrix[];
  readonly drawnShocks: Matrix;
  readonly adjustedShocks: Matrix;
}

/** A view's part is what closes its own gaps on this path while the other views' outcomes stay where they are. */
export function causesOf(
  { space, start: centre }: Projection,
  solved: SolvedViews & { readonly startFactor?: Matrix },
  { start, surprises, drawn }: Draws,
  { views, variables }: { readonly views: readonly number[]; readonly variables: readonly number[] },
): Causes {
  const { hard, longRun, startFactor = zeros(start.length, 0) } = solved;
  const { rows: periods, columns: k } = surprises;
  const starts = startFactor.columns;
  const effect = (from: Float64Array, input: (t: number) => Float64Array | undefined) =>
    select(propagate(space, from, periods, input), undefined, variables);

  const drawnShocks = copy(surprises);
  drawnShocks.data.set(drawn.subarray(starts, starts + periods * k));
  const drawnStart = hard ? multiplyVector(startFactor, drawn).map((value, i) => value + centre[i]) : start;
  const adjustedShocks = copy(surprises);
  if (hard) addScaled(adjustedShocks.data, hard.announced.data.subarray(0, periods * k), 1);
  for (let t = 0; longRun && t < periods; t++) addScaled(row(adjustedShocks, t), longRun.permanent, 1);

  const ofView = (view: number) => {
    const part = hard?.partOf(view);
    const move = part?.mean ?? new Float64Array(starts);
    if (hard) offsetDraws(hard.conditioning, view, drawn, move);
    const foreseen = foreseenInput(space, { announced: part?.announced, drift: longRun?.partOf(view).drift });
    return effect(multiplyVector(startFactor, move), (t) => {
      const known = foreseen?.(t);
      if (starts + (t + 1) * k > move.length) return known;
      const input = multiplyVector(space.impact, move.subarray(starts + t * k));
      if (known) addScaled(input, known, 1);
      return input;
    });
  };
  return {
    start: effect(drawnStart, () => undefined),
    shocks: space.shocks.map((_, j) => {
      const impact = column(space.impact, j);
      return effect(new Float64Array(start.length), (t) =>
        impact.map((value) => value * at(drawnShocks, t, j)),
      );
    }),
    views: views.map(ofView),
    drawnShocks,
    adjustedShocks,
  };
}

/** Adds what cancels the draws' effect on one view's conditions. */
function offsetDraws(
  { rows, gain }: Conditioning,
  view: number,
  drawn: Float64Array,
  move: Float64Array,
): void {
  rows.forEach((condition, j) => {
    if (condition.view !== view) return;
    const loadings = new Float64Array(drawn.length);
    writeLoading(condition.loading, condition.period, loadings);
    addScaled(move, row(gain, j), -dot(loadings, drawn));
  });
}
