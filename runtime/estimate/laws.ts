import betaln from '@stdlib/math-base-special-betaln';
import gammaln from '@stdlib/math-base-special-gammaln';
import { normalQuantile } from '../math/special.js';
import { betaQuantile, gammaQuantile, gammaUpperQuantile } from './quantiles.js';

/** A distribution on its standard support, chosen to have a given mean and standard deviation. */
export interface Law {
  logDensity(x: number): number;
  quantile(probability: number): number;
}

/** Enough halvings to reach the last bit of any bracket used here. */
const BISECTIONS = 100;
/** Shape parameters are sought between exp(-this) and exp(this). */
const LOG_SHAPE_RANGE = 60;
/** From here on a series is more accurate than a difference of log gammas. */
const LARGE_SHAPE = 100;

/** The positive root of a decreasing function. */
function positiveRoot(decreasing: (x: number) => number): number {
  let [low, high] = [-LOG_SHAPE_RANGE, LOG_SHAPE_RANGE];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (decreasing(Math.exp(middle)) > 0) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

/** log(x^power), where 0^0 is 1. */
function logPower(x: number, power: number): number {
  return power === 0 ? 0 : power * Math.log(x);
}

export function normalLaw(mean: number, sd: number): Law {
  const constant = -Math.log(sd * Math.sqrt(2 * Math.PI));
  return {
    logDensity: (x) => constant - ((x - mean) / sd) ** 2 / 2,
    quantile: (p) => mean + sd * normalQuantile(p),
  };
}

/** x^(a-1) (1-x)^(b-1) / B(a, b), with a + b = mean (1 - mean) / sd^2 - 1. */
export function betaLaw(mean: number, sd: number): Law {
  const total = (mean * (1 - mean)) / sd ** 2 - 1;
  const [a, b] = [mean * total, (1 - mean) * total];
  const constant = -betaln(a, b);
  return {
    logDensity: (x) => constant + logPower(x, a - 1) + logPower(1 - x, b - 1),
    quantile: (p) => betaQuantile(p, a, b),
  };
}

/** x^(k-1) exp(-x/t) / (Gamma(k) t^k), with k = (mean / sd)^2 and t = mean / k. */
export function gammaLaw(mean: number, sd: number): Law {
  const k = (mean / sd) ** 2;
  const t = mean / k;
  const constant = -gammaln(k) - k * Math.log(t);
  return {
    logDensity: (x) => constant + logPower(x, k - 1) - x / t,
    quantile: (p) => t * gammaQuantile(p, k),
  };
}

/** b^a x^(-a-1) exp(-b/x) / Gamma(a), with a = 2 + (mean / sd)^2 and b = mean (a - 1). */
export function inverseGamma2Law(mean: number, sd: number): Law {
  const a = 2 + (mean / sd) ** 2;
  const b = mean * (a - 1);
  const constant = a * Math.log(b) - gammaln(a);
  return {
    logDensity: (x) => (x > 0 ? constant - (a + 1) * Math.log(x) - b / x : -Infinity),
    quantile: (p) => b / gammaUpperQuantile(p, a),
  };
}

/** log(E[x^2] / E[x]^2) for an inverse gamma of type 1 with a = 1 + e. */
function inverseGamma1Dispersion(e: number): number {
  if (e >= LARGE_SHAPE) return 1 / (4 * e) - 1 / (96 * e ** 3) + 1 / (320 * e ** 5);
  return 2 * (gammaln(e + 1) - gammaln(e + 0.5)) - Math.log(e);
}

/**
 * The square root of a type 2 variable: 2 b^a x^(-2a-1) exp(-b/x^2) / Gamma(a), whose mean is
 * sqrt(b) Gamma(a - 1/2) / Gamma(a) and whose second moment is b / (a - 1). An infinite sd means a = 1.
 */
export function inverseGamma1Law(mean: number, sd: number): Law {
  const dispersion = Math.log1p((sd / mean) ** 2);
  const excess = sd === Infinity ? 0 : positiveRoot((e) => inverseGamma1Dispersion(e) - dispersion);
  const a = 1 + excess;
  const b =
    excess < 1 ? (mean * Math.exp(gammaln(a) - gammaln(a - 0.5))) ** 2 : excess * (mean ** 2 + sd ** 2);
  const constant = Math.LN2 + a * Math.log(b) - gammaln(a);
  return {
    logDensity: (x) => (x > 0 ? constant - (2 * a + 1) * Math.log(x) - b / (x * x) : -Infinity),
    quantile: (p) => Math.sqrt(b / gammaUpperQuantile(p, a)),
  };
}

/** (k/t) (x/t)^(k-1) exp(-(x/t)^k), whose j-th moment is t^j Gamma(1 + j/k). */
export function weibullLaw(mean: number, sd: number): Law {
  const dispersion = Math.log1p((sd / mean) ** 2);
  const k = positiveRoot((shape) => gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) - dispersion);
  const t = mean / Math.exp(gammaln(1 + 1 / k));
  const constant = Math.log(k / t);
  return {
    logDensity: (x) => constant + logPower(x / t, k - 1) - (x / t) ** k,
    quantile: (p) => t * (-Math.log1p(-p)) ** (1 / k),
  };
}
