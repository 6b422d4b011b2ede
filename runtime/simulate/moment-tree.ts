/** Means and sums of squares of each cell over the leaves `index * 2^level` up to `(index + 1) * 2^level`. */
export interface MomentNode {
  readonly level: number;
  readonly index: number;
  readonly count: number;
  /** The first path's values. The mean is `origins + offsets`, kept apart so that a high level costs no digits. */
  readonly origins: Float64Array;
  readonly offsets: Float64Array;
  /** Sums of squared deviations from the mean. */
  readonly squares: Float64Array;
}

/**
 * Moments combined up one fixed binary tree over the paths. Rounding then depends on the paths alone, not on who
 * summed which or in what order, and a run of leaves is held in a logarithmic number of nodes.
 */
export class MomentTree {
  private readonly held = new Map<string, MomentNode>();

  add(node: MomentNode): void {
    const isLeft = node.index % 2 === 0;
    const key = `${node.level}:${node.index + (isLeft ? 1 : -1)}`;
    const sibling = this.held.get(key);
    if (!sibling) return void this.held.set(`${node.level}:${node.index}`, node);
    this.held.delete(key);
    this.add(isLeft ? combine(node, sibling) : combine(sibling, node));
  }

  /** In the order of their paths. */
  nodes(): MomentNode[] {
    return [...this.held.values()].sort((a, b) => a.index * 2 ** a.level - b.index * 2 ** b.level);
  }

  /** The standard deviation has divisor n - 1, and is 0 for a single path. */
  result(): { mean: Float64Array; sd: Float64Array } {
    const { count, origins, offsets, squares } = this.nodes().reduce(combine);
    return {
      mean: origins.map((origin, i) => origin + offsets[i]),
      sd: squares.map((sum) => Math.sqrt(sum / Math.max(1, count - 1))),
    };
  }
}

/** With d = mean(b) - mean(a): squares = squares(a) + squares(b) + d^2 na nb / n (Chan, Golub and LeVeque 1979). */
function combine(a: MomentNode, b: MomentNode): MomentNode {
  const count = a.count + b.count;
  const share = b.count / count;
  const offsets = new Float64Array(a.offsets.length);
  const squares = new Float64Array(a.offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    const d = b.origins[i] - a.origins[i] + (b.offsets[i] - a.offsets[i]);
    offsets[i] = a.offsets[i] + d * share;
    squares[i] = a.squares[i] + b.squares[i] + d * d * (a.count * share);
  }
  return { level: a.level + 1, index: Math.floor(a.index / 2), count, origins: a.origins, offsets, squares };
}
