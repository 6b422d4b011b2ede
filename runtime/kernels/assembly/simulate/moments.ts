/**
 * For each column x of a paths x cells matrix, by the two-pass formula:
 *
 *     offset = mean(x - x[0]),   squares = sum((x - x[0] - offset)^2)
 *
 * An odd last column reads and writes one number past the end.
 */
export function columnMoments(values: usize, paths: i32, cells: i32, offsets: usize, squares: usize): void {
  const row = (<usize>cells) << 3;
  const end = values + <usize>paths * row;
  for (let cell: usize = 0; cell < row; cell += 16) {
    const origin = v128.load(values + cell);
    let sum = f64x2.splat(0);
    for (let at = values + cell; at < end; at += row) sum = f64x2.add(sum, f64x2.sub(v128.load(at), origin));
    const offset = f64x2.div(sum, f64x2.splat(paths));
    sum = f64x2.splat(0);
    for (let at = values + cell; at < end; at += row) {
      const deviation = f64x2.sub(f64x2.sub(v128.load(at), origin), offset);
      sum = f64x2.add(sum, f64x2.mul(deviation, deviation));
    }
    v128.store(offsets + cell, offset);
    v128.store(squares + cell, sum);
  }
}
