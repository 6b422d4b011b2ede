/** Over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** The largest absolute value. */
export function largest(a: Float64Array): number {
  let most = 0;
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i]));
  return most;
}

/** target += scale * a */
export function addScaled(target: Float64Array, a: Float64Array, scale: number): void {
  if (scale === 0) return;
  for (let i = 0; i < a.length; i++) target[i] += scale * a[i];
}
