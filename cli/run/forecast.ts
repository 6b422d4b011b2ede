import {
  historyOf,
  listedVariables,
  type Outset,
  outsetInData,
  outsetInModel,
  periodLabels,
  project,
  readForecast,
  startOf,
  type Step,
} from '../../compiler/index.js';
import { at, forecast as forecastPath, normalQuantile } from '../../runtime/index.js';
import type { ForecastSection } from '../results/index.js';
import type { Run } from './run.js';

/** As in Dynare, the command starts from `histval` or the steady state, unless a `data` statement gives it data. */
export async function forecast(run: Run, step: Step): Promise<void> {
  const { workspace } = run;
  const onData = workspace.data && workspace.program.observables.length > 0;
  const outset = onData ? await outsetInData(workspace, step, 1) : outsetInModel(workspace, 1);
  await run.add(forecastSection(run, step, outset, readForecast(step.options, 'periods')));
}

export function forecastSection(
  run: Run,
  step: Step,
  outset: Outset,
  { periods, coverage }: ReturnType<typeof readForecast>,
): ForecastSection {
  const shown = listedVariables(step, outset.model);
  const { space, start, shift } = project(run.workspace, outset.central, periods);
  const { mean, sd } = forecastPath(space, start, periods);
  const reach = normalQuantile((1 + coverage) / 2);
  const line = (i: number, sds: number) =>
    Array.from(
      { length: periods },
      (_, h) => at(mean, h, i) + (shift ? at(shift, h, i) : 0) + sds * at(sd, h, i),
    );
  return {
    kind: 'forecast',
    parameterSet: run.parameterSet(),
    inLogs: outset.central.loglinear,
    start: startOf(outset),
    periods: periodLabels(outset, periods),
    coverage,
    variables: shown.map((i) => ({
      name: space.variables[i],
      mean: line(i, 0),
      lower: line(i, -reach),
      upper: line(i, reach),
    })),
    history: historyOf(outset, shown, false),
  };
}
