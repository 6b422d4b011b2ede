/** Up to this lag direct sums cost less than Fourier transforms. */
const DIRECT_LAGS = 16;

interface Twiddles {
  readonly cos: Float64Array;
  readonly sin: Float64Array;
}

let lastTwiddles: Twiddles | undefined;

function twiddles(size: number): Twiddles {
  if (lastTwiddles?.cos.length !== size / 2) {
    const angles = new Float64Array(size / 2).map((_, k) => (2 * Math.PI * k) / size);
    lastTwiddles = { cos: angles.map(Math.cos), sin: angles.map(Math.sin) };
  }
  return lastTwiddles;
}

/** The radix-2 Fourier transform by decimation in frequency, in place. The result is in bit-reversed order. */
function forward(re: Float64Array, im: Float64Array, { cos, sin }: Twiddles): void {
  const size = re.length;
  for (let half = size >> 1, stride = 1; half >= 1; half >>= 1, stride <<= 1) {
    for (let start = 0; start < size; start += 2 * half) {
      for (let p = start, q = start + half, k = 0; p < start + half; p++, q++, k += stride) {
        const x = re[p] - re[q];
        const y = im[p] - im[q];
        re[p] += re[q];
        im[p] += im[q];
        re[q] = x * cos[k] + y * sin[k];
        im[q] = y * cos[k] - x * sin[k];
      }
    }
  }
}

/** Undoes `forward`, times the size. */
function backward(re: Float64Array, im: Float64Array, { cos, sin }: Twiddles): void {
  const size = re.length;
  for (let half = 1, stride = size >> 1; half < size; half <<= 1, stride >>= 1) {
    for (let start = 0; start < size; start += 2 * half) {
      for (let p = start, q = start + half, k = 0; p < start + half; p++, q++, k += stride) {
        const x = re[q] * cos[k] - im[q] * sin[k];
        const y = im[q] * cos[k] + re[q] * sin[k];
        re[q] = re[p] - x;
        im[q] = im[p] - y;
        re[p] += x;
        im[p] += y;
      }
    }
  }
}

/** Sums of lagged products, at all lags up to the padding. The real part of a complex one adds up two series. */
function fourierProducts(series: readonly Float64Array[], size: number): Float64Array {
  const table = twiddles(size);
  const [re, im, power] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  for (let k = 0; k < series.length; k += 2) {
    re.fill(0).set(series[k]);
    im.fill(0).set(series[k + 1] ?? []);
    forward(re, im, table);
    for (let i = 0; i < size; i++) power[i] += (re[i] * re[i] + im[i] * im[i]) / size;
  }
  backward(power, im.fill(0), table);
  return power.subarray(0, Math.min(series[0].length, size - series[0].length + 1));
}

function directProducts(series: readonly Float64Array[], lag: number): number {
  let sum = 0;
  for (const x of series) {
    for (let t = lag; t < x.length; t++) sum += x[t] * x[t - lag];
  }
  return sum;
}

/**
 * The autocovariance (1/n) sum x_t x_(t+lag), averaged over centred series of one length n, for lag < n.
 * Lags are worked out as they are asked for, as chains that mix well need very few.
 */
export function autocovariances(series: readonly Float64Array[]): (lag: number) => number {
  const n = series[0].length;
  let products: Float64Array = new Float64Array(0);
  return (lag) => {
    if (lag < DIRECT_LAGS) return directProducts(series, lag) / (n * series.length);
    if (lag >= products.length) products = fourierProducts(series, 2 ** Math.ceil(Math.log2(n + 2 * lag)));
    return products[lag] / (n * series.length);
  };
}
