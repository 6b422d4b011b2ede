import { refuse } from './outcome.js';
import { allocate, build, matrixOnly, type MatlabMatrix, type MatlabValue } from './value.js';

/** A range includes its end when it misses it by no more than this, relatively. */
const RANGE_TOLERANCE = 3 * Number.EPSILON;
const LONGEST_STRING = 100_000;

export function range(start: number, step: number, stop: number): MatlabMatrix {
  if ([start, step, stop].some(Number.isNaN) || !Number.isFinite(step)) refuse('unsupported');
  if (step === 0 || (stop - start) * step < 0) return allocate(1, 0);
  const nearest = Math.round((stop - start) / step);
  const miss = Math.abs(start + nearest * step - stop);
  const reaches = miss <= RANGE_TOLERANCE * Math.max(Math.abs(start), Math.abs(stop));
  const steps = reaches ? nearest : Math.floor((stop - start) / step);
  const clamp = step > 0 ? Math.min : Math.max;
  return build(1, steps + 1, (_, j) => clamp(start + j * step, stop));
}

/** Empty parts that do not fit, such as `[]`, are left out. */
function fitting(values: readonly MatlabValue[], side: 'rows' | 'columns'): MatlabMatrix[] {
  const parts = values.map(matrixOnly).filter((part) => part.rows + part.columns > 0);
  const fit = (list: MatlabMatrix[]) => list.every((part) => part[side] === list[0][side]);
  if (fit(parts)) return parts;
  const filled = parts.filter((part) => part.rows + part.columns > 1);
  return fit(filled) ? filled : refuse('size-mismatch');
}

function allLogical(values: readonly MatlabValue[]): boolean {
  return values.length > 0 && values.every((value) => value.kind === 'matrix' && value.logical);
}

/** `[a, b]` */
export function beside(values: readonly MatlabValue[]): MatlabValue {
  if (values.some((value) => value.kind === 'string')) {
    let text = '';
    for (const value of values) {
      text += value.kind === 'string' ? value.text : value.data.length ? refuse('unsupported') : '';
      if (text.length > LONGEST_STRING) refuse('too-large');
    }
    return { kind: 'string', text };
  }
  const parts = fitting(values, 'rows');
  const columns = parts.reduce((sum, part) => sum + part.columns, 0);
  const result = allocate(parts[0]?.rows ?? 0, columns, allLogical(values));
  let offset = 0;
  for (const { data } of parts) {
    result.data.set(data, offset);
    offset += data.length;
  }
  return result;
}

/** `[a; b]` */
export function above(values: readonly MatlabValue[]): MatlabValue {
  if (values.length === 1) return values[0];
  const parts = fitting(values, 'columns');
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const result = allocate(rows, parts[0]?.columns ?? 0, allLogical(values));
  let top = 0;
  for (const part of parts) {
    part.data.forEach((x, k) => (result.data[top + (k % part.rows) + Math.floor(k / part.rows) * rows] = x));
    top += part.rows;
  }
  return result;
}
