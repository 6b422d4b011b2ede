import { at, dot, type Matrix, tabulate } from '../linalg/index.js';
import type { CollinearGroup } from './types.js';

/** A column with less of its squared length left than this adds nothing to a group; nor does a smaller gain count. */
const NEGLIGIBLE = 1e-12;

/** About how many operations the search takes. */
export function collinearitySearchSize(parameters: number, largestGroup: number): number {
  let total = 0;
  for (let size = 1, groups = 1; size <= Math.min(largestGroup, parameters - 1); size++) {
    total += groups * parameters * parameters;
    groups *= (parameters - size + 1) / size;
  }
  return total;
}

/**
 * For each column and each size up to `largestGroup`, the other columns whose span makes the least angle with it
 * (Iskrev 2010), by trying every group. A group is smaller than its size where more members would not help.
 */
export function collinearityPatterns(
  columns: readonly Float64Array[],
  largestGroup: number,
): CollinearGroup[][] {
  const n = columns.length;
  const sizes = Math.min(largestGroup, n - 1);
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const best = columns.map(() =>
    Array.from({ length: sizes }, () => ({ members: [] as number[], explained: 0 })),
  );

  /** `left` holds the products of the unit columns once the span of `group` is taken out of them. */
  const extend = (group: readonly number[], left: Matrix): void => {
    for (let k = (group.at(-1) ?? -1) + 1; k < n; k++) {
      const pivot = at(left, k, k);
      if (pivot <= NEGLIGIBLE) continue;
      const members = [...group, k];
      const remainder = (i: number, j: number) => at(left, i, j) - (at(left, i, k) * at(left, k, j)) / pivot;
      for (let j = 0; j < n; j++) {
        const explained = 1 - remainder(j, j);
        const isBetter = lengths[j] > 0 && explained > best[j][group.length].explained + NEGLIGIBLE;
        if (isBetter && !members.includes(j)) best[j][group.length] = { members, explained };
      }
      if (members.length < sizes) extend(members, tabulate(n, n, remainder));
    }
  };
  if (sizes > 0) {
    extend(
      [],
      tabulate(n, n, (i, j) => dot(columns[i], columns[j]) / (lengths[i] * lengths[j] || 1)),
    );
  }
  return best.map((bySize) => {
    let kept = bySize[0];
    return bySize.map((group) => {
      if (group.explained > kept.explained + NEGLIGIBLE) kept = group;
      return { members: kept.members, cosine: Math.sqrt(Math.min(1, kept.explained)) };
    });
  });
}
