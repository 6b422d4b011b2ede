import { Zip, ZipDeflate } from 'fflate';
import type { OutputBatch, OutputStream } from '../files/atomic.js';
import { LARGEST_ZIP_BYTES } from './limits.js';
import { sheetNames } from './names.js';
import type { PathLayout, PathSink } from './sink.js';
import { Spool } from './spool.js';
import {
  numberCell,
  row,
  SHEET_END,
  sheetPath,
  sheetStart,
  textCell,
  workbookParts,
} from './spreadsheet-xml.js';

const FILE = 'paths.xlsx';
const NAMES_SHEET = 'Names';
const CHUNK_CELLS = 2 ** 14;
/** Digits compress little better with more effort. */
const COMPRESSION_LEVEL = 1;

/**
 * `paths.xlsx`: a sheet a variable, a row a path. An archive takes one sheet at a time and a block holds
 * rows of all, so the numbers wait in a spool: the weights, then each variable by row and period.
 */
export function openWorkbook(layout: PathLayout, batch: OutputBatch): PathSink {
  const { variables, paths, periods } = layout;
  const stream = batch.open(FILE);
  const spool = new Spool(batch.directory);
  return {
    write({ scenario, firstPath, weights, values }) {
      const first = scenario * paths + firstPath - 1;
      spool.write(weights, first);
      const series = new Float64Array(weights.length * periods);
      for (let v = 0; v < variables.length; v++) {
        for (let i = 0; i < series.length; i++) series[i] = values[i * variables.length + v];
        spool.write(series, positionOf(layout, v, first));
      }
    },
    finish() {
      try {
        writeArchive(stream, partsOf(layout, spool));
      } finally {
        spool.close();
      }
      stream.close();
      return [FILE];
    },
  };
}

function positionOf({ scenarios, paths, periods }: PathLayout, variable: number, first: number): number {
  const rows = scenarios.length * paths;
  return rows + (variable * rows + first) * periods;
}

type Part = readonly [path: string, pieces: Iterable<string>];

function* partsOf(layout: PathLayout, spool: Spool): Generator<Part> {
  const { variables } = layout;
  const sheets = sheetNames(variables);
  // A workbook needs a sheet, and a reader needs to know what a renamed sheet holds.
  const listsNames = variables.length === 0 || sheets.some((sheet, v) => sheet !== variables[v]);
  const all = listsNames ? sheetNames([...sheets, NAMES_SHEET]) : sheets;
  for (const [path, xml] of workbookParts(all)) yield [path, [xml]];
  for (let v = 0; v < variables.length; v++) yield [sheetPath(v), variableSheet(layout, spool, v)];
  if (!listsNames) return;
  const table = [['sheet', 'variable'], ...sheets.map((sheet, v) => [sheet, variables[v]])];
  const rows = table.map((cells, i) => row(i + 1, cells.map(textCell).join('')));
  yield [sheetPath(variables.length), [sheetStart(table.length, 2), rows.join(''), SHEET_END]];
}

function* variableSheet(layout: PathLayout, spool: Spool, variable: number): Generator<string> {
  const { paths, periods, dates } = layout;
  const rows = layout.scenarios.length * paths;
  const header = [
    ...['scenario', 'path', 'weight'].map(textCell),
    numberCell(0),
    ...Array.from({ length: periods }, (_, t) => (dates ? textCell(dates[t]) : numberCell(t + 1))),
  ];
  yield sheetStart(rows + 1, header.length) + row(1, header.join(''));

  const scenarios = layout.scenarios.map(textCell);
  const timeZero = numberCell(layout.initial[variable]);
  const chunkRows = Math.ceil(CHUNK_CELLS / header.length);
  for (let first = 0; first < rows; first += chunkRows) {
    const weights = new Float64Array(Math.min(chunkRows, rows - first));
    const values = new Float64Array(weights.length * periods);
    spool.read(weights, first);
    spool.read(values, positionOf(layout, variable, first));
    let xml = '';
    weights.forEach((weight, i) => {
      const at = first + i;
      let cells =
        scenarios[Math.floor(at / paths)] + numberCell((at % paths) + 1) + numberCell(weight) + timeZero;
      for (let t = 0; t < periods; t++) cells += numberCell(values[i * periods + t]);
      xml += row(at + 2, cells);
    });
    yield xml;
  }
  yield SHEET_END;
}

function writeArchive(stream: OutputStream, parts: Iterable<Part>): void {
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    if ((size += bytes.length) > LARGEST_ZIP_BYTES) throw new RangeError('the workbook outgrew its estimate');
    stream.write(bytes);
  });
  for (const [path, pieces] of parts) {
    const file = new ZipDeflate(path, { level: COMPRESSION_LEVEL });
    // Archives hold local times, so this gives the same bytes in every time zone.
    file.mtime = new Date(2000, 0, 1, 12);
    zip.add(file);
    for (const piece of pieces) file.push(Buffer.from(piece));
    file.push(new Uint8Array(0), true);
  }
  zip.end();
}
