import type { SparsePattern } from '../model/index.js';

/** Some equations and some variables, by index, ascending. */
export interface EquationBlock {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

/** A maximum matching and the coarse decomposition of Dulmage and Mendelsohn (1958). */
export interface EquationMatching {
  /** The variable that each equation determines, or -1. */
  readonly variableOf: Int32Array;
  /** The equation that determines each variable, or -1. */
  readonly equationOf: Int32Array;
  /** Variables that appear only in these equations, which are too few for them. */
  readonly underdetermined: EquationBlock;
  /** Equations that hold only these variables, which are too few for them. */
  readonly overdetermined: EquationBlock;
}

type Adjacency = readonly (readonly number[])[];

const ascending = (indices: Iterable<number>): number[] => [...indices].sort((a, b) => a - b);

function adjacency(from: readonly number[], to: readonly number[], size: number): number[][] {
  const lists = Array.from({ length: size }, (): number[] => []);
  from.forEach((node, k) => lists[node].push(to[k]));
  return lists;
}

/** Matches `equation` along a shortest augmenting path, if there is one. */
function augment(equation: number, uses: Adjacency, variableOf: Int32Array, equationOf: Int32Array): void {
  const reachedFrom = new Map<number, number>();
  const queue = [equation];
  for (const current of queue) {
    for (const variable of uses[current]) {
      if (reachedFrom.has(variable)) continue;
      reachedFrom.set(variable, current);
      if (equationOf[variable] >= 0) {
        queue.push(equationOf[variable]);
        continue;
      }
      for (let free = variable; free >= 0;) {
        const owner = reachedFrom.get(free) ?? equation;
        equationOf[free] = owner;
        [variableOf[owner], free] = [free, variableOf[owner]];
      }
      return;
    }
  }
}

/** What alternating paths reach from the unmatched nodes of one side: that side's nodes, then the other's. */
function reach(neighbours: Adjacency, partner: Int32Array, partnerBack: Int32Array): [number[], number[]] {
  const own = new Set([...partner.keys()].filter((node) => partner[node] < 0));
  const other = new Set<number>();
  for (const node of own) {
    for (const next of neighbours[node]) {
      other.add(next);
      own.add(partnerBack[next]);
    }
  }
  return [ascending(own), ascending(other)];
}

/** Pairs the `rows` equations of a pattern with its `columns` variables, and tells where that cannot be done. */
export function matchEquations(pattern: SparsePattern, rows: number, columns: number): EquationMatching {
  const uses = adjacency(pattern.rows, pattern.columns, rows);
  const usedBy = adjacency(pattern.columns, pattern.rows, columns);
  const variableOf = new Int32Array(rows).fill(-1);
  const equationOf = new Int32Array(columns).fill(-1);
  for (let equation = 0; equation < rows; equation++) augment(equation, uses, variableOf, equationOf);
  const [spare, crowded] = reach(uses, variableOf, equationOf);
  const [loose, stretched] = reach(usedBy, equationOf, variableOf);
  return {
    variableOf,
    equationOf,
    underdetermined: { equations: stretched, variables: loose },
    overdetermined: { equations: spare, variables: crowded },
  };
}

/** Strongly connected components, each after those it points to (Tarjan 1972), without recursion. */
function components(nodes: readonly number[], successors: Adjacency): number[][] {
  const order = new Int32Array(successors.length).fill(-1);
  const lowest = new Float64Array(successors.length);
  const visited = new Int32Array(successors.length);
  const found: number[][] = [];
  const open: number[] = [];
  let count = 0;
  for (const root of nodes) {
    const path = order[root] < 0 ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] < 0) {
        lowest[node] = order[node] = count++;
        open.push(node);
      }
      if (visited[node] < successors[node].length) {
        const next = successors[node][visited[node]];
        if (order[next] < 0) path.push(next);
        else {
          lowest[node] = Math.min(lowest[node], lowest[next]);
          visited[node]++;
        }
        continue;
      }
      path.pop();
      if (lowest[node] < order[node]) continue;
      const component = open.splice(open.lastIndexOf(node));
      for (const member of component) lowest[member] = Infinity;
      found.push(component);
    }
  }
  return found;
}

/**
 * The block-triangular form of a square pattern (Pothen and Fan 1990): each block's equations hold only its
 * own variables and those of earlier blocks. A structurally singular pattern starts with a block that has
 * too many equations and ends with one that has too few.
 */
export function triangularBlocks(pattern: SparsePattern, size: number): EquationBlock[] {
  const { variableOf, equationOf, overdetermined, underdetermined } = matchEquations(pattern, size, size);
  const irregular = new Set([...overdetermined.equations, ...underdetermined.equations]);
  const needs = adjacency(pattern.rows, pattern.columns, size).map((variables) =>
    variables.map((variable) => equationOf[variable]).filter((other) => other >= 0 && !irregular.has(other)),
  );
  const regular = [...variableOf.keys()].filter((equation) => !irregular.has(equation));
  const square = components(regular, needs).map((equations) => ({
    equations: ascending(equations),
    variables: ascending(equations.map((equation) => variableOf[equation])),
  }));
  return [overdetermined, ...square, underdetermined].filter((block) => block.equations.length > 0);
}
