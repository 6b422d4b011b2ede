import type { Span } from '../../../grammar/index.js';
import type { Table } from '../table.js';

export function spanAt(file: string, line: number, column: number, length = 0): Span {
  return { file, line, column, endLine: line, endColumn: column + length };
}

export function startOf(file: string): Span {
  return spanAt(file, 1, 1);
}

function folded(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** Columns are read when asked for, so that a fault in an unused one does no harm. */
export function lookUp(columns: ReadonlyMap<string, () => Float64Array>): Table['column'] {
  return (name) => {
    const exact = columns.get(name);
    if (exact) return exact();
    const near = [...columns].filter(([other]) => folded(other) === folded(name));
    return near.length === 1 ? near[0][1]() : undefined;
  };
}
