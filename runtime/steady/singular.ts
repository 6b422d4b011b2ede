import { type Matrix, row, transpose, zeros } from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import { StaticSystem } from './static-system.js';

/** What elimination leaves of an equilibrated row that depends on the others. */
const DEPENDENT = 1e-9;
/** Smaller weights in a relation, beside its largest, are rounding error. */
const NEGLIGIBLE_WEIGHT = 1e-7;

/** One list of indices for each rank that the static Jacobian lacks; none when it is regular. */
export interface SingularDirections {
  /** Groups of equations of which a combination says nothing. */
  readonly equations: readonly (readonly number[])[];
  /** Groups of variables that can move together without disturbing any equation. */
  readonly variables: readonly (readonly number[])[];
  /** Equations with a derivative that is not finite. If there are any, nothing else is looked for. */
  readonly notFinite: readonly number[];
}

function normaliseRows(a: Matrix): Matrix {
  for (let i = 0; i < a.rows; i++) {
    const entries = row(a, i);
    const largest = entries.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest > 0) entries.forEach((value, j) => (entries[j] = value / largest));
  }
  return a;
}

function largestEntry(a: Matrix, rows: Set<number>, columns: Set<number>): [number, number, number] {
  let best: [number, number, number] = [-1, -1, 0];
  for (const i of rows) {
    for (const j of columns) {
      const size = Math.abs(a.data[i * a.columns + j]);
      if (size > best[2]) best = [i, j, size];
    }
  }
  return best;
}

function subtract(a: Matrix, target: number, source: number, factor: number): void {
  const [to, from] = [row(a, target), row(a, source)];
  for (let j = 0; j < to.length; j++) to[j] -= factor * from[j];
}

function support(weights: Float64Array): number[] {
  const largest = weights.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return [...weights.keys()].filter((i) => Math.abs(weights[i]) > NEGLIGIBLE_WEIGHT * largest);
}

/**
 * The collinear equations and variables of the static Jacobian at `y`. Gauss-Jordan elimination with complete
 * pivoting gives both null spaces in echelon form, which keeps unrelated groups apart where an SVD mixes them.
 */
export function singularDirections(
  model: ModelModule,
  y: Float64Array,
  shocks: Float64Array,
  parameters: Float64Array,
): SingularDirections {
  const system = Object.assign(new StaticSystem(model), { shocks, parameters });
  const n = system.size;
  const { rows, columns } = model.staticPattern;
  system.differentiate(y);
  const notFinite = [...new Set(rows.filter((_, k) => !Number.isFinite(system.jacobian[k])))];
  if (notFinite.length > 0) return { equations: [], variables: [], notFinite };

  const jacobian = zeros(n, n);
  rows.forEach((i, k) => (jacobian.data[i * n + columns[k]] = system.jacobian[k]));
  const a = transpose(normaliseRows(transpose(normaliseRows(jacobian))));
  const combinations = zeros(n, n);
  for (let i = 0; i < n; i++) combinations.data[i * n + i] = 1;
  const [freeRows, freeColumns] = [new Set(y.keys()), new Set(y.keys())];
  const pivots: [number, number][] = [];
  for (;;) {
    const [p, q, size] = largestEntry(a, freeRows, freeColumns);
    if (size <= DEPENDENT) break;
    freeRows.delete(p);
    freeColumns.delete(q);
    pivots.push([p, q]);
    for (let i = 0; i < n; i++) {
      const factor = a.data[i * n + q] / a.data[p * n + q];
      if (i === p || factor === 0) continue;
      subtract(a, i, p, factor);
      subtract(combinations, i, p, factor);
    }
  }
  const variables = [...freeColumns].map((j) => {
    const direction = new Float64Array(n);
    direction[j] = 1;
    for (const [p, q] of pivots) direction[q] = a.data[p * n + j] / a.data[p * n + q];
    return support(direction);
  });
  return { equations: [...freeRows].map((i) => support(row(combinations, i))), variables, notFinite };
}
