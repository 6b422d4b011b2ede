import { describe, expect, it } from 'vitest';
import { FirstOrderSolver } from '../../../runtime/solve/index.js';
import { Status } from '../../../runtime/solve/workspace.js';
import { expectClose } from '../../support/numbers.js';
import { fromEntries, linearModel, newKeynesian, residualOf, solverFor, workspaceFor } from './models.js';

/** Both methods find this rule. */
function expectRule(model, transition, impact, options = {}) {
  const [careful, quick] = [solverFor(model, options), solverFor(model, options)];
  expect(careful.solve()).toEqual({ kind: 'solved' });
  expect(quick.solveQuickly()).toBe(true);
  for (const solver of [careful, quick]) {
    expectClose(solver.transition, transition, 1e-11);
    expectClose(solver.impact, impact, 1e-11);
  }
}

/** Both methods refuse; returns why. */
function failureOf(model, options = {}) {
  const solver = solverFor(model, options);
  expect(solver.solveQuickly()).toBe(false);
  return solver.solve();
}

const autoregression = (rho) => linearModel(['x'], ['e'], [{ x: -1, 'x(-1)': rho, e: 1 }]);

describe('closed forms', () => {
  it('solves the New Keynesian model', () => {
    const gap = -(1 - 0.99 * 0.5) / ((1 - 0.99 * 0.5) * (1 - 0.5) + 0.1 * (1.5 - 0.5));
    const inflation = (0.1 * gap) / (1 - 0.99 * 0.5);
    const impact = [gap, inflation, 1.5 * inflation + 1, 1];
    expectRule(
      newKeynesian(1.5),
      impact.map((value) => 0.5 * value),
      impact,
    );
  });

  it('takes the stable root of a variable with a lag and a lead, and reports both', () => {
    const model = linearModel(['x'], ['e'], [{ 'x(+1)': 1, x: -2.5, 'x(-1)': 1, e: 1 }]);
    expectRule(model, [0.5], [0.5]);
    const { roots, ...counts } = solverFor(model).roots();
    expectClose(
      roots.map((root) => root.real),
      [0.5, 2],
    );
    expect(counts).toEqual({ explosiveRoots: 1, forwardLooking: 1 });
  });

  it('reports complex and infinite roots', () => {
    const equations = [
      { x: -1, 'x(-1)': 0.6, 'y(-1)': -0.3 },
      { y: -1, 'x(-1)': 0.3, 'y(-1)': 0.6 },
      { z: -1, 'x(+1)': 1 },
    ];
    const { roots } = solverFor(linearModel(['x', 'y', 'z'], [], equations)).roots();
    expectClose(
      roots.map((root) => [root.real, root.imaginary]),
      [0.6, 0.3, 0.6, -0.3, Infinity, 0],
    );
    expect(roots[2].modulus).toBe(Infinity);
  });
});

describe('degenerate shapes', () => {
  it('solves an empty model', () => expectRule(fromEntries(0, 0, []), [], []));

  it('solves a static model', () => {
    expectRule(
      linearModel(
        ['x', 'y'],
        ['e'],
        [
          { x: 1, y: 1, e: -3 },
          { x: 1, y: -2 },
        ],
      ),
      [],
      [2, 1],
    );
  });

  it('solves models with no states, no leads or no shocks', () => {
    expectRule(linearModel(['p'], ['e'], [{ p: -1, 'p(+1)': 0.9, e: 2 }]), [], [2]);
    expectRule(autoregression(0.9), [0.9], [1]);
    expectRule(linearModel(['x'], [], [{ x: -1, 'x(-1)': 0.9 }]), [0.9], []);
  });

  it('counts a lag whose coefficient is zero as a state', () => expectRule(autoregression(0), [0], [1]));

  it('solves for a variable that is absent at t', () => {
    // The roots are 0, 1/2 and 3/2, and only x = 1.5 w keeps w from exploding.
    const model = linearModel(
      ['x', 'w'],
      ['e'],
      [
        { w: -1, 'w(-1)': 2, 'x(-1)': -1, e: 1 },
        { 'x(+1)': -1, w: 0.75 },
      ],
    );
    expectRule(model, [-1.5, 3, -1, 2], [1.5, 1]);
    expect(workspaceFor(model).kernels.solveByDoubling(1)).toBe(Status.solved);
  });

  it('admits a unit root only under the default bound', () => {
    expectRule(autoregression(1), [1], [1]);
    expect(failureOf(autoregression(1), { stabilityBound: 1 - 1e-6 }).kind).toBe('no-stable-solution');
  });

  it('prices a dividend with a triple unit root', () => {
    const equations = [
      { c: -1, 'c(-1)': 1, e: 1 },
      { p: -1, 'p(+1)': 0.5, a: 1 },
      { a: -1, 'a(-1)': 1, b: 1 },
      { b: -1, 'b(-1)': 1, c: 1 },
    ];
    const transition = [
      [1, 1, 0],
      [0, 1, 0],
      [1, 1, 1],
      [4, 8, 2],
    ];
    expectRule(linearModel(['b', 'c', 'a', 'p'], ['e'], equations), transition, [1, 1, 1, 8]);
  });

  it('solves a double unit root that no permutation isolates', () => {
    const equations = [
      { x: -1, 'x(-1)': 2, 'y(-1)': -1, e: 1 },
      { y: -1, 'x(-1)': 1 },
    ];
    expectRule(linearModel(['x', 'y'], ['e'], equations), [2, -1, 1, 0], [1, 0]);
  });

  it('follows long chains of leads and lags', () => {
    const n = 41;
    const entries = [
      [0, n, -1],
      [0, 0, 0.9],
      [0, 3 * n, 1],
    ];
    for (let i = 1; i < n; i++) entries.push([i, n + i, -1], [i, i <= 20 ? i - 1 : 2 * n + i - 1, 1]);
    const model = fromEntries(n, 1, entries);
    const solver = solverFor(model);
    expect(solver.solve().kind).toBe('solved');
    // Twenty leads of a twentieth lag give the process back.
    expectClose(solver.impact.data[n - 1], 1);
    expect(residualOf(model, solver)).toBeLessThan(1e-12);
  });
});

describe('failures', () => {
  it('names the variables that a passive policy leaves free', () => {
    const outcome = failureOf(newKeynesian(0.8));
    expect(outcome).toMatchObject({ kind: 'indeterminate', explosiveRoots: 1, forwardLooking: 2 });
    expect(outcome.roots).toHaveLength(3);
    expect(outcome.variables.toSorted()).toEqual([0, 1]);
  });

  it('names the explosive process, not the variables it drives', () => {
    const outcome = failureOf(newKeynesian(1.5, 1.4));
    expect(outcome).toMatchObject({ kind: 'no-stable-solution', explosiveRoots: 3, variables: [3] });
    expect(outcome.rankFailure).toBeUndefined();
  });

  it('finds no stable solution of an explosive backward model', () => {
    const expected = { kind: 'no-stable-solution', explosiveRoots: 1, forwardLooking: 0, variables: [0] };
    expect(failureOf(autoregression(1.01))).toMatchObject(expected);
  });

  it('calls a process written with a lead indeterminate', () => {
    const model = linearModel(['x'], ['e'], [{ 'x(+1)': -1, x: 0.9, e: 1 }]);
    expect(failureOf(model)).toMatchObject({ kind: 'indeterminate', variables: [0] });
  });

  it('names both sides of a rank failure', () => {
    expect(failureOf(newKeynesian(0.8, 1.4))).toMatchObject({
      kind: 'no-stable-solution',
      explosiveRoots: 2,
      forwardLooking: 2,
      variables: [3],
      rankFailure: { undetermined: expect.arrayContaining([0, 1]) },
    });
  });

  it('names collinear static equations', () => {
    const equations = [
      { x: 1, y: 1, a: -1 },
      { a: -1, 'a(-1)': 0.5 },
      { x: 2, y: 2, a: -2 },
    ];
    const expected = { kind: 'singular', equations: [0, 2], variables: [0, 1] };
    expect(failureOf(linearModel(['x', 'y', 'a'], [], equations))).toEqual(expected);
  });

  it('names an equation that is another one a period later', () => {
    const equations = [
      { x: 1, 'y(-1)': -0.5 },
      { 'x(+1)': 1, y: -0.5 },
      { a: -1, 'a(-1)': 0.5 },
    ];
    const outcome = failureOf(linearModel(['x', 'y', 'a'], [], equations));
    expect(outcome.kind).toBe('singular');
    expect([outcome.equations.toSorted(), outcome.variables.toSorted()]).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  it('names a variable that appears nowhere', () => {
    const model = linearModel(['x', 'y'], [], [{ x: 1, 'x(-1)': 0.5 }, { y: 0 }]);
    expect(failureOf(model)).toEqual({ kind: 'singular', equations: [1], variables: [1] });
    expect(solverFor(model).roots().roots).toEqual([]);
  });

  it.each([NaN, Infinity])('points at a derivative that is %d', (value) => {
    expect(failureOf(autoregression(value))).toEqual({
      kind: 'not-finite',
      entry: 1,
      equation: 0,
      column: 0,
      value,
    });
    expect(failureOf(linearModel(['x'], ['e'], [{ x: 1, e: value }]))).toMatchObject({ entry: 1, column: 3 });
  });

  it('rejects a pattern or a bound that makes no sense', () => {
    expect(() => new FirstOrderSolver(fromEntries(1, 0, [[0, 3, 1]]))).toThrow(RangeError);
    expect(() => new FirstOrderSolver(autoregression(0), { stabilityBound: NaN })).toThrow(RangeError);
  });
});
