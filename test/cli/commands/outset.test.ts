import { describe, expect, test } from 'vitest';
import { project } from '../../support/command.js';
import { csvOf, quarters } from '../../support/models.js';
import { expectClose } from '../../support/numbers.js';

/** Without random shocks, a path is the conditional mean. */
const STILL = 'views; volatility e = 0; end;';
const WALK = `var y dy; varexo e; parameters g; g = 0;
model(linear); y = y(-1) + dy; dy = g + e; end; shocks; var e = 1; end; ${STILL}`;
const AR = `var y; varexo e; parameters rho; rho = 0.5;
model; y = rho*y(-1) + e; end; shocks; var e = 4; end;`;

function simulate(model, ...flags) {
  const folder = project({ 'model.mod': model, 'd.csv': csvOf({ y: [1, 3, 2, 4] }, quarters(2020)) });
  const found = folder.json('scenarios', 'model.mod', '--paths', 1, '--periods', 3, ...flags);
  const y = (name = 'baseline') =>
    folder
      .table('model.results/paths.csv')
      .filter(({ scenario }) => scenario === name)
      .map((row) => row.y);
  return { ...found, y };
}

describe('where a projection starts', () => {
  test('without varobs, columns meet variables by name', () => {
    const found = simulate(`${AR} ${STILL}`, '--data', 'd.csv');
    expect(found.start).toEqual({ from: 'data', period: '2020Q4' });
    expectClose(found.y(), [2, 1, 0.5]);
  });

  test('a random walk starts from its last value, and takes a drift though its shock is stilled', () => {
    const found = simulate(`${WALK} data(file = 'd.csv'); varobs y; views(name = up); growth y = 2; end;`);
    expectClose(found.y(), [4, 4, 4]);
    expectClose(found.y('up'), [6, 8, 10]);
  });

  test('a wrong steady state is not taken for a unit root', () => {
    const found = simulate(`${AR} steady_state_model; y = 1; end; data(file = 'd.csv'); varobs y;`);
    expect(found.status).toBe(1);
  });

  test('a drift that the solution drops is refused', () => {
    const model = `${WALK} steady_state_model; y = 0; dy = g; end; steady(nocheck);
      views(name = up); set g = 0.5; end;`;
    const { diagnostics } = project({ 'model.mod': model }).json('scenarios', 'model.mod');
    const drifts = diagnostics.filter(({ code }) => code === 'drift-dropped');
    expect(drifts.map(({ message }) => message)).toEqual([expect.stringMatching(/'up'.* by 0\.5 /)]);
  });
});

test('a shock view takes the place of the planned value of a varexo_det', () => {
  const found = simulate(`var y; varexo e; varexo_det d; model; y = 0.5*y(-1) + e + d; end;
    shocks; var d; periods 2; values 1; end; views(name = more); shock d in 2 = 3; end;`);
  expectClose(found.y(), [0, 1, 0.5]);
  expectClose(found.y('more'), [0, 3, 1.5]);
});

test('conditional_forecast gives its controlled shocks in standard deviations', () => {
  const folder = project({
    'model.mod': `${AR} conditional_forecast_paths; var y; periods 1; values 3; end;
      conditional_forecast(parameter_set = calibration, controlled_varexo = (e), periods = 2, replic = 10);`,
  });
  expect(folder.json('run', 'model.mod').errors).toEqual([]);
  const [, conditional] = folder.sections('scenarios')[0].scenarios;
  expect(conditional.inOwnUnits).toEqual([]);
  expectClose(conditional.impliedShocks[0].values[0], 1.5);
});
