import { refuse } from './outcome.js';
import { allocate, build, entry, isVector, mapped, truth, type MatlabMatrix } from './value.js';

export type Subscript = MatlabMatrix | ':';

/** Positions from 0, which may lie beyond `extent`. */
function positions(subscript: Subscript, extent: number): number[] {
  if (subscript === ':') return Array.from({ length: extent }, (_, i) => i);
  const found: number[] = [];
  subscript.data.forEach((x, i) => {
    if (!subscript.logical) found.push(Number.isInteger(x) && x >= 1 ? x - 1 : refuse('bad-index'));
    else if (x) found.push(i);
  });
  return found;
}

function within(subscript: Subscript, extent: number): number[] {
  const found = positions(subscript, extent);
  return found.every((position) => position < extent) ? found : refuse('bad-index');
}

function reach(found: number[], extent: number): number {
  return found.reduce((most, position) => Math.max(most, position + 1), extent);
}

/** The shape of `x(subscript)`: a vector keeps its direction, and otherwise the subscript's shape wins. */
function linearShape(x: MatlabMatrix, subscript: Subscript, count: number): [number, number] {
  if (subscript === ':') return [count, 1];
  let { rows, columns } = subscript;
  if (subscript.logical) {
    if (rows === columns && rows <= 1) rows = columns = count;
    else [rows, columns] = rows === 1 ? [1, count] : [count, 1];
  }
  if (x.data.length === 1 || !isVector(x) || (rows !== 1 && columns !== 1)) return [rows, columns];
  return x.rows === 1 ? [1, count] : [count, 1];
}

/** `x(subscripts)` */
export function select(x: MatlabMatrix, subscripts: readonly Subscript[]): MatlabMatrix {
  if (subscripts.length === 0) return x;
  if (subscripts.length > 2) refuse('unsupported');
  if (subscripts.length === 1) {
    const found = within(subscripts[0], x.data.length);
    const [rows, columns] = linearShape(x, subscripts[0], found.length);
    return build(rows, columns, (i, j) => x.data[found[i + j * rows]], x.logical);
  }
  const [rows, columns] = [within(subscripts[0], x.rows), within(subscripts[1], x.columns)];
  return build(rows.length, columns.length, (i, j) => entry(x, rows[i], columns[j]), x.logical);
}

function grown(x: MatlabMatrix, rows: number, columns: number, value: MatlabMatrix): MatlabMatrix {
  const logical = Boolean(x.logical || (value.logical && x.data.length === 0));
  return build(rows, columns, (i, j) => (i < x.rows && j < x.columns ? entry(x, i, j) : 0), logical);
}

function replaceLinear(x: MatlabMatrix, subscript: Subscript, value: MatlabMatrix): MatlabMatrix {
  const found = positions(subscript, x.data.length);
  if (value.data.length !== 1 && value.data.length !== found.length) refuse('size-mismatch');
  const length = reach(found, x.data.length);
  let { rows, columns } = x;
  if (length > x.data.length) {
    [rows, columns] = rows <= 1 ? [1, length] : columns === 1 ? [length, 1] : refuse('bad-index');
  }
  const result = grown(x, rows, columns, value);
  found.forEach((position, k) => (result.data[position] = value.data[k % value.data.length]));
  return result;
}

/** `x(subscripts) = value`, growing `x` with zeros as needed. */
export function replace(
  x: MatlabMatrix,
  subscripts: readonly Subscript[],
  value: MatlabMatrix,
): MatlabMatrix {
  // A logical matrix stays logical.
  if (x.logical) value = mapped(value, truth, true);
  if (subscripts.length === 1) return replaceLinear(x, subscripts[0], value);
  if (subscripts.length !== 2) refuse('unsupported');
  // In a matrix that is still `[]`, a colon takes its extent from the value.
  const extents = [x.rows, x.columns];
  if (x.rows + x.columns === 0) {
    const isLone = (other: Subscript) => other !== ':' && positions(other, 0).length === 1;
    extents[0] = isLone(subscripts[1]) ? value.data.length : value.rows;
    extents[1] = isLone(subscripts[0]) ? value.data.length : value.columns;
  }
  const [rows, columns] = subscripts.map((subscript, k) => positions(subscript, extents[k]));
  const block = allocate(rows.length, columns.length);
  const fits =
    value.data.length === 1 ||
    (block.rows === value.rows && block.columns === value.columns) ||
    (isVector(block) && isVector(value) && block.data.length === value.data.length);
  if (!fits) refuse('size-mismatch');
  const result = grown(x, reach(rows, x.rows), reach(columns, x.columns), value);
  let k = 0;
  for (const j of columns) {
    for (const i of rows) result.data[i + j * result.rows] = value.data[k++ % value.data.length];
  }
  return result;
}

/** `x(subscripts) = []` */
export function remove(x: MatlabMatrix, subscripts: readonly Subscript[]): MatlabMatrix {
  const others = (subscript: Subscript, extent: number) => {
    const keep = allocate(1, extent, true);
    keep.data.fill(1);
    for (const position of within(subscript, extent)) keep.data[position] = 0;
    return keep;
  };
  const [first, second] = subscripts;
  if (subscripts.length === 1 && first !== ':') {
    const keep = others(first, x.data.length);
    if (!keep.data.includes(0)) return x;
    // MATLAB and Octave disagree on the shape that is left of a matrix.
    if (!isVector(x)) refuse('unsupported');
    return select(x, x.rows === 1 ? [':', keep] : [keep, ':']);
  }
  if (subscripts.length !== 2) refuse('unsupported');
  if (second === ':') return select(x, [others(first, x.rows), ':']);
  return first === ':' ? select(x, [':', others(second, x.columns)]) : refuse('unsupported');
}
