// Conditions that hold on every path. With u a path's drawn start and shocks, C the conditions' loadings on them and
// G = K (C K)^-1, the path uses
//
//     u* = u + G (gap - C u)
//
// where `gap` is how far the forecast is from the targets (Waggoner and Zha 1999; Antolin-Diaz, Petrella and
// Rubio-Ramirez 2021). Anticipated conditions close `gap` by announcements instead, and C u by surprises as before.
import { propagate } from '../analysis/index.js';
import { addScaled, at, largest, type Matrix, norm, row, zeros } from '../linalg/index.js';
import type { Projection } from '../simulate/index.js';
import type { ShockLaw } from './directions.js';
import { subjectOf, Unknowns } from './equations.js';
import { type ViewFailure, viewFailure } from './failure.js';
import { closingMove, type Equation, firstUnmet, type Gain, type Gap, solveGain } from './gain.js';
import { type Loading, Loadings } from './loadings.js';
import { MOST_DEVIATIONS, mostDeviations } from './noise.js';
import { type Distance, distanceOf } from './plausibility.js';
import type { HardCondition } from './types.js';

/** Conditions times unknowns. The time taken grows with this times the conditions. */
export const MOST_ENTRIES = 2 ** 23;
/** A condition holds on every path if what is left of its standard deviation is this small a share. */
const NO_VARIANCE = 1e-8;

/** u* = u - gain * C u + mean, where u is the start's `starts` normals, then each period's shocks. Plain data. */
export interface Conditioning {
  readonly starts: number;
  readonly periods: number;
  /** Of C: the independent conditions. */
  readonly rows: readonly { readonly view: number; readonly period: number; readonly loading: Loading }[];
  /** A row for each of C's. */
  readonly gain: Matrix;
  readonly mean: Float64Array;
  /** The places in u that are the same on every path. */
  readonly fixed: readonly number[];
}

/** A mean adjustment, in the shocks' own units. */
export interface Adjustment {
  /** To u. */
  readonly mean: Float64Array;
  /** A row a period. */
  readonly announced: Matrix;
}

export interface HardSolution {
  readonly kind: 'hard';
  readonly conditioning: Conditioning;
  readonly announced: Matrix;
  distance(): Distance;
  /** What closes one view's gaps and leaves the other views' outcomes alone. */
  partOf(view: number): Adjustment;
}

/** `drift` is what long-run views add to every period. `startFactor` has no columns where the start is not drawn. */
export function solveHard(
  projection: Projection,
  given: readonly HardCondition[],
  { law, startFactor, drift }: { law: ShockLaw; startFactor: Matrix; drift?: Float64Array },
): HardSolution | ViewFailure {
  const { space } = projection;
  const conditions = [...given].sort((a, b) => a.period - b.period);
  const last = conditions[conditions.length - 1];
  const announcing = space.anticipation ? conditions.filter(({ anticipated }) => anticipated) : [];
  const horizons = { conditions: last.period, announcements: announcing.at(-1)?.period ?? 0 };
  const count = startFactor.columns + (last.period + horizons.announcements) * space.shocks.length;
  if (count * Math.max(conditions.length, horizons.announcements) > MOST_ENTRIES)
    return viewFailure('views-too-many', subjectOf(space, last), conditions);

  const unknowns = new Unknowns(space, law, startFactor.columns, horizons);
  const loadings = new Loadings(space, startFactor, law.units, horizons);
  const equationsOf = (withNews: boolean) =>
    conditions.map((condition) => unknowns.equation(condition, loadings.of(condition), withNews));
  const random = equationsOf(false);
  const white = random.map((equation) => unknowns.whiten(equation.row));
  const randomGain = solveGain(random);
  if (randomGain.kind !== 'gain') return randomGain;
  const unheld = firstUnheld(random, randomGain, white, unknowns);
  if (unheld) return unheld;

  const systematic = announcing.length > 0 ? equationsOf(true) : random;
  const meanGain = systematic === random ? randomGain : solveGain(systematic);
  if (meanGain.kind !== 'gain') return meanGain;
  const gaps = gapsOf(projection, conditions, drift, white);
  const failure =
    firstUnmet(systematic, meanGain, gaps) ?? firstTooLarge(systematic, meanGain, gaps, unknowns);
  if (failure) return failure;

  const adjustment = (view?: number) => {
    const own = gaps.map(({ value }, i) => (view === undefined || conditions[i].view === view ? value : 0));
    return inOwnUnits(closingMove(meanGain, own), unknowns);
  };
  const { mean, announced } = adjustment();
  const rows = randomGain.independent.map((i) => {
    const { start, responses } = loadings.of(conditions[i]);
    return { view: conditions[i].view, period: conditions[i].period, loading: { start, responses } };
  });
  const { moves } = randomGain;
  const gain = { ...moves, data: moves.data.map((value, i) => value * unknowns.units[i % moves.columns]) };
  const fixed = fixShocks(conditions, { mean, announced }, unknowns.starts);
  return {
    kind: 'hard',
    conditioning: { starts: unknowns.starts, periods: last.period, rows, gain, mean, fixed },
    announced,
    distance: () => distanceOf(white, gaps),
    partOf: adjustment,
  };
}

function gapsOf(
  { space, start, shift, exponentiate }: Projection,
  conditions: readonly HardCondition[],
  drift: Float64Array | undefined,
  white: readonly Float64Array[],
): Gap[] {
  const forecast = propagate(space, start, conditions[conditions.length - 1].period, () => drift);
  return conditions.map(({ of, index, period, value }, i) => {
    const sd = norm(white[i]);
    if (of === 'shock') return { value, size: Math.abs(value) + sd, reported: (closed) => closed };
    const inLogs = exponentiate?.includes(index) ?? false;
    const target = inLogs ? Math.log(value) : value;
    const known = shift ? at(shift, period - 1, index) : 0;
    const terms = Float64Array.of(space.steadyState[index], at(forecast, period - 1, index), known);
    const expected = terms[0] + terms[1] + terms[2];
    return {
      value: target - expected,
      size: Math.abs(target) + largest(terms) + sd + Number(inLogs),
      reported: (closed) => (inLogs ? Math.exp(expected + closed) : expected + closed),
    };
  });
}

/** The first condition that would still vary between paths, or whose variation takes absurd shocks to offset. */
function firstUnheld(
  equations: readonly Equation[],
  gain: Gain,
  white: readonly Float64Array[],
  unknowns: Unknowns,
): ViewFailure | undefined {
  const sds = white.map((loadings) => ({ value: norm(loadings) }));
  for (const { index, combination, involved } of gain.dependent) {
    const left = white[index].slice();
    let size = sds[index].value;
    combination.forEach((share, j) => {
      addScaled(left, white[gain.independent[j]], -share);
      size += Math.abs(share) * sds[gain.independent[j]].value;
    });
    if (!(norm(left) <= NO_VARIANCE * size))
      return viewFailure('view-unreachable', equations[index].subject, involved);
  }
  return firstTooLarge(equations, gain, sds, unknowns);
}

function firstTooLarge(
  equations: readonly Equation[],
  { independent, moves }: Gain,
  gaps: readonly { value: number }[],
  { starts, law }: Unknowns,
): ViewFailure | undefined {
  const index = independent.find((i, j) => {
    const move = row(moves, j);
    const most = Math.max(largest(move.subarray(0, starts)), mostDeviations(move.subarray(starts), law));
    return !(most * Math.abs(gaps[i].value) <= MOST_DEVIATIONS);
  });
  return index === undefined ? undefined : viewFailure('views-explode', equations[index].subject);
}

function inOwnUnits(move: Float64Array, { units, drawn, horizons, law }: Unknowns): Adjustment {
  const scaled = move.map((value, i) => value * units[i]);
  const announced = zeros(horizons.announcements, law.units.length);
  announced.data.set(scaled.subarray(drawn));
  return { mean: scaled.slice(0, drawn), announced };
}

/** Rids the fixed shocks' means of rounding, and returns their places. */
function fixShocks(conditions: readonly HardCondition[], { mean, announced }: Adjustment, starts: number) {
  return conditions
    .filter(({ of }) => of === 'shock')
    .map(({ index, period, value }) => {
      const place = (period - 1) * announced.columns + index;
      mean[starts + place] = value - (announced.data.at(place) ?? 0);
      return starts + place;
    });
}
