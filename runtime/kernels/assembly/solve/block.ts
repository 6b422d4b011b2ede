// Blocks of row-major f64 matrices. Sizes and strides count elements, and every width is even.

export function padded(size: i32): i32 {
  return (size + 3) & ~3;
}

export function offset(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}

export function get(base: usize, index: i32): f64 {
  return load<f64>(base + ((<usize>index) << 3));
}

export function set(base: usize, index: i32, value: f64): void {
  store<f64>(base + ((<usize>index) << 3), value);
}

export function increase(base: usize, index: i32, value: f64): void {
  const at = base + ((<usize>index) << 3);
  store<f64>(at, load<f64>(at) + value);
}

export function integer(base: usize, index: i32): i32 {
  return load<i32>(base + ((<usize>index) << 2));
}

export function clear(base: usize, length: i32): void {
  memory.fill(base, 0, (<usize>length) << 3);
}

/** y += alpha * x */
export function addRow(y: usize, alpha: f64, x: usize, width: i32): void {
  const scale = f64x2.splat(alpha);
  const end = offset(y, width);
  for (; y + 16 < end; y += 32, x += 32) {
    v128.store(y, f64x2.add(v128.load(y), f64x2.mul(scale, v128.load(x))));
    v128.store(y, f64x2.add(v128.load(y, 16), f64x2.mul(scale, v128.load(x, 16))), 16);
  }
  if (y < end) v128.store(y, f64x2.add(v128.load(y), f64x2.mul(scale, v128.load(x))));
}

/** y = alpha * x */
export function setRow(y: usize, alpha: f64, x: usize, width: i32): void {
  const scale = f64x2.splat(alpha);
  for (const end = offset(y, width); y < end; y += 16, x += 16) v128.store(y, f64x2.mul(scale, v128.load(x)));
}

/** Y = alpha * X */
export function scaleBlock(
  y: usize,
  strideY: i32,
  alpha: f64,
  x: usize,
  strideX: i32,
  rows: i32,
  width: i32,
): void {
  for (let i = 0; i < rows; i++)
    inline.always(setRow(offset(y, i * strideY), alpha, offset(x, i * strideX), width));
}

/** Y += X */
export function addBlock(y: usize, strideY: i32, x: usize, strideX: i32, rows: i32, width: i32): void {
  for (let i = 0; i < rows; i++)
    inline.always(addRow(offset(y, i * strideY), 1, offset(x, i * strideX), width));
}

/** Entries this small become zero, since products of them are subnormal, which is slow on many processors. */
const NEGLIGIBLE = 1e-100;

/** Y = X */
export function copyBlock(y: usize, strideY: i32, x: usize, strideX: i32, rows: i32, width: i32): void {
  const floor = f64x2.splat(NEGLIGIBLE);
  for (let i = 0; i < rows; i++) {
    let to = offset(y, i * strideY);
    let from = offset(x, i * strideX);
    for (const end = offset(to, width); to < end; to += 16, from += 16) {
      const value = v128.load(from);
      v128.store(to, v128.andnot(value, f64x2.lt(f64x2.abs(value), floor)));
    }
  }
}

/** The Frobenius norm of a block whose width is a multiple of 4. */
export function norm(x: usize, stride: i32, rows: i32, width: i32): f64 {
  let left = f64x2.splat(0);
  let right = f64x2.splat(0);
  for (let i = 0; i < rows; i++) {
    let from = offset(x, i * stride);
    for (const end = offset(from, width); from < end; from += 32) {
      left = f64x2.add(left, f64x2.mul(v128.load(from), v128.load(from)));
      right = f64x2.add(right, f64x2.mul(v128.load(from, 16), v128.load(from, 16)));
    }
  }
  const sum = f64x2.add(left, right);
  return sqrt(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
}

/** Fills rows of `width` in Y from the listed rows of X. */
export function gatherRows(y: usize, width: i32, x: usize, strideX: i32, list: usize, count: i32): void {
  for (let i = 0; i < count; i++)
    setRow(offset(y, i * width), 1, offset(x, integer(list, i) * strideX), width);
}

/** Raises the number at `at` to `value`, if that is larger. */
export function raise(at: usize, value: f64): void {
  v128.store64_lane(at, f64x2.pmax(v128.load64_splat(at), f64x2.splat(value)), 0);
}

export function swapRows(x: usize, y: usize, width: i32): void {
  for (const end = offset(x, width); x < end; x += 16, y += 16) {
    const held = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, held);
  }
}
