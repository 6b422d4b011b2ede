// Observables with unit roots have no moments. Their triangular form (Phillips 1991) has, and loses only the first
// levels: as many as there are common trends are differenced, and the rest are taken net of those.
import { solve } from 'ml-matrix';
import { splitUnitRoots } from '../filter/index.js';
import {
  add,
  dot,
  fromDense,
  identity,
  type Matrix,
  multiply,
  multiplyVector,
  row,
  select,
  tabulate,
  toDense,
  transpose,
  zeros,
} from '../linalg/index.js';
import { beside, concatenate, type ObservedSystem, stack } from './system.js';

/** A smaller loading on the unit roots, beside the observable's other coefficients, is rounding error. */
const UNIT_LOADING = 1e-9;
const MOST_DIFFERENCES = 3;

/** One round of differencing. Both lists hold positions among the observables. */
export interface Round {
  readonly differenced: readonly number[];
  readonly cointegrated: readonly number[];
}

/** Chosen at one point and kept for its neighbours, so that the moments are the same smooth function at all. */
export interface StationaryPlan {
  readonly kind: 'plan';
  readonly unitRoots: number;
  readonly rounds: readonly Round[];
}

export interface StationaryForm {
  /** Without unit roots. */
  readonly system: ObservedSystem;
  /** The cointegrating coefficients, which the data reveal too. */
  readonly relations: Float64Array;
}

export function planStationaryForm(
  original: ObservedSystem,
): StationaryPlan | { kind: 'not-stationary'; observables: number[] } {
  const rounds: Round[] = [];
  for (let system = original; ;) {
    const { unit } = splitUnitRoots(system.a);
    const observables = wandering(system.g, unit);
    if (observables.length === 0) return { kind: 'plan', unitRoots: unit.columns, rounds };
    if (rounds.length === MOST_DIFFERENCES) return { kind: 'not-stationary', observables };
    const differenced: number[] = [];
    for (const j of observables) {
      const net = multiply(netting(multiply(system.g, unit), { differenced, cointegrated: [j] }), system.g);
      if (wandering(net, unit).includes(j)) differenced.push(j);
    }
    const round = { differenced, cointegrated: observables.filter((j) => !differenced.includes(j)) };
    rounds.push(round);
    system = applyRound(system, round).system;
  }
}

/** Undefined if the unit roots are not those that the plan was made for. */
export function stationaryForm(original: ObservedSystem, plan: StationaryPlan): StationaryForm | undefined {
  let form: StationaryForm = { system: original, relations: new Float64Array() };
  if (splitUnitRoots(original.a).unit.columns !== plan.unitRoots) return undefined;
  if (plan.unitRoots === 0) return form;
  for (const round of plan.rounds) {
    const { system, relations } = applyRound(form.system, round);
    form = { system, relations: concatenate([form.relations, relations]) };
  }
  const { a, b, g } = form.system;
  const { unit, stable } = splitUnitRoots(a);
  if (wandering(g, unit).length > 0) return undefined;
  const project = transpose(stable);
  const stableStates = { a: multiply(project, a, stable), b: multiply(project, b), g: multiply(g, stable) };
  return { ...form, system: { ...form.system, ...stableStates } };
}

function wandering(g: Matrix, unit: Matrix): number[] {
  const loadings = multiply(g, unit);
  const length = (matrix: Matrix, i: number) => Math.sqrt(dot(row(matrix, i), row(matrix, i)));
  return [...Array(g.rows).keys()].filter(
    (i) => length(loadings, i) > UNIT_LOADING * Math.max(1, length(g, i)),
  );
}

/** The p x p map that takes from each cointegrated observable the mix of differenced ones with its loadings. */
function netting(loadings: Matrix, { differenced, cointegrated }: Round): Matrix {
  const map = identity(loadings.rows);
  if (differenced.length === 0 || cointegrated.length === 0) return map;
  const [anchors, others] = [differenced, cointegrated].map((rows) =>
    toDense(transpose(select(loadings, rows))),
  );
  const coefficients = fromDense(solve(anchors, others, true));
  differenced.forEach((anchor, i) => {
    cointegrated.forEach((other, j) => (row(map, other)[anchor] = -row(coefficients, i)[j]));
  });
  return map;
}

/** Each differenced observable's last value becomes a state. */
function applyRound(system: ObservedSystem, round: Round): StationaryForm {
  const { a, b, g, d } = system;
  const { differenced, cointegrated } = round;
  const map = netting(multiply(g, splitUnitRoots(a).unit), round);
  const lags = tabulate(g.rows, differenced.length, (i, j) => Number(differenced[j] === i));
  const [mean, trend] = [system.mean, system.trend].map((values) => multiplyVector(map, values));
  for (const j of differenced) [mean[j], trend[j]] = [trend[j], 0];
  return {
    relations: select(map, cointegrated, differenced).data,
    system: {
      a: beside(stack(a, select(g, differenced)), zeros(a.rows + lags.columns, lags.columns)),
      b: stack(b, select(d, differenced)),
      g: beside(multiply(map, g), add(zeros(lags.rows, lags.columns), lags, -1)),
      d: multiply(map, d),
      covariance: system.covariance,
      mean,
      trend,
    },
  };
}
