import betaincinv from '@stdlib/math-base-special-betaincinv';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';

export function betaQuantile(probability: number, a: number, b: number): number {
  return betaincinv(probability, a, b);
}

/** The x with P(X <= x) = probability, for a gamma law of unit scale. */
export function gammaQuantile(probability: number, shape: number): number {
  return gammaincinv(probability, shape);
}

/** The x with P(X > x) = probability, accurate however small that is. */
export function gammaUpperQuantile(probability: number, shape: number): number {
  return gammaincinv(probability, shape, true);
}
