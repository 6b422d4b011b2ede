// Vectors and row-major matrices of f64. Lengths and strides count elements and are multiples of 4.

/** The address of element i. */
export function at(vector: usize, i: i32): usize {
  return vector + ((<usize>i) << 3);
}

export function get(vector: usize, i: i32): f64 {
  return load<f64>(vector + ((<usize>i) << 3));
}

export function set(vector: usize, i: i32, value: f64): void {
  store<f64>(vector + ((<usize>i) << 3), value);
}

export function getInteger(vector: usize, i: i32): i32 {
  return load<i32>(vector + ((<usize>i) << 2));
}

export function padded(size: i32): i32 {
  return (size + 3) & ~3;
}

export function clear(vector: usize, length: i32): void {
  memory.fill(vector, 0, (<usize>length) << 3);
}

/** A loop, since `memory.copy` is a call out of WebAssembly that costs more than a short row does. */
export function copy(to: usize, from: usize, length: i32): void {
  const end = (<usize>length) << 3;
  for (let j: usize = 0; j < end; j += 32) {
    v128.store(to + j, v128.load(from + j));
    v128.store(to + j, v128.load(from + j, 16), 16);
  }
}

/** to = factor * from */
export function scale(to: usize, factor: f64, from: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = (<usize>length) << 3;
  for (let j: usize = 0; j < end; j += 16) v128.store(to + j, f64x2.mul(factors, v128.load(from + j)));
}

/** row[j] *= factor * scales[j] */
export function multiplyEntries(row: usize, factor: f64, scales: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let j = 0; j < length; j += 2) {
    v128.store(at(row, j), f64x2.mul(v128.load(at(row, j)), f64x2.mul(factors, v128.load(at(scales, j)))));
  }
}

/** to += factor * from */
export function addScaled(to: usize, factor: f64, from: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = (<usize>length) << 3;
  for (let j: usize = 0; j < end; j += 32) {
    v128.store(to + j, f64x2.add(v128.load(to + j), f64x2.mul(factors, v128.load(from + j))));
    v128.store(to + j, f64x2.add(v128.load(to + j, 16), f64x2.mul(factors, v128.load(from + j, 16))), 16);
  }
}

export function dot(a: usize, b: usize, length: i32): f64 {
  let sum = f64x2.splat(0);
  const end = (<usize>length) << 3;
  for (let j: usize = 0; j < end; j += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(a + j), v128.load(b + j)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Copies the upper triangle of a square matrix onto the lower. */
export function mirror(matrix: usize, size: i32): void {
  const row = (<usize>size) << 3;
  for (let i = 0; i < size; i += 2) {
    let upper = at(matrix, i * size + i);
    let lower = upper;
    store<f64>(upper + row, load<f64>(upper, 8));
    for (let j = i + 2; j < size; j += 2) {
      upper += 16;
      lower += 2 * row;
      const first = v128.load(upper);
      const second = v128.load(upper + row);
      v128.store(lower, v128.shuffle<f64>(first, second, 0, 2));
      v128.store(lower + row, v128.shuffle<f64>(first, second, 1, 3));
    }
  }
}

/** out = X', for X of the given shape. */
export function transpose(out: usize, x: usize, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) set(out, j * rows + i, get(x, i * columns + j));
  }
}

/** out = x' B, where B is depth x columns. `out` may not overlap x. */
export function combineRows(out: usize, x: usize, depth: i32, b: usize, stride: i32, columns: i32): void {
  const row = (<usize>stride) << 3;
  const end = at(x, depth);
  let j = 0;
  for (; j + 8 <= columns; j += 8) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let weights = x, from = at(b, j); weights < end; weights += 8, from += row) {
      const weight = v128.load64_splat(weights);
      sum0 = f64x2.add(sum0, f64x2.mul(weight, v128.load(from)));
      sum1 = f64x2.add(sum1, f64x2.mul(weight, v128.load(from, 16)));
      sum2 = f64x2.add(sum2, f64x2.mul(weight, v128.load(from, 32)));
      sum3 = f64x2.add(sum3, f64x2.mul(weight, v128.load(from, 48)));
    }
    const to = at(out, j);
    v128.store(to, sum0);
    v128.store(to, sum1, 16);
    v128.store(to, sum2, 32);
    v128.store(to, sum3, 48);
  }
  if (j === columns) return;
  let left = f64x2.splat(0);
  let right = left;
  for (let weights = x, from = at(b, j); weights < end; weights += 8, from += row) {
    const weight = v128.load64_splat(weights);
    left = f64x2.add(left, f64x2.mul(weight, v128.load(from)));
    right = f64x2.add(right, f64x2.mul(weight, v128.load(from, 16)));
  }
  v128.store(at(out, j), left);
  v128.store(at(out, j), right, 16);
}
