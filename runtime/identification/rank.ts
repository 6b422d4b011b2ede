import { dot, norm } from '../linalg/index.js';
import type { Derivative } from './derivatives.js';
import type { RankVerdict } from './types.js';

/** A mix of columns counts as zero unless it is this many times its estimated error. */
const MARGIN = 30;

/** An orthonormal basis Q of the independent columns K so far, with Q = K W for upper-triangular W. */
interface Basis {
  readonly members: number[];
  readonly q: Float64Array[];
  /** The columns of W, indexed like the parameters. */
  readonly w: Float64Array[];
}

/**
 * Which columns of a Jacobian depend on others. With rows divided by their sizes and columns by their errors,
 * the mix K c has an error of about |c| whatever the units, so it is zero if |K c| <= MARGIN |c|.
 */
export function judgeRank(columns: readonly Derivative[], sizes: Float64Array): RankVerdict {
  const basis: Basis = { members: [], q: [], w: [] };
  const ineffective: number[] = [];
  let collinear: { members: number[]; excess: number }[] = [];
  columns.forEach(({ values, error }, j) => {
    const residual = values.map((value, i) => value / sizes[i] / error);
    if (norm(residual) <= MARGIN) return void ineffective.push(j);
    const mix = new Float64Array(columns.length).with(j, 1);
    orthogonalise(residual, mix, basis);
    const [length, tolerance] = [norm(residual), MARGIN * norm(mix)];
    if (length > tolerance) {
      basis.members.push(j);
      basis.q.push(residual.map((value) => value / length));
      basis.w.push(mix.map((value) => value / length));
      return;
    }
    const members = [...partners(mix, basis, tolerance), j];
    const linked = collinear.filter((set) => set.members.some((member) => members.includes(member)));
    collinear = collinear.filter((set) => !linked.includes(set));
    collinear.push({
      members: [...new Set([...members, ...linked.flatMap((set) => set.members)])].sort((a, b) => a - b),
      excess: linked.reduce((sum, set) => sum + set.excess, 1),
    });
  });
  return { rank: basis.members.length, ineffective, collinear };
}

/** How many rows of a Jacobian are not zero. */
export function countMovingRows(columns: readonly Derivative[], sizes: Float64Array): number {
  return sizes.filter((size, i) =>
    columns.some(({ values, error }) => Math.abs(values[i]) > MARGIN * error * size),
  ).length;
}

/** Gram-Schmidt, twice for accuracy. It keeps residual = K mix. */
function orthogonalise(residual: Float64Array, mix: Float64Array, { q, w }: Basis): void {
  for (let pass = 0; pass < 2; pass++) {
    q.forEach((direction, k) => {
      const share = dot(direction, residual);
      for (let i = 0; i < residual.length; i++) residual[i] -= share * direction[i];
      for (let i = 0; i < mix.length; i++) mix[i] -= share * w[k][i];
    });
  }
}

/** Leaving column i out of the mix would add |mix[i]| / |row i of W| to its residual. */
function partners(mix: Float64Array, { members, w }: Basis, tolerance: number): number[] {
  const needs = members.map((i) => Math.abs(mix[i]) / Math.hypot(...w.map((column) => column[i])));
  const most = Math.max(...needs);
  return members.filter((_, k) => needs[k] > tolerance || needs[k] === most);
}
