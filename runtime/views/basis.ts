/** A vector that keeps less than this share of its length, once those before it are taken out, depends on them. */
export const DEPENDENT = 1e-9;
/** After losing more than this share, a vector is swept again, as rounding is no longer small beside what is left. */
const SWEEP_AGAIN = 0.1;

/** Over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (const last = a.length - 1; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function largest(a: Float64Array): number {
  let most = 0;
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i]));
  return most;
}

/** target += scale * a, over the length of `a`. */
export function addScaled(target: Float64Array, a: Float64Array, scale: number): void {
  if (scale === 0) return;
  for (let i = 0; i < a.length; i++) target[i] += scale * a[i];
}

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
