import { refuse } from '../outcome.js';
import {
  build,
  combined,
  isVector,
  matlabScalar,
  single,
  transposed,
  whole,
  type MatlabMatrix,
} from '../value.js';
import { ofMatrices, ofValues, type Builtin } from './builtin.js';

type Change = (x: Float64Array) => ArrayLike<number>;

/** Changes each column (dimension 1) or row (2). The default is the first dimension that is not 1 long. */
function along(
  a: MatlabMatrix,
  dimension: MatlabMatrix | undefined,
  change: Change,
  logical = false,
): MatlabMatrix {
  const direction = dimension ? single(dimension) : a.rows === 1 ? 2 : 1;
  if (direction === 2) return transposed(along(transposed(a), matlabScalar(1), change, logical));
  if (direction !== 1) refuse('unsupported');
  const columns = Array.from({ length: a.columns }, (_, j) =>
    change(a.data.subarray(j * a.rows, (j + 1) * a.rows)),
  );
  const rows = (columns[0] ?? change(new Float64Array(a.rows))).length;
  return build(rows, a.columns, (i, j) => columns[j][i], logical);
}

/** One number a column. `[]` counts as one empty column. */
function reduce(
  a: MatlabMatrix,
  dimension: MatlabMatrix | undefined,
  total: Total,
  logical = false,
): MatlabMatrix {
  const columns = a.rows + a.columns === 0 && !dimension ? { ...a, columns: 1 } : a;
  return along(columns, dimension, (x) => [Number(total(x))], logical);
}

type Total = (x: Float64Array) => number | boolean;

const sum = (x: Float64Array) => x.reduce((total, value) => total + value, 0);
const mean = (x: Float64Array) => sum(x) / x.length;
const present = (x: Float64Array) => x.filter((value) => !Number.isNaN(value));

function demean(x: Float64Array): Float64Array {
  const centre = mean(x);
  return x.map((value) => value - centre);
}

function median(x: Float64Array): number {
  if (x.length === 0 || x.some(Number.isNaN)) return NaN;
  const sorted = x.toSorted();
  return (sorted[(x.length - 1) >> 1] + sorted[x.length >> 1]) / 2;
}

/** What is left after a least-squares line in time. */
function removeLine(x: Float64Array): Float64Array {
  const [y, t] = [demean(x), demean(x.map((_, i) => i))];
  const slope =
    x.length > 1 ? sum(y.map((value, i) => value * t[i])) / sum(t.map((value) => value * value)) : 0;
  return y.map((value, i) => value - slope * t[i]);
}

function reduction(total: Total, logical = false): Builtin {
  return ofMatrices(1, 2, (a, dimension) => reduce(a, dimension, total, logical));
}

function running(start: number, step: (total: number, x: number) => number): Builtin {
  return ofMatrices(1, 2, (a, dimension) =>
    along(a, dimension, (x) => {
      let total = start;
      return x.map((value) => (total = step(total, value)));
    }),
  );
}

/** `var(x, w, dimension)`, where w = 1 divides by n and not n - 1. */
function spread(finish: (variance: number) => number): Builtin {
  return ofMatrices(1, 3, (a, weight, dimension) => {
    const w = weight?.data.length ? single(weight) : 0;
    if (w !== 0 && w !== 1) refuse('unsupported');
    const divisor = (n: number) => (n > 1 ? n - 1 + w : n);
    return reduce(a, dimension, (x) =>
      finish(sum(demean(x).map((value) => value * value)) / divisor(x.length)),
    );
  });
}

/** `max(x)`, `max(x, y)` and `max(x, [], dimension)`, all of which pass over NaN. */
function extreme(pick: (x: number, y: number) => number): Builtin {
  const better = (x: number, y: number) => (Number.isNaN(x) ? y : Number.isNaN(y) ? x : pick(x, y));
  return ofMatrices(1, 3, (a, b, dimension) => {
    if (b && !dimension) return combined(a, b, better, Boolean(a.logical && b.logical));
    if (b?.data.length) refuse('unsupported');
    return along(a, dimension, (x) => (x.length ? [x.reduce(better)] : []), a.logical);
  });
}

function difference(a: MatlabMatrix, times?: MatlabMatrix, dimension?: MatlabMatrix): MatlabMatrix {
  const order = times?.data.length ? whole(single(times)) : 1;
  if (a.data.length === 1 && !dimension && order === 1) return build(0, 0, () => 0);
  return along(a, dimension, (x) => {
    // Beyond the length, MATLAB carries on along the next dimension.
    if (order < 1 || order > MOST_DIFFERENCES || (order > 1 && order >= x.length)) refuse('unsupported');
    for (let k = 0; k < order; k++) x = x.subarray(1).map((value, i) => value - x[i]);
    return x;
  });
}

const MOST_DIFFERENCES = 20;

export function reductionFunctions(): Record<string, Builtin> {
  return {
    sum: reduction(sum),
    prod: reduction((x) => x.reduce((total, value) => total * value, 1)),
    mean: reduction(mean),
    nanmean: reduction((x) => mean(present(x))),
    median: reduction(median),
    // MATLAB and Octave disagree on whether NaN counts in `any`.
    any: reduction((x) => x.some(Boolean) || (x.some(Number.isNaN) && refuse('unsupported')), true),
    all: reduction((x) => !x.includes(0), true),
    var: spread((variance) => variance),
    std: spread(Math.sqrt),
    max: extreme(Math.max),
    min: extreme(Math.min),
    cumsum: running(0, (total, x) => total + x),
    cumprod: running(1, (total, x) => total * x),
    diff: ofMatrices(1, 3, difference),
    sort: ofMatrices(1, 2, (a, dimension) => along(a, dimension, (x) => x.toSorted(), a.logical)),
    norm: ofMatrices(1, 1, (a) =>
      isVector(a)
        ? matlabScalar(a.data.reduce((total, x) => Math.hypot(total, x), 0))
        : refuse('unsupported'),
    ),
    // Dynare supplies this one.
    demean: ofMatrices(1, 1, (a) => along(a, undefined, demean)),
    detrend: ofValues(1, 2, (a, kind = matlabScalar(1)) => {
      const degree = kind.kind === 'string' ? ['constant', 'linear'].indexOf(kind.text) : single(kind);
      if (a.kind === 'string' || (degree !== 0 && degree !== 1)) return refuse('unsupported');
      return along(a, undefined, degree ? removeLine : demean);
    }),
  };
}
