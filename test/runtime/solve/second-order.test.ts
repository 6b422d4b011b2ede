import { Matrix as Dense, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { fromRows, row, tabulate, toDense } from '../../../runtime/linalg/index.js';
import { solveFirstOrder, solveSecondOrder } from '../../../runtime/solve/index.js';
import { solveKroneckerSylvester } from '../../../runtime/solve/sylvester.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';
import { moduleOf } from './differences.js';
import dynare from './fixtures/habit.json';

const NO_PARAMETERS = new Float64Array();
/** What finite differences leave of the second derivatives. */
const TOLERANCE = 1e-7;

function solveBoth(model, steady, covariance, { shocks = covariance.map(() => 0), ...options } = {}) {
  const [rest, values] = [Float64Array.from(steady), Float64Array.from(shocks)];
  const first = solveFirstOrder(model, rest, NO_PARAMETERS, values, fromRows(covariance), options);
  expect(first.kind).toBe('solved');
  return { ...first, ...solveSecondOrder(model, first.space, NO_PARAMETERS, values) };
}

describe('second-order solutions', () => {
  it("expands Brock and Mirman's exact rule k = αβ exp(a) k(-1)^α", () => {
    const [alpha, beta, rho] = [0.4, 0.95, 0.9];
    const model = moduleOf(
      ['k', 'a', 'c'],
      ['e'],
      [
        (lag, now) => now.c + now.k - 5 * Math.exp(now.a) * lag.k ** alpha,
        (_, now, lead) => 1 / now.c - (5 * alpha * beta * Math.exp(lead.a) * now.k ** (alpha - 1)) / lead.c,
        (lag, now, _, shock) => now.a - rho * lag.a - shock.e,
      ],
    );
    const k = (5 * alpha * beta) ** (1 / (1 - alpha));
    const { space, terms } = solveBoth(model, [k, 0, 5 * k ** alpha - k], [[0.01]]);
    expectClose([row(space.transition, 0), row(space.impact, 0)], [alpha, rho * k, k]);
    const expected = [
      (alpha * (alpha - 1)) / (2 * k),
      alpha * rho,
      alpha,
      (rho * rho * k) / 2,
      rho * k,
      k / 2,
    ];
    expectClose(row(terms.quadratic, 0), expected, TOLERANCE);
    expectClose(terms.riskCorrection, [0, 0, 0], TOLERANCE);
  });

  it("expands Burnside's price-dividend ratio, with a shock that rests away from zero", () => {
    const [beta, theta, rho, mean, variance] = [0.9, -1.5, -0.14, 0.018, 0.0012];
    const model = moduleOf(
      ['y', 'x'],
      ['e'],
      [
        (_, now, lead) => now.y - beta * Math.exp(theta * lead.x) * (1 + lead.y),
        (lag, now, _, shock) => now.x - rho * lag.x - shock.e,
      ],
    );
    // y = sum of β^i exp(a[i] + b[i] (x - mean)) (Burnside 1998)
    let [level, curvature, risk] = [0, 0, 0];
    for (let i = 1; i < 1000; i++) {
      const weight = (beta * Math.exp(theta * mean)) ** i;
      const spread =
        i - (2 * rho * (1 - rho ** i)) / (1 - rho) + (rho ** 2 * (1 - rho ** (2 * i))) / (1 - rho ** 2);
      level += weight;
      curvature += weight * ((theta * rho * (1 - rho ** i)) / (1 - rho)) ** 2;
      risk += (weight * theta ** 2 * variance * spread) / (2 * (1 - rho) ** 2);
    }
    const { terms } = solveBoth(model, [level, mean], [[variance]], { shocks: [(1 - rho) * mean] });
    expectClose(
      row(terms.quadratic, 0),
      [(rho * rho * curvature) / 2, rho * curvature, curvature / 2],
      TOLERANCE,
    );
    expectClose(terms.riskCorrection, [risk, 0], TOLERANCE);
  });

  it('matches Dynare on a growth model with habits and correlated shocks', () => {
    const model = moduleOf(
      ['c', 'k', 'a', 'lambda', 'y', 'q'],
      ['e', 'u'],
      [
        (lag, now) => now.lambda - (now.c - 0.6 * lag.c) ** -2,
        (_, now, lead, shock) =>
          now.lambda * Math.exp(shock.u) - 0.96 * lead.lambda * ((0.3 * lead.y) / now.k + 0.9),
        (lag, now) => now.y - Math.exp(now.a) * lag.k ** 0.3,
        (lag, now) => now.k - 0.9 * lag.k - now.y + now.c,
        (lag, now, _, shock) => now.a - 0.8 * lag.a - shock.e - 0.5 * shock.e * shock.u,
        (_, now, lead) => now.q - (0.96 * lead.lambda) / now.lambda,
      ],
    );
    const { space, terms, roots } = solveBoth(model, dynare.steady, [
      [4e-4, 5e-5],
      [5e-5, 1e-4],
    ]);
    expect(space.states).toEqual(dynare.states);
    expectClose([space.transition, space.impact], [dynare.ghx, dynare.ghu], 1e-8);
    expectClose(
      roots().roots.map((root) => Math.min(root.modulus, 1e6)),
      dynare.moduli,
      1e-8,
    );
    const derivative = (v, i, j) =>
      j < 3
        ? dynare.ghxx[v][3 * i + j]
        : i < 3
          ? dynare.ghxu[v][2 * i + j - 3]
          : dynare.ghuu[v][2 * (i - 3) + j - 3];
    const pairs = [0, 1, 2, 3, 4].flatMap((i, _, all) => all.slice(i).map((j) => [i, j]));
    const expected = dynare.steady.map((_, v) =>
      pairs.map(([i, j]) => derivative(v, i, j) / (i === j ? 2 : 1)),
    );
    expectClose(terms.quadratic, expected, TOLERANCE);
    expectClose(
      terms.riskCorrection,
      dynare.ghs2.map((value) => value / 2),
      1e-9,
    );
  });

  const discountedSquare = (beta, rho) =>
    moduleOf(
      ['p', 'x'],
      ['e'],
      [
        (_, now, lead) => now.p - beta * lead.p - now.x ** 2,
        (lag, now, _, shock) => now.x - rho * lag.x - shock.e,
      ],
    );

  it('copes with a unit root', () => {
    const { terms } = solveBoth(discountedSquare(0.9, 1), [0, 0], [[0.04]]);
    expectClose(terms.quadratic, [10, 20, 10, 0, 0, 0], TOLERANCE);
    expectClose(terms.riskCorrection, [(0.04 * 0.9) / 0.1 ** 2, 0], TOLERANCE);
  });

  it('solves a model without states, and one without shocks', () => {
    const forward = moduleOf(
      ['p'],
      ['e'],
      [(_, now, lead, shock) => now.p - 0.5 * lead.p - Math.expm1(shock.e)],
    );
    const { terms } = solveBoth(forward, [0], [[0.04]]);
    expectClose([terms.quadratic, terms.riskCorrection], [0.5, 0.02], TOLERANCE);
    const backward = moduleOf(['x'], [], [(lag, now) => now.x - 0.5 * lag.x - 3 * lag.x ** 2]);
    expectClose(solveBoth(backward, [0], []).terms.quadratic, [3], TOLERANCE);
  });

  it('refuses sums that diverge', () => {
    const growing = solveBoth(discountedSquare(0.9, 1.08), [0, 0], [[1]], { stabilityBound: 1.1 });
    expect(growing).toMatchObject({ kind: 'no-second-order', term: 'quadratic' });
    const undiscounted = solveBoth(discountedSquare(1, 0.5), [0, 0], [[1]], { stabilityBound: 0.9 });
    expect(undiscounted).toMatchObject({ kind: 'no-second-order', term: 'risk-correction' });
  });

  it('points at a second derivative that is not finite', () => {
    const model = { ...discountedSquare(0.9, 0.5), hessian: (...operands) => operands[3].fill(NaN, 0, 1) };
    const expected = { kind: 'hessian-not-finite', entry: 0, equation: 0, first: 2, second: 2 };
    expect(solveBoth(model, [0, 0], [[1]])).toMatchObject(expected);
  });
});

it('solves the Sylvester equation as its Kronecker form does', () => {
  for (let seed = 1; seed <= 5; seed++) {
    const [f, s] = [1 + (seed % 3), seed];
    const shrink = (size, k) =>
      fromRows(
        toDense(randomMatrix(size, size, k))
          .div(3 * size ** 0.5)
          .to2DArray(),
      );
    const [left, right] = [shrink(f, seed), shrink(s, seed + 10)];
    const w = tabulate(f, s * s, (i, j) => Math.cos(i + Math.floor(j / s) * (j % s)));
    const operator = toDense(left).kroneckerProduct(
      toDense(right).kroneckerProduct(toDense(right)).transpose(),
    );
    const expected = solve(Dense.eye(f * s * s).sub(operator), Dense.columnVector([...w.data]));
    expectClose(solveKroneckerSylvester(w, left, right), expected, 1e-12);
  }
});
