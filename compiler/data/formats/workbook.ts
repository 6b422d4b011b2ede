import { read, SSF, utils, type CellObject, type Range, type WorkBook } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { badDataOption, unreadableDataFile } from '../../diagnostics/data-files.js';
import { ModelError } from '../../diagnostics/diagnostic.js';
import { namesOf, quote } from '../../diagnostics/wording.js';
import type { Table, TableOptions } from '../table.js';
import { spanAt, startOf } from './columns.js';
import type { Cell } from './grid/cells.js';
import { tableOfGrid } from './grid/table.js';

const MOST_CELLS = 20_000_000;
const MOST_UNZIPPED_BYTES = 500_000_000;

export function readWorkbook(bytes: Uint8Array, file: string, options: TableOptions, zipped: boolean): Table {
  const book = open(bytes, file, zipped);
  const name = sheetName(book.SheetNames, options.sheet, file);
  const area = areaOf(options.range, file);
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const filled: { r: number; c: number; cell: Cell }[] = [];
  let [height, width] = [0, 0];
  // The sheet's own record of its extent can be far larger than what it holds.
  for (const [address, content] of Object.entries(book.Sheets[name] ?? {})) {
    if (!/^[A-Z]+\d+$/.test(address)) continue;
    const [{ r, c }, cell] = [utils.decode_cell(address), cellOf(content, from1904)];
    if (cell === '' || r < area.s.r || r > area.e.r || c < area.s.c || c > area.e.c) continue;
    filled.push({ r: r - area.s.r, c: c - area.s.c, cell });
    [height, width] = [Math.max(height, r - area.s.r + 1), Math.max(width, c - area.s.c + 1)];
  }
  if (height * width > MOST_CELLS) {
    const hint = 'Choose the cells that hold the data with xls_range.';
    throw new ModelError(
      unreadableDataFile(startOf(file), 'workbook', `sheet ${quote(name)} is too large`, hint),
    );
  }
  const rows = Array.from({ length: height }, () => new Array<Cell>(width).fill(''));
  for (const { r, c, cell } of filled) rows[r][c] = cell;
  const locate = (row: number, column: number) => {
    const [r, c] = [row + area.s.r, column + area.s.c];
    return {
      span: spanAt(file, r + 1, c + 1),
      place: ` at ${utils.encode_cell({ r, c })} of sheet ${quote(name)}`,
    };
  };
  const sheets = [name, ...book.SheetNames.filter((other) => other !== name)];
  return tableOfGrid({ file, rows, locate, sheets }, options);
}

function open(bytes: Uint8Array, file: string, zipped: boolean): WorkBook {
  let detail = 'it is damaged, cut short or not a spreadsheet';
  try {
    const settings = { cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
    const book = read(zipped ? stored(bytes) : bytes, { type: 'array', ...settings });
    if (book.SheetNames.length > 0 && book.SheetNames.every((name) => typeof name === 'string')) return book;
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) detail = 'it is protected by a password';
  }
  throw new ModelError(unreadableDataFile(startOf(file), 'workbook', detail));
}

/** SheetJS can loop for ever on a damaged deflate stream, so it is given the archive uncompressed. */
function stored(bytes: Uint8Array): Uint8Array {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter: ({ originalSize }) => {
      if ((total += originalSize) > MOST_UNZIPPED_BYTES) throw new RangeError('archive too large');
      return true;
    },
  });
  const copy = zipSync(parts, { level: 0 });
  const [wanted, found] = [checksums(bytes), checksums(copy)];
  if (![...found].every((sum) => wanted.has(sum))) throw new RangeError('checksum differs');
  return copy;
}

/** The CRC-32 of every file, as the archive's central directory records it (PKWARE APPNOTE 4.3.12). */
function checksums(archive: Uint8Array): Set<number> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const sums = new Set([0]);
  for (let at = 0; at + 20 <= archive.length; at++) {
    if (view.getUint32(at) === 0x504b0102) sums.add(view.getUint32(at + 16));
  }
  return sums;
}

function sheetName(names: string[], wanted: string | number | undefined, file: string): string {
  if (wanted === undefined) return names[0];
  const text = String(wanted).trim();
  const name =
    (typeof wanted === 'string' &&
      names.find((other) => other.trim().toLowerCase() === text.toLowerCase())) ||
    names[Number(text) - 1];
  if (name !== undefined) return name;
  throw new ModelError(badDataOption(startOf(file), 'xls_sheet', text, namesOf(names, 'or')));
}

function areaOf(range: string | undefined, file: string): Range {
  if (range === undefined) return { s: { r: 0, c: 0 }, e: { r: Infinity, c: Infinity } };
  const plain = range.replace(/[$\s]/g, '').toUpperCase();
  const area = /^[A-Z]{1,3}[1-9]\d*:[A-Z]{1,3}[1-9]\d*$/.test(plain) && utils.decode_range(plain);
  if (area && area.s.r <= area.e.r && area.s.c <= area.e.c) return area;
  throw new ModelError(badDataOption(startOf(file), 'xls_range', range, 'two corners, as in B2:D200'));
}

/** The code of `#N/A`, which alone among a sheet's errors means a missing value. */
const NOT_AVAILABLE = 0x2a;

function cellOf({ t: type, v: value, z: format, f: formula }: CellObject, from1904: boolean): Cell {
  if (type === 'e') return value === NOT_AVAILABLE ? '#N/A' : '#ERROR';
  // A formula that was never calculated has no value.
  if (type === 'z' || value === undefined) return formula ? `=${formula}` : '';
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'number') return String(value).trim();
  const date =
    typeof format === 'string' && SSF.is_date(format) && SSF.parse_date_code(value, { date1904: from1904 });
  return date ? `${date.y}-${String(date.m).padStart(2, '0')}-${String(date.d).padStart(2, '0')}` : value;
}
