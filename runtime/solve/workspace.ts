import { type Allocator, createArena, padded } from '../kernels/arena.js';
import binary from '../kernels/generated/solve.js';
import { type Plan, planFor } from './plan.js';
import { type Incidence, incidenceOf, type ModelStructure } from './structure.js';

/** How a kernel's solve ends; kernels/assembly/solve/tables.ts has the same list. */
export const Status = {
  solved: 0,
  notFinite: 1,
  singular: 2,
  wrongCount: 3,
  rankFailure: 4,
  undecided: 5,
} as const;

interface SolveKernels {
  isFiniteJacobian(): number;
  balance(fit: boolean): void;
  findRoots(): number;
  solveBySchur(bound: number): number;
  solveByDoubling(bound: number): number;
  solveQuickly(bound: number): number;
}

/** An instance of the kernel, set up for one pattern. */
export interface Workspace {
  readonly incidence: Incidence;
  readonly sizes: Plan['sizes'];
  readonly kernels: SolveKernels;
  readonly arrays: ReturnType<typeof allocateArrays>;
}

/** The most that any one stage of the kernel keeps in `scratch`. */
function scratchLength(sizes: Plan['sizes']): number {
  const { variableCount, stateCount, forwardCount, shockCount } = sizes;
  const [n, s, f, k] = [variableCount, stateCount, forwardCount, shockCount].map(padded);
  const rank = sizes.lagRank + sizes.leadRank;
  return Math.max(
    2 * n + k, // balancing
    n * (n + 2 * sizes.pencilStride), // the pencil
    n * (n + f + 2 * (s + k)) + 3 * (s + f) * (s + f + k), // the rule and its refinement
    n * (n + rank + k) + 2 * rank * (rank + k) + 6 * rank * rank, // doubling
    (n + s + 2 * f) * (s + k), // the residual
  );
}

function allocateArrays(allocate: Allocator, sizes: Plan['sizes']) {
  const { variableCount: n, stateCount: s, shockCount: k } = sizes;
  const order = s + sizes.forwardCount;
  return {
    jacobian: allocate.doubles(sizes.entryCount),
    /** Each entry times its row's and its column's scale, and then the constant 1. */
    balanced: allocate.doubles(sizes.entryCount + 1),
    rowScales: allocate.doubles(n),
    /** The variables' and then the shocks'. */
    columnScales: allocate.doubles(n + k),
    rule: allocate.doubles(n * (padded(s) + padded(k))),
    transition: allocate.doubles(n * s),
    impact: allocate.doubles(n * k),
    pencilS: allocate.doubles(order * sizes.pencilStride),
    pencilT: allocate.doubles(order * sizes.pencilStride),
    /** Z transposed: its first rows span the stable paths of (x[t-1], u[t]). */
    pencilZ: allocate.doubles(order * sizes.pencilStride),
    /** Three numbers a root: (real + i imaginary) / divisor. */
    roots: allocate.doubles(3 * order),
    scratch: allocate.doubles(scratchLength(sizes)),
  };
}

export function createWorkspace(structure: ModelStructure): Workspace {
  const incidence = incidenceOf(structure);
  const { sizes, tables } = planFor(incidence);
  const layout = (allocate: Allocator) => ({
    integers: Object.entries(tables).map(([name, table]) => ({
      name,
      table,
      array: allocate.integers(table.length),
    })),
    doubles: allocateArrays(allocate, sizes),
  });
  const { kernels, arrays } = createArena<
    SolveKernels & Record<string, WebAssembly.Global>,
    ReturnType<typeof layout>
  >(binary, layout);
  for (const [name, size] of Object.entries(sizes)) kernels[name].value = size;
  for (const [name, array] of Object.entries(arrays.doubles)) kernels[name].value = array.byteOffset;
  for (const { name, table, array } of arrays.integers) {
    array.set(table);
    kernels[name].value = array.byteOffset;
  }
  return { incidence, sizes, kernels, arrays: arrays.doubles };
}
