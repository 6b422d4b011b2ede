import { determinant, eye, inverse } from '../algebra.js';
import { above, beside, range } from '../construct.js';
import { select } from '../indexing.js';
import { refuse } from '../outcome.js';
import {
  build,
  entry,
  isVector,
  mapped,
  matlabScalar,
  numeric,
  single,
  transposed,
  whole,
  type MatlabMatrix,
  type MatlabValue,
} from '../value.js';
import { MANY, ofMatrices, ofValues, type Builtin } from './builtin.js';

/** Reads `()`, `(n)`, `(m, n)` and `([m n])`. */
function sizeFrom(sizes: MatlabMatrix[]): [number, number] {
  const given = sizes.length === 1 && sizes[0].data.length === 2 ? [...sizes[0].data] : sizes.map(single);
  const [rows = 1, columns = rows] = given.map((size) => Math.max(0, whole(size)));
  return [rows, columns];
}

function filled(value: number | boolean): Builtin {
  return ofMatrices(0, 2, (...sizes) =>
    build(...sizeFrom(sizes), () => Number(value), typeof value === 'boolean'),
  );
}

function measure(of: (a: MatlabMatrix) => number | boolean): Builtin {
  return ofValues(1, 1, (value) => matlabScalar(of(numeric(value))));
}

function size(value: MatlabValue, dimension?: MatlabValue): MatlabMatrix {
  const { rows, columns } = numeric(value);
  if (!dimension) return build(1, 2, (_, j) => (j ? columns : rows));
  const k = whole(single(dimension));
  return k >= 1 ? matlabScalar([rows, columns][k - 1] ?? 1) : refuse('bad-index');
}

function reshape(a: MatlabMatrix, ...sizes: MatlabMatrix[]): MatlabMatrix {
  const free = sizes.length === 2 ? sizes.findIndex((size) => size.data.length === 0) : -1;
  if (free >= 0) sizes[free] = matlabScalar(a.data.length / single(sizes[1 - free]));
  if (sizes.length === 1 && sizes[0].data.length !== 2) refuse('unsupported');
  const [rows, columns] = sizeFrom(sizes);
  if (rows * columns !== a.data.length) refuse('size-mismatch');
  return build(rows, columns, (i, j) => a.data[i + j * rows], a.logical);
}

function repeat(a: MatlabMatrix, ...sizes: MatlabMatrix[]): MatlabMatrix {
  const [down, across] = sizeFrom(sizes);
  return build(a.rows * down, a.columns * across, (i, j) => entry(a, i % a.rows, j % a.columns), a.logical);
}

function diagonal(a: MatlabMatrix, offset = matlabScalar(0)): MatlabMatrix {
  const k = whole(single(offset));
  if (a.data.length === 0) refuse('unsupported');
  if (isVector(a)) {
    const n = a.data.length + Math.abs(k);
    return build(n, n, (i, j) => (j - i === k ? a.data[Math.min(i, j)] : 0), a.logical);
  }
  const [top, left] = [Math.max(-k, 0), Math.max(k, 0)];
  const length = Math.max(0, Math.min(a.rows - top, a.columns - left));
  return build(length, 1, (i) => entry(a, top + i, left + i), a.logical);
}

function find(a: MatlabMatrix): MatlabMatrix {
  const positions = { ...range(1, 1, a.data.length), rows: a.rows, columns: a.columns };
  return select(positions, [mapped(a, (x) => x !== 0, true)]);
}

function linspace(from: MatlabMatrix, to: MatlabMatrix, count = matlabScalar(100)): MatlabMatrix {
  const [a, b, n] = [single(from), single(to), whole(single(count))];
  if (n < 1) refuse('unsupported');
  return build(1, n, (_, j) => (j === n - 1 ? b : a + j * ((b - a) / (n - 1))));
}

function kronecker(a: MatlabMatrix, b: MatlabMatrix): MatlabMatrix {
  const at = (i: number, j: number) =>
    entry(a, Math.floor(i / b.rows), Math.floor(j / b.columns)) * entry(b, i % b.rows, j % b.columns);
  return build(a.rows * b.rows, a.columns * b.columns, at);
}

function sameText(fold: (text: string) => string): Builtin {
  return ofValues(2, 2, (a, b) =>
    matlabScalar(a.kind === 'string' && b.kind === 'string' && fold(a.text) === fold(b.text)),
  );
}

function isEqual(first: MatlabValue, second: MatlabValue): MatlabMatrix {
  const [a, b] = [numeric(first), numeric(second)];
  return matlabScalar(
    a.rows === b.rows && a.columns === b.columns && a.data.every((x, k) => x === b.data[k]),
  );
}

/** Whole numbers only, as in `['shock_' num2str(2)]`. */
function wholeToText(a: MatlabMatrix): MatlabValue {
  return Number.isSafeInteger(single(a))
    ? { kind: 'string', text: String(single(a)) }
    : refuse('unsupported');
}

export function shapeFunctions(): Record<string, Builtin> {
  return {
    zeros: filled(0),
    ones: filled(1),
    nan: filled(NaN),
    NaN: filled(NaN),
    NA: filled(NaN),
    inf: filled(Infinity),
    Inf: filled(Infinity),
    true: filled(true),
    false: filled(false),
    eye: ofMatrices(0, 2, (...sizes) => eye(...sizeFrom(sizes))),
    linspace: ofMatrices(2, 3, linspace),
    size: ofValues(1, 2, size),
    length: measure((a) => (a.data.length ? Math.max(a.rows, a.columns) : 0)),
    numel: measure((a) => a.data.length),
    rows: measure((a) => a.rows),
    columns: measure((a) => a.columns),
    isempty: measure((a) => a.data.length === 0),
    isscalar: measure((a) => a.data.length === 1),
    isequal: ofValues(2, 2, isEqual),
    reshape: ofMatrices(2, 3, reshape),
    repmat: ofMatrices(2, 3, repeat),
    diag: ofMatrices(1, 2, diagonal),
    transpose: ofMatrices(1, 1, transposed),
    flipud: ofMatrices(1, 1, (a) => select(a, [range(a.rows, -1, 1), ':'])),
    fliplr: ofMatrices(1, 1, (a) => select(a, [':', range(a.columns, -1, 1)])),
    horzcat: ofValues(0, MANY, (...values) => beside(values)),
    vertcat: ofValues(0, MANY, (...values) => above(values)),
    find: ofMatrices(1, 1, find),
    kron: ofMatrices(2, 2, kronecker),
    inv: ofMatrices(1, 1, inverse),
    det: ofMatrices(1, 1, (a) => matlabScalar(determinant(a))),
    strcmp: sameText((text) => text),
    strcmpi: sameText((text) => text.toLowerCase()),
    num2str: ofMatrices(1, 1, wholeToText),
    int2str: ofMatrices(1, 1, wholeToText),
  };
}
