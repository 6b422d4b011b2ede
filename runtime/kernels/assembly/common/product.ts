// Matrices are row-major f64, with sizes and strides counted in elements.

/**
 * C = alpha * A * B, or C += alpha * A * B when `accumulate`.
 * A is m x k, B is k x n, and m and n are multiples of 4. C may not overlap A or B.
 */
export function product(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  strideA: i32,
  b: usize,
  strideB: i32,
  accumulate: bool,
  c: usize,
  strideC: i32,
): void {
  const rowA = (<usize>strideA) << 3;
  const rowB = (<usize>strideB) << 3;
  const rowC = (<usize>strideC) << 3;
  const scale = f64x2.splat(alpha);
  for (let i = 0; i < m; i += 4) {
    for (let j = 0; j < n; j += 4) {
      let fromA = a + <usize>i * rowA;
      let fromB = b + ((<usize>j) << 3);
      let left0 = f64x2.splat(0);
      let right0 = f64x2.splat(0);
      let left1 = f64x2.splat(0);
      let right1 = f64x2.splat(0);
      let left2 = f64x2.splat(0);
      let right2 = f64x2.splat(0);
      let left3 = f64x2.splat(0);
      let right3 = f64x2.splat(0);
      for (let p = 0; p < k; p++) {
        const left = v128.load(fromB);
        const right = v128.load(fromB, 16);
        const a0 = v128.load64_splat(fromA);
        left0 = f64x2.add(left0, f64x2.mul(a0, left));
        right0 = f64x2.add(right0, f64x2.mul(a0, right));
        const a1 = v128.load64_splat(fromA + rowA);
        left1 = f64x2.add(left1, f64x2.mul(a1, left));
        right1 = f64x2.add(right1, f64x2.mul(a1, right));
        const a2 = v128.load64_splat(fromA + 2 * rowA);
        left2 = f64x2.add(left2, f64x2.mul(a2, left));
        right2 = f64x2.add(right2, f64x2.mul(a2, right));
        const a3 = v128.load64_splat(fromA + 3 * rowA);
        left3 = f64x2.add(left3, f64x2.mul(a3, left));
        right3 = f64x2.add(right3, f64x2.mul(a3, right));
        fromA += 8;
        fromB += rowB;
      }
      const to = c + <usize>i * rowC + ((<usize>j) << 3);
      inline.always(storeFour(to, f64x2.mul(scale, left0), f64x2.mul(scale, right0), accumulate));
      inline.always(storeFour(to + rowC, f64x2.mul(scale, left1), f64x2.mul(scale, right1), accumulate));
      inline.always(storeFour(to + 2 * rowC, f64x2.mul(scale, left2), f64x2.mul(scale, right2), accumulate));
      inline.always(storeFour(to + 3 * rowC, f64x2.mul(scale, left3), f64x2.mul(scale, right3), accumulate));
    }
  }
}

function storeFour(to: usize, left: v128, right: v128, accumulate: bool): void {
  v128.store(to, accumulate ? f64x2.add(v128.load(to), left) : left);
  v128.store(to, accumulate ? f64x2.add(v128.load(to, 16), right) : right, 16);
}
