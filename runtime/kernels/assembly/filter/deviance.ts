// Accumulates -2 log likelihood = sum(log(2 pi) + log f + v^2 / f) over the observations that count.

const LOG_TWO_PI: f64 = 1.8378770664093453;
/** Variances are multiplied together to spare logarithms, until the product nears the ends of its range. */
const LARGEST_PRODUCT: f64 = 1e100;

let sum: f64 = 0;
let product: f64 = 1;

export function setDeviance(value: f64): void {
  sum = value;
  product = 1;
}

export function deviance(): f64 {
  return sum + Math.log(product);
}

export function addDeviance(value: f64): void {
  sum += value;
}

/** The deviance of an observation that equals its forecast. */
export function observationConstant(variance: f64): f64 {
  return LOG_TWO_PI + Math.log(variance);
}

export function addObservation(variance: f64, square: f64): void {
  sum += LOG_TWO_PI + square;
  product *= variance;
  if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) setDeviance(deviance());
}
