import { expect, test } from 'vitest';
import { previewResponses, previewScenarios } from '../../compiler/index.js';
import { csvOf, open, quarters } from '../support/models.js';
import { expectClose } from '../support/numbers.js';

const UNCALIBRATED = `var y; varexo e; parameters rho; model; y = rho*y(-1) + e; end;
data(file = 'd.csv'); varobs y; estimated_params; rho, 0.5; stderr e, 2; end; estimation;
views(name = held); path y in 1 = 6; end; scenarios(periods = 2);`;
const workspace = () => open(UNCALIBRATED, { 'd.csv': csvOf({ y: [1, 3, 4] }, quarters(2020)) });

test('what is estimated and never calibrated is previewed at its initial value', async () => {
  expectClose(previewResponses(workspace()).shocks[0].series[0].values.slice(0, 2), [2, 1]);
  const { periods, scenarios } = await previewScenarios(workspace());
  expect(periods).toEqual(['2020Q4', '2021Q1']);
  expectClose(
    scenarios.map(({ fans }) => fans[0].mean),
    [
      [2, 1],
      [6, 3],
    ],
    0.1,
  );
});
