import type { MatlabMatrix } from '../../../matlab/index.js';
import type { Stored, Workspace } from '../workspace.js';
import { ensure } from './storage.js';

const NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?|inf|nan?)$/i;

/** Rows of bare numbers, as `load` reads them. Undefined if there is anything else or the rows differ in length. */
export function readNumberRows(text: string): MatlabMatrix | undefined {
  const rows = text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/[%#].*/, '').match(/[^\s,;]+/g) ?? [])
    .filter((row) => row.length > 0);
  const columns = rows[0]?.length ?? 0;
  // `load` would close up an empty cell, and move the rest of its row.
  if (/(?:^|,)[ \t]*,/m.test(text.replace(/[%#].*/g, ''))) return undefined;
  if (!rows.every((row) => row.length === columns && row.every((cell) => NUMBER.test(cell))))
    return undefined;
  const data = new Float64Array(rows.length * columns).map((_, k) => {
    const cell = rows[k % rows.length][Math.floor(k / rows.length)];
    return Number(cell.replace(/d/i, 'e').replace(/inf/i, 'Infinity'));
  });
  return { kind: 'matrix', rows: rows.length, columns, data };
}

/** What Octave's `save` writes by default: `# name:` and `# type:` lines, then the value. */
export function readOctaveText(text: string): Workspace {
  const workspace: Workspace = new Map();
  const blocks = text
    .replaceAll('\r', '')
    .split(/^# name: /m)
    .slice(1);
  // A file cut inside its last number has no line end.
  ensure(text.endsWith('\n'));
  let next = 0;
  const members = (block: string) => {
    const field = (key: string) => Number(new RegExp(`^# ${key}: (\\d+)$`, 'm').exec(block)?.[1] ?? 0);
    if (/^# type: (?:scalar struct|struct|class)$/m.test(block)) return field('length');
    if (!/^# type: cell$/m.test(block)) return /^# type: function handle$/m.test(block) ? field('length') : 0;
    const sizes = /^# ndims: \d+\n(.*)/m.exec(block)?.[1].trim().split(/\s+/).map(Number);
    return sizes ? sizes.reduce((product, size) => product * size) : field('rows') * field('columns');
  };
  while (next < blocks.length) {
    const block = blocks[next];
    // The members of cells and structs follow as blocks of their own, and must not pass for variables.
    let end = next;
    for (let left = 1; left > 0; left += members(blocks[end++]) - 1) ensure(end < blocks.length);
    const inner = blocks.slice(next + 1, end).map(valueOf);
    const items = inner.flatMap((value) => (value.kind === 'string' ? [value.text] : []));
    const listsNames = /^# type: cell$/m.test(block) && items.length === inner.length;
    workspace.set(block.split('\n', 1)[0], listsNames ? { kind: 'strings', items } : valueOf(block));
    next = end;
  }
  return workspace;
}

function valueOf(block: string): Stored {
  const type = /^# type: (?:global )?(.*)$/m.exec(block)?.[1];
  ensure(type !== undefined);
  if (/^(?:sq_)?string$/.test(type)) {
    const text = /^# elements: 1\n# length: \d+\n(.*)/m.exec(block)?.[1];
    return text === undefined ? { kind: 'other', what: 'text' } : { kind: 'string', text };
  }
  const size = /^# rows: (\d+)\n# columns: (\d+)$/m.exec(block);
  if (!(type === 'scalar' || (type === 'matrix' && size)))
    return { kind: 'other', what: `of Octave's type '${type}'` };
  const matrix = readNumberRows(block.slice(block.indexOf('\n')));
  const [rows, columns] = size ? [Number(size[1]), Number(size[2])] : [1, 1];

  ensure(matrix !== undefined && matrix.data.length === rows * columns);
  return { ...matrix, rows, columns };
}
