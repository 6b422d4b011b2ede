import { addScaled, dot, norm } from '../linalg/index.js';

/** A vector that keeps less than this share of its length, once those before it are taken out, depends on them. */
export const DEPENDENT = 1e-9;
/** After losing more than this share, a vector is swept again, as rounding is no longer small beside what is left. */
const SWEEP_AGAIN = 0.1;

/** An orthonormal basis, grown by modified Gram-Schmidt. A place where every vector is 0 stays exactly 0. */
export class Basis {
  /** Without their trailing zeros, which are many, as a condition involves no later shock. */
  readonly vectors: Float64Array[] = [];

  /**
   * Adds what is new in `vector`, which it overwrites and may keep. Then vector = sum of along[j] * vectors[j], plus
   * `rest` times the new member; `rest` is 0 where there is none. `size` is the length beside which a rest is rounding.
   */
  add(vector: Float64Array, size = norm(vector)): { along: Float64Array; rest: number } {
    const along = new Float64Array(this.vectors.length);
    let rest = this.sweep(vector, along);
    if (rest < SWEEP_AGAIN * size) rest = this.sweep(vector, along);
    if (!(rest > DEPENDENT * size)) return { along, rest: 0 };
    let end = vector.length;
    while (vector[end - 1] === 0) end--;
    for (let i = 0; i < end; i++) vector[i] /= rest;
    this.vectors.push(vector.subarray(0, end));
    return { along, rest };
  }

  private sweep(vector: Float64Array, along: Float64Array): number {
    for (let j = 0; j < along.length; j++) {
      const share = dot(this.vectors[j], vector);
      addScaled(vector, this.vectors[j], -share);
      along[j] += share;
    }
    return norm(vector);
  }
}
