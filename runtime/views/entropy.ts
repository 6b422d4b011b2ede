// The weights nearest to equal, in relative entropy, under which some features have given means
// (Robertson, Tallman and Whiteman 2005). With g a path's features less their targets,
//
//     w = exp(l'g) / sum of exp(l'g),   where l minimises f(l) = log of the mean of exp(l'g)
//
// At the minimum, f is minus the relative entropy, which is at most log(paths): a lower f proves that there is none.
import { addScaled, dot, largest } from '../linalg/index.js';
import { LuDecomposition, Matrix as Dense } from 'ml-matrix';

/** In standard deviations of a feature. */
const MET = 1e-10;
/** A feature this near its target, beside their size, is on it. */
const ON_TARGET = 1e-12;
/** Keeps the Hessian regular where views repeat each other. */
const RIDGE = 1e-12;
const ARMIJO = 1e-4;
/** How much of f is rounding. */
const ROUNDING = 1e-13;
const MOST_STEPS = 200;
const MOST_HALVINGS = 80;

export interface Feature {
  /** One a path. */
  readonly values: Float64Array;
  readonly target: number;
}

export interface Reweighting {
  /** They sum to 1. */
  readonly weights: Float64Array;
  /** Kish's: 1 / sum of w^2. */
  readonly effectivePaths: number;
  /** Sum of w log(w * paths). */
  readonly relativeEntropy: number;
}

/** Undefined where no weights give these means. */
export function leastEntropyWeights(features: readonly Feature[], paths: number): Reweighting | undefined {
  const support = supportOf(features, paths);
  if (!support) return undefined;
  const gaps = features.flatMap((feature) => standardised(feature, support));
  const found = minimiseDual(gaps, support.length);
  if (!found) return undefined;
  const weights = new Float64Array(paths);
  support.forEach((path, i) => (weights[path] = found[i]));
  const entropy = found.reduce((sum, w) => (w > 0 ? sum + w * Math.log(w * paths) : sum), 0);
  return { weights, effectivePaths: 1 / dot(found, found), relativeEntropy: Math.max(0, entropy) };
}

/** Among features that cannot be met together, some that cannot be, though any fewer of them can. */
export function conflictingFeatures<T extends Feature>(features: readonly T[], paths: number): readonly T[] {
  return features.reduceRight((kept, feature) => {
    const others = kept.filter((other) => other !== feature);
    return leastEntropyWeights(others, paths) ? kept : others;
  }, features);
}

/** The paths that can have weight. A target at the end of its range, such as a probability of 0, rules some out. */
function supportOf(features: readonly Feature[], paths: number): Int32Array | undefined {
  let support = new Int32Array(paths).map((_, path) => path);
  for (let before = Infinity; support.length < before;) {
    before = support.length;
    for (const feature of features) {
      const side = sideOf(feature);
      if (support.some((path) => side(path) < 0) && support.some((path) => side(path) > 0)) continue;
      support = support.filter((path) => side(path) === 0);
    }
  }
  return support.length > 0 ? support : undefined;
}

function sideOf({ values, target }: Feature): (path: number) => number {
  const near = ON_TARGET * Math.abs(target);
  return (path) => (Math.abs(values[path] - target) <= near ? 0 : Math.sign(values[path] - target));
}

/** None where every path is on the target. */
function standardised(feature: Feature, support: Int32Array): Float64Array[] {
  const side = sideOf(feature);
  if (support.every((path) => side(path) === 0)) return [];
  const g = Float64Array.from(support, (path) => feature.values[path] - feature.target);
  const most = largest(g);
  const scaled = g.map((value) => value / most);
  const spread = Math.sqrt(dot(scaled, scaled) / g.length);
  return [scaled.map((value) => value / spread)];
}

/** Newton's method with a backtracking line search. It carries l'g, path by path, in place of l. */
function minimiseDual(g: readonly Float64Array[], paths: number): Float64Array | undefined {
  let point = dualAt(new Float64Array(paths));
  for (let step = 0; step < MOST_STEPS; step++) {
    const { exponents, weights, f } = point;
    const gradient = Float64Array.from(g, (feature) => dot(feature, weights));
    if (largest(gradient) <= MET) return weights;
    if (f < -Math.log(paths) - 1) return undefined;
    const direction = newtonDirection(g, weights, gradient);
    const slope = dot(direction, gradient);
    for (let halvings = 0, length = 1; ; halvings++, length /= 2) {
      if (halvings === MOST_HALVINGS) return undefined;
      const trial = exponents.slice();
      g.forEach((feature, j) => addScaled(trial, feature, length * direction[j]));
      point = dualAt(trial);
      if (point.f <= f + ARMIJO * length * slope + ROUNDING * (1 + Math.abs(f))) break;
    }
  }
  return undefined;
}

function dualAt(exponents: Float64Array): { exponents: Float64Array; weights: Float64Array; f: number } {
  const top = exponents.reduce((most, value) => Math.max(most, value), -Infinity);
  const terms = exponents.map((value) => Math.exp(value - top));
  const sum = compensatedSum(terms);
  return { exponents, weights: terms.map((term) => term / sum), f: top + Math.log(sum / terms.length) };
}

/** Kahan's, so that the line search can still tell a fall in f from rounding with millions of paths. */
function compensatedSum(terms: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (const term of terms) {
    const next = sum + (term - lost);
    lost = next - sum - (term - lost);
    sum = next;
  }
  return sum;
}

/** The Hessian is the features' weighted covariance. */
function newtonDirection(g: readonly Float64Array[], weights: Float64Array, gradient: Float64Array) {
  const roots = weights.map(Math.sqrt);
  const centred = g.map((feature, j) => feature.map((value, path) => roots[path] * (value - gradient[j])));
  const hessian = new Dense(g.length, g.length);
  centred.forEach((feature, i) => {
    for (let j = 0; j < i; j++) hessian.set(i, j, dot(feature, centred[j])).set(j, i, hessian.get(i, j));
    hessian.set(i, i, dot(feature, feature) * (1 + RIDGE) + RIDGE);
  });
  return Float64Array.from(
    new LuDecomposition(hessian).solve(Dense.columnVector(gradient)).neg().to1DArray(),
  );
}
