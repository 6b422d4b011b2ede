import {
  observe,
  type Observed,
  perturb,
  projectFromData,
  projectFromModel,
  readForecast,
  type Step,
} from '../../compiler/index.js';
import { at, forecast as forecastPath, normalQuantile, type Projection } from '../../runtime/index.js';
import type { ForecastSection } from '../results/index.js';
import { datesAfter, historyOf, periodNumbers } from './history.js';
import type { Run } from './run.js';

type Settings = ReturnType<typeof readForecast>;

/** As in Dynare, the command starts from `histval` or the steady state, unless a `data` statement gives it data. */
export async function forecast(run: Run, step: Step): Promise<void> {
  const { workspace } = run;
  const settings = readForecast(step.options, 'periods');
  if (workspace.data && workspace.program.observables.length > 0) {
    const observed = await observe(workspace, run.withDataOptions(step));
    return run.add(forecastFromData(run, step, observed, new Float64Array(), settings));
  }
  const solution = perturb(workspace, 1, workspace.implied('stoch_simul').options);
  const projection = projectFromModel(workspace, solution, settings.periods);
  return run.add({
    ...bands(projection, run.variablesFor(step, solution.point.model), settings),
    parameterSet: run.parameterSet(),
    inLogs: solution.loglinear,
    start: { from: workspace.values.history ? 'histval' : 'steady-state' },
    periods: periodNumbers(settings.periods),
  });
}

export function forecastFromData(
  run: Run,
  step: Step,
  observed: Observed,
  theta: Float64Array,
  settings: Settings,
): ForecastSection {
  const { sample, model, posterior } = observed;
  const shown = run.variablesFor(step, model);
  return {
    history: historyOf(run.workspace, observed, theta, shown),
    ...bands(projectFromData(run.workspace, observed, theta, settings.periods), shown, settings),
    parameterSet: run.parameterSet(),
    inLogs: posterior.problem.logged !== undefined,
    start: { from: 'data', period: sample.periods.at(-1) },
    periods: datesAfter(sample, settings.periods) ?? periodNumbers(settings.periods),
  };
}

function bands(
  { space, start, shift }: Projection,
  shown: readonly number[],
  { periods, coverage }: Settings,
) {
  const { mean, sd } = forecastPath(space, start, periods);
  const reach = normalQuantile((1 + coverage) / 2);
  const line = (i: number, sds: number) =>
    Array.from(
      { length: periods },
      (_, h) => at(mean, h, i) + (shift ? at(shift, h, i) : 0) + sds * at(sd, h, i),
    );
  const variables = shown.map((i) => ({
    name: space.variables[i],
    mean: line(i, 0),
    lower: line(i, -reach),
    upper: line(i, reach),
  }));
  return { kind: 'forecast' as const, coverage, variables };
}
