import fc from 'fast-check';
import { solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { toDense } from '../../../runtime/linalg/index.js';
import { singularDirections, solveByHomotopy, SteadyStateSolver } from '../../../runtime/steady/index.js';
import { expectClose, randomMatrix, uniforms } from '../../support/numbers.js';
import { writtenModel } from './written-model.js';

const NONE = new Float64Array(0);

function steady(names, equations, guess, extras = {}, options = {}) {
  const y = Float64Array.from(guess);
  return {
    y,
    ...new SteadyStateSolver(writtenModel(names, equations, extras)).solve(y, NONE, NONE, options),
  };
}

function expectSolved(result, expected, tolerance = 1e-13) {
  expect(result.kind).toBe('solved');
  expectClose(result.y, expected, tolerance);
}

const CYCLE = writtenModel(
  'c k l y w',
  `c^(-3) = 0.99 * c(1)^(-3) * (0.33 * y(1) / k + 0.975); k = y - c + 0.975 * k(-1);
   y = A * k(-1)^0.33 * l^0.67; w = 0.67 * y / l; B * c / (1 - l) = w`,
  { parameters: 'A B' },
);

function cycleSteadyState(A, B) {
  const yk = (1 / 0.99 - 0.975) / 0.33;
  const kl = (A / yk) ** (1 / 0.67);
  const w = 0.67 * yk * kl;
  const l = w / (w + B * (yk - 0.025) * kl);
  return [(yk - 0.025) * kl * l, kl * l, l, yk * kl * l, w];
}

describe('non-linear steady states', () => {
  it.each([0.01, 1, 100, 1e7])(
    'finds a business-cycle model from rough guesses with productivity %d',
    (A) => {
      const solver = new SteadyStateSolver(CYCLE);
      const exact = cycleSteadyState(A, 2);
      const property = fc.property(fc.integer(), (seed) => {
        const uniform = uniforms(seed);
        const y = Float64Array.from(
          exact,
          (value, j) => value * (j === 2 ? 0.1 + 2 * uniform() : 10 ** (2 * uniform() - 1)),
        );
        expect(solver.solve(y, NONE, Float64Array.of(A, 2)).kind).toBe('solved');
        expectClose(
          y.map((value, j) => value / exact[j]),
          [1, 1, 1, 1, 1],
          1e-12,
        );
      });
      fc.assert(property, { seed: 1, numRuns: 50 });
    },
  );

  it.each([0, 1])('finds it when every guess is %d, where it cannot be evaluated', (guess) => {
    const y = new Float64Array(5).fill(guess);
    const outcome = new SteadyStateSolver(CYCLE).solve(y, NONE, Float64Array.of(1, 2));
    expectSolved({ y, ...outcome }, cycleSteadyState(1, 2), 1e-12);
  });

  it('takes the root nearest the guess', () => {
    for (const [guess, root] of [
      [0.6, 1],
      [2.2, 2],
      [9, 3],
    ]) {
      expectSolved(steady('x', '(x - 1) * (x - 2) * (x - 3) = 0', [guess]), [root]);
    }
  });

  it('leaves a root that a later block cannot use', () => {
    expectSolved(steady('x z', 'x^2 = 4; exp(z) = x', [-1, 0]), [2, Math.log(2)]);
  });

  it('handles flat starts, double roots, kinks and steep equations', () => {
    expectSolved(steady('x', 'x^3 = 8', [0]), [2]);
    expectSolved(steady('x', 'x^2 = 0', [1]), [0], 1e-10);
    expectSolved(steady('x z', 'min(x, z) = 0; z = x - 1', [3, 3]), [1, 0]);
    expectSolved(steady('x', 'exp(x) = 1', [60]), [0]);
    expectSolved(steady('x', '1 / x = 2', [1e-20]), [0.5]);
    expectSolved(steady('c', 'c^(-10) = 1e-20', [1]), [100]);
  });

  it('does not take small residuals of a persistent variable for a steady state', () => {
    expectSolved(steady('x', 'x = 0.9999 * x(-1) + 0.000005', [0]), [0.05], 1e-10);
    expectSolved(steady('c', 'c = 1.0000001 * c(1)', [2]), [2]);
  });

  it('lets the guess pick among the steady states of a unit root', () => {
    const equations = 'b = b(-1) / 0.96 + 1 - c; 1 / c = 1 / c(1)';
    expectSolved(steady('b c', equations, [2.4, 1.1]), [2.4, 1.1]);
    expectSolved(steady('p z', 'p = p(-1); log(z) = p', [2, 1]), [2, Math.exp(2)]);
    const { kind, y } = steady('b c', equations, [2.4, 1.2]);
    expect(kind).toBe('solved');
    expectClose(y[0] / 0.96 + 1 - y[1], y[0], 1e-13);
  });

  it.each([
    'exp(-x) = 0',
    '1 / x = 0',
    '1 + exp(-x) = 1',
    'x / (1 + x) = 1',
    'x^2 + 1e-8 = 0',
    '1 / x = 1.01 / x(1)',
    'x = x(-1) + 0.01',
  ])('finds no root of %s', (equation) => {
    const result = steady('x', equation, [1]);
    expect(result.kind).toBe('no-convergence');
    expectClose(result.y, [1]);
  });

  it('does not follow an economy that shrinks to nothing in logarithms', () => {
    expect(steady('k y', 'y = k; exp(k) = 0.2 * exp(y) + 0.9 * exp(k(-1))', [1, 1]).kind).toBe(
      'no-convergence',
    );
    expect(steady('c m', 'm = 1 / c; m = 1.01 * m(1)', [1, 1]).kind).toBe('no-convergence');
  });

  it('tells which block fails, and how', () => {
    const failure = steady('a x z', 'log(z) = x; a = 2; x^2 + a = 0', [0, 1, 0]);
    expect(failure).toMatchObject({ block: { equations: [2], variables: [1] }, notFiniteAtGuess: [0] });
    expectClose([failure.residuals[0].residual, failure.best[0]], [2, 2], 1e-6);
    expect(steady('x', '1 / x = 0', [1]).diverging).toEqual([0]);
    expect(steady('a x', 'a = -1; x = log(a)', [1, 1])).toMatchObject({ kind: 'not-finite', equations: [1] });
  });
});

describe('linear steady states', () => {
  const linear = { linear: true };

  it('agrees with a dense solve on sparse random systems', () => {
    const property = fc.property(fc.integer({ min: 1, max: 9 }), fc.integer(), (n, seed) => {
      const [a, b, uniform] = [randomMatrix(n, n, seed), randomMatrix(n, 1, seed + 1), uniforms(seed)];
      a.data.forEach(
        (_, k) => (a.data[k] *= k % n === (Math.floor(k / n) + 1) % n || uniform() < 0.2 ? 1 : 0),
      );
      const names = Array.from({ length: n }, (_, j) => `x${j}`);
      const terms = (i) =>
        names.flatMap((name, j) => (a.data[i * n + j] ? [`${a.data[i * n + j]} * ${name}`] : []));
      const equations = names.map((_, i) => `${terms(i).join(' + ')} = ${b.data[i]}`).join(';');
      expectSolved(
        steady(names.join(' '), equations, new Float64Array(n), linear),
        solve(toDense(a), toDense(b)),
        1e-9,
      );
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('keeps the guess of a unit root, or takes the nearest solution as Dynare does for model(linear)', () => {
    const equations = 'x = x(-1); y = x + 2';
    expectSolved(steady('x y', equations, [0, 0], linear), [0, 2]);
    expectSolved(steady('x y', equations, [0, 0], linear, { nearest: true }), [-1, 1]);
  });

  it('lets a later singular block fix what an earlier one leaves free', () => {
    expectSolved(steady('x z', 'x = x(-1); z = z(-1) + x - 3', [0, 5], linear), [3, 5]);
  });

  it('refuses a drift, even where the unit root holds only up to rounding', () => {
    const result = steady('x', 'x = 0.7 * x(-1) + 0.3 * x(1) + 0.01', [0], linear);
    expect(result).toMatchObject({ kind: 'inconsistent', residuals: [{ equation: 0, residual: -0.01 }] });
  });

  it('turns to the non-linear search where the static equations are not linear', () => {
    expectSolved(steady('x', 'log(x) = 1', [0], linear), [Math.E]);
  });

  it('reports a coefficient that is not a number', () => {
    expect(steady('x', 'x = log(-1) * x(-1)', [0], linear)).toMatchObject({
      kind: 'not-finite',
      equations: [0],
    });
  });
});

describe('closed forms', () => {
  const closed = (value, options = {}) =>
    steady('x z', 'x = 2; z = z(-1)', [0, 7], { closedForm: (y) => (y[0] = value) }, options);

  it('accepts the residuals that Dynare 5.3 accepts, and keeps the guess of what is not set', () => {
    expectSolved(closed(2 + 5.9e-6), [2 + 5.9e-6, 7]);
    expect(closed(2 + 6.2e-6)).toMatchObject({ kind: 'closed-form-mismatch', residuals: [{ equation: 0 }] });
    expect(closed(2.001, { tolerance: 0.01 }).kind).toBe('solved');
  });

  it('skips the equations on request, but never passes a NaN', () => {
    expectSolved(closed(3, { unchecked: true }), [3, 7]);
    expect(closed(NaN, { unchecked: true })).toMatchObject({
      kind: 'closed-form-not-finite',
      variables: [0],
    });
  });
});

describe('solveByHomotopy', () => {
  const at = (...parameters) => ({ shocks: NONE, parameters: Float64Array.from(parameters) });

  it('follows the steady state to distant parameters', () => {
    const y = Float64Array.from(cycleSteadyState(1, 2));
    const outcome = solveByHomotopy(new SteadyStateSolver(CYCLE), y, (share) => at(1 + 1e4 * share, 2), 3);
    expectSolved({ y, ...outcome }, cycleSteadyState(10001, 2), 1e-12);
  });

  it('stops where the steady state ceases to exist', () => {
    const [y, solver] = [
      Float64Array.of(1),
      new SteadyStateSolver(writtenModel('x', 'x^2 = p', { parameters: 'p' })),
    ];
    const { reached } = solveByHomotopy(solver, y, (share) => at(1 - 3 * share), 2);
    expectClose(reached, 1 / 3, 1e-3);
    expectClose(y[0] ** 2, 1 - 3 * reached);
  });
});

describe('singularDirections', () => {
  it('keeps unrelated collinearities apart', () => {
    const model = writtenModel('a b c p', 'a + b = 1; c = 1; 2 * a + 2 * b = 2 * c; p = p(-1)');
    const { equations, variables } = singularDirections(model, Float64Array.of(0.5, 0.5, 1, 0), NONE, NONE);
    expect(equations.toSorted()).toEqual([[0, 1, 2], [3]]);
    expect(variables.toSorted()).toEqual([[0, 1], [3]]);
  });

  it('finds none in a regular model whose variables differ greatly in size', () => {
    const y = Float64Array.from(cycleSteadyState(1e4, 2));
    expect(singularDirections(CYCLE, y, NONE, Float64Array.of(1e4, 2)).equations).toEqual([]);
  });
});
