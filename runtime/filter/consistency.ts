// Whether data agree with a model that has fewer shocks than observations.

import { at, column, copy } from '../linalg/index.js';
import type { Measurement, SmoothedHistory } from './types.js';
import type { FilterWorkspace } from './workspace.js';

/** The history may miss the data by these shares of their deviation and size, as a redundant observation may. */
const DEVIATION_SLACK = 1e-4;
const SIZE_SLACK = 2e-8;
/** The share of an observation's variance that stands for its rounding: enough that the filter skips none. */
const TRACE = 2e-10;

/** After a run, the measurement with a trace of error added to each observation. */
export function loosened({ kernels }: FilterWorkspace, measurement: Measurement): Measurement {
  const errorCovariance = copy(measurement.errorCovariance);
  const p = errorCovariance.rows;
  for (let i = 0; i < p; i++) errorCovariance.data[i * p + i] += TRACE * kernels.reference(i);
  return { ...measurement, errorCovariance };
}

/** If `strict`, a series' deviation is no more than it shows in the sample, whatever the filter's start assumes. */
export function reproducesData(
  { observations: { observed, data }, kernels }: FilterWorkspace,
  { mean, trend }: Measurement,
  history: SmoothedHistory,
  strict: boolean,
): boolean {
  return observed.every((variable, i) => {
    const level = (t: number) => mean[i] + trend[i] * (t + 1);
    const values = column(data, i);
    const shown = values.reduce((most, value, t) => Math.max(most, Math.abs(value - level(t)) || 0), 0);
    const slack = DEVIATION_SLACK * Math.min(Math.sqrt(kernels.reference(i)), strict ? shown : Infinity);
    return values.every((value, t) => {
      const miss =
        value - level(t) - at(history.deviations, t, variable) - at(history.measurementErrors, t, i);
      return (
        Number.isNaN(value) || Math.abs(miss) <= slack + SIZE_SLACK * (Math.abs(value) + Math.abs(level(t)))
      );
    });
  });
}
