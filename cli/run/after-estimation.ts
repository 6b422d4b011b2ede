import {
  listedVariables,
  outsetOf,
  perturb,
  pointOf,
  readForecast,
  readSimulation,
  solveAt,
  spreadDraws,
} from '../../compiler/index.js';
import { copyStateSpace } from '../../runtime/index.js';
import { forecastSection } from './forecast.js';
import { momentsSection } from './moments.js';
import { responsesSection, withPosteriorBands } from './responses.js';
import type { Estimate, Run } from './run.js';

const DRAWS_FOR_BANDS = 400;

/** What the options `forecast`, `bayesian_irf` and `moments_varendo` of `estimation` ask for. */
export async function afterEstimation(run: Run, { fit, observed }: Estimate): Promise<void> {
  const { workspace } = run;
  const { step, model, posterior } = observed;
  const { options } = step;
  const quiet = options.flag('noprint');
  const forecast = readForecast(options, 'forecast');
  if (forecast.periods > 0)
    await run.add(
      forecastSection(
        run,
        step,
        outsetOf(workspace, observed, { point: pointOf(fit, 'mean'), draws: [] }),
        forecast,
      ),
      { quiet },
    );
  if (!options.flag('bayesian_irf') && !options.flag('moments_varendo')) return;

  const settings = readSimulation(options.with({ order: 1 }));
  const solution = perturb(workspace, 1, options);
  if (options.flag('moments_varendo'))
    await run.add(momentsSection(run, step, solution, settings), { quiet });
  if (!options.flag('bayesian_irf') || settings.horizon === 0) return;
  const responses = responsesSection(solution, listedVariables(step, model), settings, run.parameterSet());
  const spaces = spreadDraws(fit, DRAWS_FOR_BANDS).map((theta) => {
    solveAt(workspace, observed, theta);
    return copyStateSpace(posterior.space);
  });
  await run.add(
    spaces.length > 0
      ? withPosteriorBands(responses, spaces, settings.horizon, fit.settings.coverage)
      : responses,
    { quiet },
  );
}
