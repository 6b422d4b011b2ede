import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { solvePerfectForesight } from '../../../runtime/foresight/index.js';
import { at, column, tabulate, toDense } from '../../../runtime/linalg/index.js';
import { expectClose, randomMatrix, uniforms } from '../../support/numbers.js';
import { writtenModel } from '../steady/written-model.js';

function foresee(model, periods, initial, terminal, shock = () => 0, guess = terminal) {
  return solvePerfectForesight(model, {
    parameters: new Float64Array(0),
    steadyState: Float64Array.from(terminal),
    initial: Float64Array.from(initial),
    terminal: Float64Array.from(terminal),
    guess: tabulate(periods, terminal.length, (_, j) => guess[j]),
    shocks: tabulate(periods, model.shocks.length, shock),
  });
}

function iterate(start, periods, next) {
  let value = start;
  return Array.from({ length: periods }, () => (value = next(value)));
}

describe('the Brock-Mirman model', () => {
  const model = writtenModel('c k', '1 / c = 0.95 * 0.3 * k^(-0.7) / c(1); c + k = k(-1)^0.3');
  const k = 0.285 ** (1 / 0.7);
  const steady = [k ** 0.3 - k, k];
  const exact = (start) => iterate(start, 60, (capital) => 0.285 * capital ** 0.3);

  it.each([1e-9, 0.01, 2, 1e5])('follows its closed form from capital %d', (start) => {
    expectClose(column(foresee(model, 60, [NaN, start], steady).path, 1), exact(start), 1e-13);
  });

  it('is reached by homotopy from a guess at which it cannot be evaluated', () => {
    const outcome = foresee(model, 60, [0, 0.01], steady, () => 0, [0, 0]);
    expect(outcome.homotopySteps).toBeGreaterThan(0);
    expectClose(column(outcome.path, 1), exact(0.01), 1e-13);
  });

  it('is reached from its terminal values when the baseline has no path', () => {
    const [initial, terminal] = [Float64Array.of(0, 0.01), Float64Array.from(steady)];
    const outcome = solvePerfectForesight(model, {
      ...{ initial, terminal, steadyState: terminal, parameters: new Float64Array(0) },
      guess: tabulate(60, 2, () => 0),
      shocks: tabulate(60, 0, () => 0),
      baseline: { initial, terminal: initial, shocks: new Float64Array(0) },
    });
    expectClose(column(outcome.path, 1), exact(0.01), 1e-13);
  });

  it('has no path from negative capital', () => {
    const outcome = foresee(model, 20, [0, -k], steady);
    expect(outcome).toMatchObject({ kind: 'not-finite', equation: 1, period: 1 });
    expectClose(outcome.reached, 0.5, 0.01);
  });
});

it('stays accurate over a long horizon in many linked economies', () => {
  const [count, uniform] = [12, uniforms(1)];
  const sectors = Array.from({ length: count }, (_, i) => i);
  const equations = sectors.map(
    (i) => `1 / c${i} = 0.99 / c${i}(1) * (0.33 * y${i}(1) / k${i} + 0.975); y${i} = k${i}(-1)^0.33;
      k${i} = 0.9 * y${i} + 0.05 * y${(i + 1) % count} + 0.05 * y${Math.floor(count * uniform())} - c${i} + 0.975 * k${i}(-1)`,
  );
  const model = writtenModel(sectors.map((i) => `c${i} k${i} y${i}`).join(' '), equations.join(';'));
  const k = (0.33 / (1 / 0.99 - 0.975)) ** (1 / 0.67);
  const steady = sectors.flatMap(() => [k ** 0.33 - 0.025 * k, k, k ** 0.33]);
  const start = steady.map((value) => value * (0.5 + uniform()));
  const [short, long] = [600, 1500].map((periods) => foresee(model, periods, start, steady));
  expect(long.iterations).toBeLessThan(8);
  expectClose(long.path.data.slice(0, 360), short.path.data.slice(0, 360), 1e-8);
});

describe('linear models', () => {
  it('follow their recursive solution, stable or explosive', () => {
    const saddle = writtenModel('x', 'x = 0.4 * x(-1) + 0.4 * x(1)');
    expectClose(
      foresee(saddle, 2000, [1], [0]).path,
      iterate(1, 2000, (x) => x / 2),
      1e-14,
    );
    expectClose(
      foresee(writtenModel('x', 'x = 20 * x(-1)'), 40, [1], [0]).path,
      iterate(1, 40, (x) => 20 * x),
      1e-13,
    );
  });

  it('agree with a dense solve, even when no variable appears in its own period', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 4 }),
      fc.integer(),
      fc.boolean(),
      (n, seed, hollow) => {
        const [periods, a, b] = [6, randomMatrix(n, 3 * n, seed), randomMatrix(6 * n, 1, seed + 1)];
        const entry = (i, lead, j) =>
          Math.abs(lead) > 1 || (hollow && lead === 0) ? 0 : at(a, i, (lead + 1) * n + j);
        const names = Array.from({ length: n }, (_, j) => `x${j}`);
        const side = (i) =>
          [-1, 0, 1].flatMap((lead) => names.map((name, j) => `${entry(i, lead, j)} * ${name}(${lead})`));
        const model = writtenModel(
          names.join(' '),
          names.map((_, i) => `${side(i).join('+')} = u${i}`).join(';'),
          {
            shocks: names.map((_, i) => `u${i}`).join(' '),
          },
        );
        const stacked = tabulate(periods * n, periods * n, (i, j) =>
          entry(i % n, Math.floor(j / n) - Math.floor(i / n), j % n),
        );
        const rest = new Float64Array(n);
        const { path } = foresee(model, periods, rest, rest, (t, j) => b.data[t * n + j]);
        expectClose(path, solve(toDense(stacked), toDense(b)), 1e-8);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe('kinks', () => {
  it("give Dynare's path at the zero lower bound", () => {
    const model = writtenModel(
      'y p r',
      `y = 0.7 * y(1) + 0.3 * y(-1) - 0.5 * (r - p(1) - 0.01 - demand); p = 0.99 * p(1) + 0.03 * (exp(y) - 1);
       r = max(0, 0.5 * r(-1) + 0.5 * (0.01 + 1.5 * p + 0.25 * y))`,
      { shocks: 'demand' },
    );
    const { path } = foresee(model, 60, [0, 0, 0.01], [0, 0, 0.01], (t) => (t < 6 ? -0.03 : 0));
    expectClose(
      path.data.slice(0, 36),
      JSON.parse(readFileSync(new URL('fixtures/bound.json', import.meta.url), 'utf8')),
      1e-12,
    );
  });

  it('are solved where full Newton steps cycle between the branches', () => {
    const model = writtenModel('x', '0.1 * x + max(-1, min(1, x)) = u', { shocks: 'u' });
    expectClose(foresee(model, 3, [0], [5], () => 0.55).path, [0.5, 0.5, 0.5]);
  });
});

it('follows a backward-looking model whose errors explode at the guess', () => {
  const model = writtenModel('x', 'x = u * x(-1) * (1 - x(-1))', { shocks: 'u' });
  const outcome = foresee(model, 200, [1e-9], [0], () => 3.5);
  expectClose(
    outcome.path,
    iterate(1e-9, 200, (x) => 3.5 * x * (1 - x)),
    1e-9,
  );
});

describe('a singular Jacobian', () => {
  it('is passed on the way to a unique path', () => {
    const model = writtenModel('x z', 'x = u; z * max(0, x) = 1', { shocks: 'u' });
    const outcome = foresee(model, 3, [0, 0], [-1, 0], () => 2);
    expectClose(outcome.path, [2, 0.5, 2, 0.5, 2, 0.5]);
    expect(outcome.freeAtEnd).toEqual([]);
  });

  it('in the last period alone gives the path nearest the guess, and names what is free', () => {
    const model = writtenModel('a b w z', 'a + b = w; w = 0.5 * w(-1); z = a(-1) - b(-1); z(1) = 0');
    expect(foresee(model, 3, [0, 0, 1, 0], [0, 0, 0, 0])).toMatchObject({
      path: { data: Float64Array.of(0.25, 0.25, 0.5, 0, 0.125, 0.125, 0.25, 0, 0.0625, 0.0625, 0.125, 0) },
      freeAtEnd: [0, 1],
    });
  });

  it('is refused where the guess is one solution of many', () => {
    const model = writtenModel('x z', 'x = 0.5 * x(-1); max(0, z) = 0');
    expect(foresee(model, 5, [0, -1], [0, -1])).toMatchObject({ kind: 'singular', variable: 1, period: 1 });
  });
});

describe('failures', () => {
  it('name the period and the equation without a solution', () => {
    const model = writtenModel('z x', 'z = 1; x^2 = 1 + u', { shocks: 'u' });
    const outcome = foresee(model, 8, [1, 1], [1, 1], (t) => (t === 4 ? -2.5 : 0));
    expect(outcome).toMatchObject({ kind: 'no-convergence', equation: 1, period: 5 });
    expectClose(outcome.reached, 0.4, 0.01);
  });

  it('include a path that repeated equations leave free', () => {
    const model = writtenModel('x z', 'x + 0.7 * z = 0.3 * x(-1); 3 * x + 2.1 * z = 0.9 * x(-1)');
    expect(foresee(model, 8, [1, 0], [0, 0]).kind).toBe('singular');
  });

  it('include residuals that vanish only at infinity', () => {
    expect(foresee(writtenModel('x', 'exp(-x) = 0'), 3, [0], [0]).kind).toBe('no-convergence');
    expect(foresee(writtenModel('x', '1 + exp(-x) = 1'), 3, [0], [0]).kind).not.toBe('solved');
  });
});
