// Assignments on MATLAB lines to the parts of Dynare's state that we mirror.
import type { MatlabAssignment, Span } from '../../grammar/index.js';
import type { MatlabMatrix, MatlabValue } from '../matlab/index.js';
import { Unknown } from '../workspace/values.js';
import type { ScriptHost } from './host.js';

/** Returns whether the assignment could be followed. */
export function assignState(
  host: ScriptHost,
  name: string,
  value: MatlabValue | Unknown,
  span: Span,
): boolean {
  if (value instanceof Unknown || value.kind !== 'matrix') return false;
  if (name === 'M_.params') return setParameters(host, value);
  return name === 'M_.Sigma_e' && setVariances(host, value, span);
}

function setParameters(host: ScriptHost, { data }: MatlabMatrix): boolean {
  const parameters = host.symbols.names('parameter');
  if (data.length !== parameters.length) return false;
  parameters.forEach((name, i) => Number.isNaN(data[i]) || host.setParameter(name, data[i]));
  return true;
}

/** Dynare keeps correlations in other fields too, which the line would leave stale, so only variances may change. */
function setVariances(host: ScriptHost, { rows, columns, data }: MatlabMatrix, span: Span): boolean {
  const shocks = host.symbols.names('shock');
  if (rows !== shocks.length || columns !== rows) return false;
  const fits = (entry: number, i: number, j: number) =>
    i === j ? entry >= 0 : entry === (host.values.moment(shocks[i], shocks[j])?.value ?? 0);
  if (!data.every((entry, k) => fits(entry, k % rows, Math.floor(k / rows)))) return false;
  shocks.forEach((name, i) => host.setVariance(name, data[i * (rows + 1)], span));
  return true;
}

/** `Sigma_e = [...]`, Dynare's older way to give the shocks' covariance: one triangle, in the order of `varexo`. */
export function setCovarianceTriangle(
  { symbols, values, evaluator }: ScriptHost,
  { targets: [target], value, span }: MatlabAssignment,
): boolean {
  const shocks = symbols.names('shock');
  const rows = value.kind === 'matrix' && target.expression.kind === 'name' ? value.rows : [];
  const isLower = rows.every((row, i) => row.length === i + 1);
  const isUpper = rows.every((row, i) => row.length === shocks.length - i);
  if (rows.length !== shocks.length || !(isLower || isUpper)) return false;
  rows.forEach((row, i) =>
    row.forEach((entry, k) => {
      const names = [shocks[i], shocks[isLower ? k : i + k]] as const;
      values.setMoment({ names, value: evaluator.scalar(entry, span, 'the covariance of the shocks'), span });
    }),
  );
  return true;
}
