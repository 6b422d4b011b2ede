import type { MomentsSection, VarianceDecomposition } from '../../results/index.js';
import { formatFixed, formatTogether, type Maybe, withoutNoise } from '../../terminal/numbers.js';
import { periodNumbers } from './horizons.js';
import type { Labels } from './labels.js';
import type { Table } from './table.js';
import { counted } from './wording.js';

const CORRELATION_DECIMALS = 3;
const SHARE_DECIMALS = 1;

export function momentsTable({ variables, mean, sd, inLogs }: MomentsSection, labels: Labels): Table {
  const rows = variables.map((name, i) => ({
    ...labels.declared(name, inLogs),
    cells: [mean[i], sd[i]].flatMap((value) => formatTogether([withoutNoise(value)])),
  }));
  return { corner: 'Variable', columns: ['Mean', 'Std. dev.'], rows };
}

function byVariable(
  names: readonly string[],
  columns: readonly string[],
  matrix: readonly (readonly Maybe[])[],
  decimals: number,
  labels: Labels,
): Table {
  const rows = names.map((name, i) => ({
    ...labels.unitless(name),
    cells: matrix[i].map((value) => formatFixed(value, decimals)),
  }));
  return { corner: 'Variable', columns, rows };
}

export function correlationTable(
  { variables, correlation }: MomentsSection,
  labels: Labels,
): Table | undefined {
  return correlation && variables.length > 1
    ? byVariable(variables, variables, correlation, CORRELATION_DECIMALS, labels)
    : undefined;
}

export function autocorrelationTable(
  { variables, autocorrelation }: MomentsSection,
  labels: Labels,
): Table | undefined {
  if (!autocorrelation?.length) return undefined;
  const lags = periodNumbers(autocorrelation[0].length).map((lag) => `Lag ${lag}`);
  return byVariable(variables, lags, autocorrelation, CORRELATION_DECIMALS, labels);
}

export function sharesTable(
  { variables }: MomentsSection,
  { shocks, shares }: VarianceDecomposition,
  labels: Labels,
): Table {
  return byVariable(variables, shocks, shares, SHARE_DECIMALS, labels);
}

export function sharesTitle({ horizon }: VarianceDecomposition): string {
  return horizon === undefined
    ? 'Shares of the long-run variance, %'
    : `Shares of the forecast-error variance ${counted(horizon, 'period')} ahead, %`;
}
