import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';

export function errorFunction(x: number): number {
  return erf(x);
}

export function complementaryErrorFunction(x: number): number {
  return erfc(x);
}

export function normalCdf(x: number): number {
  return erfc(-x / Math.SQRT2) / 2;
}

export function normalPdf(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
