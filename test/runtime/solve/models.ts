import { Matrix as Dense } from 'ml-matrix';
import { toRows } from '../../../runtime/linalg/index.js';
import { FirstOrderSolver } from '../../../runtime/solve/solver.js';
import { createWorkspace } from '../../../runtime/solve/workspace.js';
import { normals, uniforms } from '../../support/numbers.js';

/** A linear model from equations written as { 'x(-1)': 0.9, x: -1, e: 1 }, each summing to zero. */
export function linearModel(variables, shocks, equations) {
  const names = [
    ...variables.map((v) => `${v}(-1)`),
    ...variables,
    ...variables.map((v) => `${v}(+1)`),
    ...shocks,
  ];
  const entries = equations.flatMap((terms, row) =>
    Object.entries(terms).map(([name, value]) => [row, names.indexOf(name), value]),
  );
  return fromEntries(variables.length, shocks.length, entries);
}

export function fromEntries(variables, shocks, entries) {
  const pattern = { rows: entries.map((e) => e[0]), columns: entries.map((e) => e[1]) };
  return { variables, shocks, pattern, values: entries.map((e) => e[2]) };
}

export function solverFor(model, options = {}) {
  const solver = new FirstOrderSolver(model, options);
  solver.jacobian.set(model.values);
  return solver;
}

export function workspaceFor(model) {
  const workspace = createWorkspace(model);
  workspace.arrays.jacobian.set(model.values);
  return workspace;
}

/** A sparse model with static, backward, forward and mixed variables; a larger `strength` is less often stable. */
export function randomModel(seed, n, { strength = 0.6, lags = 0.5, leads = 0.4, absent = 0 } = {}) {
  const [uniform, normal] = [uniforms(seed), normals(seed + 1)];
  const shocks = Math.floor(uniform() * 4);
  const entries = new Map();
  const pick = () => Math.floor(uniform() * n);
  const put = (row, column, value) => entries.set(`${row} ${column}`, [row, column, value]);
  for (let j = 0; j < n; j++) {
    for (const [block, share] of [lags, 1, leads].entries()) {
      if (uniform() >= share || (block === 1 && uniform() < absent)) continue;
      put(pick(), block * n + j, 0.5 * strength * normal());
      if (block === 1) put(j, n + j, 1);
      else if (uniform() < 0.7) put(j, block * n + j, strength * normal());
    }
  }
  for (let j = 0; j < shocks; j++) put(pick(), 3 * n + j, normal());
  return fromEntries(n, shocks, [...entries.values()]);
}

/** The largest entry of A + B G + C G G and of D + B H + C G H, by dense algebra. */
export function residualOf(model, solver) {
  const n = model.variables;
  const width = n + model.shocks;
  const jacobian = Dense.zeros(n, 2 * n + width);
  model.values.forEach((value, e) => jacobian.set(model.pattern.rows[e], model.pattern.columns[e], value));
  const rule = Dense.zeros(n, width);
  toRows(solver.transition).forEach((row, i) => row.forEach((x, j) => rule.set(i, solver.states[j], x)));
  toRows(solver.impact).forEach((row, i) => row.forEach((x, j) => rule.set(i, n + j, x)));
  const inputs = Dense.eye(width).to2DArray();
  const next = rule.subMatrix(0, n - 1, 0, n - 1).mmul(rule);
  const point = [...inputs.slice(0, n), ...rule.to2DArray(), ...next.to2DArray(), ...inputs.slice(n)];
  return jacobian.mmul(new Dense(point)).abs().max();
}

/** The output gap, inflation and the interest rate, with a policy shock v of the given persistence. */
export function newKeynesian(response, persistence = 0.5) {
  return linearModel(
    ['x', 'pi', 'i', 'v'],
    ['e'],
    [
      { x: -1, 'x(+1)': 1, i: -1, 'pi(+1)': 1 },
      { pi: -1, 'pi(+1)': 0.99, x: 0.1 },
      { i: -1, pi: response, v: 1 },
      { v: -1, 'v(-1)': persistence, e: 1 },
    ],
  );
}
