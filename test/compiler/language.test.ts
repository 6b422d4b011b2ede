import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { advanceToSolution, solveForesight } from '../../compiler/index.js';
import { column } from '../../runtime/index.js';
import { AR1, open, solved } from '../support/models.js';
import { expectClose } from '../support/numbers.js';

const GROWTH = (capital, extra = '') => `var c k a; varexo e; parameters alpha beta rho; ${extra}
alpha = 0.3; beta = 0.96; rho = 0.8;
model;
  1/c = beta*alpha*exp(a(+1))*${capital[1]}^(alpha - 1)/c(+1);
  c + ${capital[1]} = exp(a)*${capital[0]}^alpha;
  a = rho*a(-1) + e;
end;
initval; k = 0.1; c = 0.3; end;`;

const K = (0.3 * 0.96) ** (1 / 0.7);
/** In the model of Brock and Mirman, log k = log(alpha beta) + a + alpha log k(-1). */
const LOG_K = [0, 1, 2, 3, 4].map((t) => (0.8 ** (t + 1) - 0.3 ** (t + 1)) / 0.5);

describe('timing', () => {
  test('a non-linear model is solved from a rough guess', () => {
    const model = solved(GROWTH(['k(-1)', 'k']));
    expectClose(model.steady('k'), K);
    expectClose(
      model.response('e', 'k'),
      LOG_K.map((value) => K * value),
    );
  });

  test('predetermined_variables shifts the timing', () => {
    const model = solved(GROWTH(['k', 'k(+1)'], 'predetermined_variables k;'));
    expectClose(
      model.response('e', 'k'),
      LOG_K.map((value) => K * value),
    );
  });

  test('loglinear and var(log) give responses of the log', () => {
    const positive = GROWTH(['k(-1)', 'k'])
      .replaceAll('exp(a', '(a')
      .replace('rho*a(-1) + e', 'a(-1)^rho*exp(e)')
      .replace('initval;', 'initval; a = 1;');
    expectClose(solved(`${positive} stoch_simul(order = 1, loglinear);`).response('e', 'k'), LOG_K);
    const logged = solved(GROWTH(['k(-1)', 'k']).replace('var c k a;', 'var c a; var(log) k;'));
    expectClose(logged.response('e', 'LOG_k'), LOG_K);
    expectClose(logged.steady('k'), K);
  });

  test('any leads and lags, of variables and of shocks', () => {
    const shift = fc.integer({ min: 0, max: 6 });
    const property = fc.property(shift, shift, shift, (lag, lead, delay) => {
      const model = solved(`var y p q; varexo e; model;
        y = 0.5*y(-1) + e(-${delay}); p = y(-${lag}); q = y(+${lead}) + e(+${lead + 1}); end;`);
      const y = (t) => (t < delay ? 0 : 0.5 ** (t - delay));
      const periods = [...Array(15).keys()];
      expectClose(
        model.response('e', 'p', 15),
        periods.map((t) => y(t - lag)),
      );
      expectClose(
        model.response('e', 'q', 15),
        periods.map((t) => y(t + lead)),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });

  test('an old expectation is not the lag that it reads like', () => {
    const model = solved(`var y p q s; varexo e; model; y = 0.5*y(-1) + e;
      p = expectation(-1)(y); q = expectation(-3)(y(-2)); s = y(-2); end;`);
    expectClose(model.response('e', 'p'), [0, 0.5, 0.25, 0.125, 0.0625]);
    expectClose(model.response('e', 'q'), [0, 0, 0, 0.5, 0.25]);
    expectClose(model.response('e', 's'), [0, 0, 1, 0.5, 0.25]);
  });

  test('at second order, risk counts through every period of a long lead', () => {
    const model = solved(
      `var y p; varexo e; model; y = 0.5*y(-1) + e; p = exp(y(+3)); end;
      initval; p = 1; end; shocks; var e; stderr 0.1; end;`,
      { order: 2 },
    );
    expectClose(model.risk('p'), (0.01 * (1 + 0.25 + 0.0625)) / 2);
  });
});

describe('the model block', () => {
  test('local names, diff() and steady_state()', () => {
    const model = solved(`var y d g; varexo e; parameters c; c = 2; model;
      # gap = y - steady_state(y);
      y = c + 0.5*y(-1) + e; d = diff(diff(y)); g = gap*steady_state(y); end;`);
    expectClose(model.response('e', 'd', 3), [1, -1.5, 0.25]);
    expectClose(model.response('e', 'g', 2), [4, 2]);
  });

  test('a [static] equation picks the steady state of a unit root', () => {
    const model = solved(`var y; varexo e; model; [static] y = 7; [dynamic] y = y(-1) + e; end;`);
    expect(model.steady('y')).toBe(7);
    expect(model.variance('y')).toBeNaN();
  });

  test('trending variables are deflated', () => {
    const model = solved(`var g; varexo e; trend_var(growth_factor = g) A; var(deflator = A) k;
      model; g = 1.02*exp(e); k = 0.9*k(-1) + A; end; initval; g = 1; k = 5; end;`);
    const k = 1 / (1 - 0.9 / 1.02);
    expectClose(model.steady('k'), k);
    expectClose(model.response('e', 'k', 1), [(-0.9 * k) / 1.02]);
  });

  test('model_replace and model_remove edit by tag', () => {
    const base = `var y z w; varexo e; model_options(linear);
      model; [name = 'a'] y = 0.5*y(-1) + z + e; [name = 'b'] z = 0; [name = 'c', kind = 'x'] w = y; end;`;
    expectClose(
      solved(`${base} model_replace('a'); y = 0.9*y(-1) + z + e; end;`).response('e', 'y', 2),
      [1, 0.9],
    );
    const { space } = solved(`${base} model_remove('b', [name = 'c', kind = 'x']);`);
    expect([space.variables, space.shocks]).toEqual([['y'], ['e', 'z']]);
  });

  test.each(['__proto__', 'constructor', 'pi', 'i', 'out', 'Math', 'p0', 'path'])(
    '%s is an ordinary name',
    (name) => {
      expectClose(solved(AR1.replaceAll(/\by\b/g, name)).variance(name), 16 / 3);
      expectClose(solved(AR1.replaceAll('rho', name)).variance('y'), 16 / 3);
    },
  );
});

describe('values', () => {
  test('steady_state_model may set parameters and use temporaries', () => {
    const model = solved(`var y; varexo e; parameters c rho; rho = 0.75;
      model; y = c + rho*y(-1) + e; end; steady_state_model; target = 2*4; y = target; c = (1 - rho)*y; end;`);
    expect(model.steady('y')).toBe(8);
  });

  test('homotopy ends at its final values', () => {
    const model = solved(`var y; varexo x; parameters a; a = 1; model; log(y) = a*x; end;
      initval; y = 1; end; homotopy_setup; a, 1, 5; x, 3; end; steady(homotopy_steps = 20);`);
    expectClose(model.steady('y'), Math.exp(15));
  });

  test('shocks blocks add up, and a correlation uses the variances of its block', () => {
    const head = 'var y; varexo a b c; model; y = a + b + c; end;';
    const model = solved(
      `${head} shocks; corr a, b = 0.5; var a; stderr 2; var b = 9; end; shocks; var c = 1; end;`,
    );
    expectClose(model.variance('y'), 4 + 9 + 1 + 6);
    expectClose(
      solved(`${head} shocks; var a = 4; end; shocks(overwrite); var c = 1; end;`).variance('y'),
      1,
    );
  });

  test.each(['[4 1;\n 9]', '[4; (2*0.5) 9]'])('Sigma_e = %s is a triangle of the covariance', (matrix) => {
    expectClose(solved(`var y; varexo a b; model; y = a + b; end;\nSigma_e = ${matrix};`).variance('y'), 15);
  });

  test('--set replaces each assignment, so that what is computed from it follows', () => {
    const text = AR1.replace('parameters rho;', 'parameters rho half;').replace(
      'rho = 0.5;',
      'half = 0.1; rho = 2*half;',
    );
    expectClose(solved(text, { set: { half: 0.4, 'stderr e': 3 } }).variance('y'), 9 / 0.36);
  });

  test('the model is taken as it stands at the first simulation', () => {
    expectClose(solved(`${AR1} stoch_simul; rho = 0.9; stoch_simul;`).response('e', 'y', 2), [1, 0.5]);
  });

  test('later commands go on from the point that identification examined', () => {
    const rho = (command) =>
      solved(
        `${AR1} varobs y; estimated_params; rho, 0.9, beta_pdf, 0.7, 0.1; end; ${command} stoch_simul;`,
      ).response('e', 'y', 2)[1];
    expectClose(rho('identification;'), 0.7);
    expectClose(rho('identification(parameter_set = calibration);'), 0.5);
    expect(() => rho('dynare_sensitivity;')).toThrow(/dynare_sensitivity leaves behind/);
  });

  test('the first line may define macro variables, and -D comes before it', () => {
    const text = `// --+ options: nolog, -DR=0.7 +--\n${AR1}rho = @{R};`;
    expectClose(solved(text).response('e', 'y', 2), [1, 0.7]);
    expectClose(solved(text, { defines: { R: '0.2' } }).response('e', 'y', 2), [1, 0.2]);
  });

  test.each([
    ['max(e, 0)', 0],
    ['max(0, e)', 1],
    ['min(e, 0)', 0],
    ['min(0, e)', 1],
  ])('at its kink, %s has the slope of its second operand', (kink, slope) => {
    expectClose(solved(`var y; varexo e; model; y = ${kink}; end;`).response('e', 'y', 1), [slope]);
  });

  test.each(['steady(tolf = 1e-3);', 'options_.solve_tolf = 1e-3;'])(
    '%s admits a rounded steady state',
    (line) => {
      expectClose(solved(`${AR1}steady_state_model; y = 1e-4; end;\n${line}`).steady('y'), 1e-4);
    },
  );

  test('macros, includes and -D', () => {
    const files = { 'values.inc': '@#ifndef R\n@#define R = 0.1\n@#endif\nrho = @{R};' };
    const text = `${AR1}@#include "values.inc"`;
    expectClose(solved(text, { files, defines: { R: '0.7' } }).response('e', 'y', 2), [1, 0.7]);
  });
});

describe('perfect foresight', () => {
  const pathOf = (text, name) => {
    const workspace = open(text);
    const { path, after } = solveForesight(workspace, advanceToSolution(workspace, false));
    return column(path, after.model.indexOf(name));
  };

  test('histval gives each lag its own start', () => {
    const text = `var y; varexo e; model; y = y(-1) + y(-2) + e(-2); end;
      histval; y(0) = 1; y(-1) = 1; e(-1) = 10; end; simul(periods = 4);`;
    expectClose(pathOf(text, 'y'), [12, 13, 25, 38]);
  });

  test('a permanent change is foreseen, and endval ends the path', () => {
    const text = `var p; varexo x; model; p = 0.5*p(+1) + x(+1); end;
      initval; x = 0; end; steady; endval; x = 1; end; steady;
      shocks; var x; periods 1:3; values 0; end; perfect_foresight_setup(periods = 6); perfect_foresight_solver;`;
    expectClose(pathOf(text, 'p'), [0.5, 1, 2, 2, 2, 2]);
  });

  test('steady_state() is the steady state when the solver runs', () => {
    const text = `var x y; parameters a; a = 1; model; x = a; y = steady_state(x); end;
      steady; perfect_foresight_setup(periods = 2); a = 2; steady; perfect_foresight_solver;`;
    expectClose(pathOf(text, 'y'), [2, 2]);
  });

  test.each([
    ['', 3],
    ['c = 1;', 1],
    ['c = 1; resid;', 3],
    ['c = 1; steady;', 3],
  ])('a parameter of steady_state_model after "%s" is %d', (before, value) => {
    const text = `var y; parameters c; model; y = c; end; steady_state_model; c = 3; y = c; end; ${before}
      simul(periods = 1);`;
    expectClose(pathOf(text, 'y'), [value]);
  });

  test('histval leaves a past expectation at 0', () => {
    const text = `var x y; model; x = 1; y = expectation(-1)(x); end; steady;
      histval; x(0) = 5; end; simul(periods = 2);`;
    expectClose(pathOf(text, 'y'), [0, 1]);
  });

  test('a value in period 0 is refused where a lag would read it', () => {
    const text = (shift) => `var y; varexo e; model; y = e(${shift}); end;
      shocks; var e; periods 0; values 1; end; simul(periods = 1);`;
    expectClose(pathOf(text(0), 'y'), [0]);
    expect(() => pathOf(text(-1), 'y')).toThrow(/period 0/);
  });

  test('vectors of values, multiples, and a kink', () => {
    const text = `var y; varexo x z; model; y = max(0, x*z); end; initval; x = 1; z = 2; y = 2; end;
      path = [3; -1];
      shocks; var x; periods 1:2; values (path); end; mshocks; var z; periods 3; values 1.5; end; simul(periods = 4);`;
    expectClose(pathOf(text, 'y'), [6, 0, 3, 2]);
  });
});
