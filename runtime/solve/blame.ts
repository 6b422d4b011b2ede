import type { SparsePattern } from '../model/index.js';
import { type EquationBlock, triangularBlocks } from '../steady/index.js';
import { type FirstOrderOptions, FirstOrderSolver } from './solver.js';
import type { ModelStructure } from './structure.js';

/**
 * An explosive root also shows in whatever feeds it, and an indeterminacy in whatever it feeds. This keeps the
 * `suspects` whose own group of simultaneous equations fails when it is solved alone.
 */
export function narrowBlame(
  structure: ModelStructure,
  jacobian: Float64Array,
  suspects: readonly number[],
  options: FirstOrderOptions,
): readonly number[] {
  const { variables: n, pattern } = structure;
  const blocks = triangularBlocks(withoutTime(pattern, jacobian, n), n).filter(({ variables }) =>
    variables.some((j) => suspects.includes(j)),
  );
  if (blocks.length < 2) return suspects;
  const guilty = new Set(
    blocks
      .filter((block) => !solvesAlone(structure, jacobian, block, options))
      .flatMap(({ variables }) => variables),
  );
  return guilty.size > 0 ? suspects.filter((j) => guilty.has(j)) : suspects;
}

function withoutTime({ rows, columns }: SparsePattern, jacobian: Float64Array, n: number): SparsePattern {
  const places = [
    ...new Set(
      rows.flatMap((row, k) => (columns[k] < 3 * n && jacobian[k] !== 0 ? [row * n + (columns[k] % n)] : [])),
    ),
  ];
  return { rows: places.map((place) => Math.floor(place / n)), columns: places.map((place) => place % n) };
}

function solvesAlone(
  { variables: n, pattern }: ModelStructure,
  jacobian: Float64Array,
  { equations, variables }: EquationBlock,
  options: FirstOrderOptions,
): boolean {
  const size = variables.length;
  if (equations.length !== size) return false;
  const { rows, columns } = pattern;
  const entries = [...rows.keys()].filter(
    (k) => columns[k] < 3 * n && equations.includes(rows[k]) && variables.includes(columns[k] % n),
  );
  const own = {
    rows: entries.map((k) => equations.indexOf(rows[k])),
    columns: entries.map((k) => Math.floor(columns[k] / n) * size + variables.indexOf(columns[k] % n)),
  };
  const solver = new FirstOrderSolver({ variables: size, shocks: 0, pattern: own }, options);
  solver.jacobian.set(entries.map((k) => jacobian[k]));
  return solver.solveQuickly();
}
