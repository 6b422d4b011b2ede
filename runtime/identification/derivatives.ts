/** The first step, as a share of the parameter's value, or of 1. */
const FIRST_STEP = 1 / 32;
/** Halvings of it. The last step is still wider than the band of roots that count as unit roots. */
const MOST_HALVINGS = 13;
const HIGHEST_ORDER = 4;
/** What rounding leaves in a solution or a moment, beside its size. */
const ROUNDING = 1e-14;
/** Errors in the change over one step, beside each entry's size: one that ends the search, and the worst accepted. */
const GOOD_ERROR = 1e-12;
const WORST_ERROR = 1e-7;
/** A derivative with this relative error gains nothing from a wider step. */
const ACCURATE = 1e-9;

/** Numbers that depend on the parameters, or undefined where the model does not give them. */
export type Quantities = (theta: Float64Array) => Float64Array | undefined;

export interface Derivative {
  readonly values: Float64Array;
  /** A bound on the Euclidean norm of the error, with each entry divided by its size. */
  readonly error: number;
  readonly step: number;
}

export function scaledNorm(values: Float64Array, sizes: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] / sizes[i]) ** 2;
  return Math.sqrt(sum);
}

/**
 * The derivative of `f` by theta[j], with its error. `sizes` are the magnitudes at which the entries of `f` are
 * rounded. Undefined if `f` is not smooth on both sides of theta.
 */
export function differentiate(
  f: Quantities,
  theta: Float64Array,
  j: number,
  sizes: Float64Array,
): Derivative | undefined {
  const difference = (step: number) => centralDifference(f, theta, j, step);
  const size = Math.abs(theta[j]);
  const relative = size > 0 ? extrapolate(difference, FIRST_STEP * size, sizes) : undefined;
  if (size >= 1 || (relative && relative.error <= ACCURATE * scaledNorm(relative.values, sizes)))
    return relative;
  // A value near zero need not be the scale on which the parameter acts.
  const absolute = extrapolate(difference, FIRST_STEP, sizes);
  return absolute && !(relative && relative.error <= absolute.error) ? absolute : relative;
}

function centralDifference(
  f: Quantities,
  theta: Float64Array,
  j: number,
  step: number,
): Float64Array | undefined {
  const [high, low] = [theta[j] + step, theta[j] - step];
  const above = f(theta.with(j, high));
  const below = above && f(theta.with(j, low));
  const slopes = below && above.map((value, i) => (value - below[i]) / (high - low));
  return slopes?.every(Number.isFinite) ? slopes : undefined;
}

/**
 * Richardson's table over halved steps, D[i][k] = D[i][k-1] + (D[i][k-1] - D[i-1][k-1]) / (4^k - 1), keeping the
 * entry that differs least from the two it was made of (Ridders 1982).
 */
function extrapolate(
  difference: (step: number) => Float64Array | undefined,
  firstStep: number,
  sizes: Float64Array,
): Derivative | undefined {
  const entries = Math.sqrt(sizes.length);
  let best: Derivative | undefined;
  let previous: Float64Array[] = [];
  for (let halvings = 0, step = firstStep; halvings <= MOST_HALVINGS; halvings++, step /= 2) {
    const rounding = (ROUNDING * entries) / step;
    if (best && (best.error <= rounding || best.error * best.step <= GOOD_ERROR * entries)) break;
    const first = difference(step);
    const current = first ? [first] : [];
    for (let k = 1; first && k <= Math.min(previous.length, HIGHEST_ORDER); k++) {
      const [fine, coarse] = [current[k - 1], previous[k - 1]];
      const values = fine.map((value, i) => value + (value - coarse[i]) / (4 ** k - 1));
      const change = values.map((value, i) => value - coarse[i]);
      const error = Math.max(rounding, scaledNorm(change, sizes));
      if (!best || error < best.error) best = { values, error, step };
      current.push(values);
    }
    previous = current;
  }
  return best && best.error * best.step <= WORST_ERROR * entries ? best : undefined;
}
