import path from 'node:path';
import { NumberRowWriter } from '../../runtime/index.js';
import { readIfPresent } from '../files/access.js';
import type { OutputBatch, OutputStream } from '../files/atomic.js';
import { fileNames } from './names.js';
import type { PathLayout, PathSink } from './sink.js';

const FOLDER = 'paths';
const INDEX = `${FOLDER}/index.csv`;
/** The first column of the index. It admits no way out of the folder. */
const LISTED_FILE = /^[\p{L}\p{N}_-]+\/[\p{L}\p{N}_-]+\.csv(?=,)/gmu;

/** As NumberRowWriter rounds. */
const SIGNIFICANT_DIGITS = 12;
/** A path's number, its weight and time zero. */
const LONGEST_PREFIX = 80;

/** `paths/SCENARIO/VARIABLE.csv`: a row a path, a column a period, time zero first. */
export function openWide(layout: PathLayout, batch: OutputBatch): PathSink {
  const { variables, periods } = layout;
  const stems = fileNames(variables);
  const files = fileNames(layout.scenarios).map((folder) => stems.map((stem) => `${folder}/${stem}.csv`));
  const header = `path,weight,${Array.from({ length: periods + 1 }, (_, period) => period).join(',')}\n`;
  const initial = layout.initial.map((value) =>
    Number.isFinite(value) ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : '',
  );
  const writer = new NumberRowWriter([''], periods, LONGEST_PREFIX);
  const row = new Float64Array(periods);
  let streams: OutputStream[] = [];

  removeEarlierFiles(batch);
  batch.write(INDEX, indexOf(layout, files));
  const open = (file: string) => {
    const stream = batch.open(`${FOLDER}/${file}`);
    stream.write(header);
    return stream;
  };
  return {
    write({ scenario, firstPath, weights, values }) {
      if (weights.length === 0) return;
      if (firstPath === 1) streams = files[scenario].map(open);
      const starts = Array.from(weights, (weight, i) => `${firstPath + i},${weight},`);
      streams.forEach((stream, v) => {
        const timeZero = String(initial[v]);
        starts.forEach((start, i) => {
          for (let t = 0; t < periods; t++) row[t] = values[(i * periods + t) * variables.length + v];
          writer.append(start + timeZero, row);
        });
        for (const chunk of writer.take()) stream.write(chunk);
        if (firstPath + weights.length > layout.paths) stream.close();
      });
    },
    finish: () => [INDEX, ...files.flat().map((file) => `${FOLDER}/${file}`)],
  };
}

/** A system that reads the whole folder must not find a scenario or variable of an earlier run. */
export function removeEarlierFiles(batch: OutputBatch): void {
  const index = new TextDecoder().decode(readIfPresent(path.join(batch.directory, INDEX)));
  for (const [file] of index.matchAll(LISTED_FILE)) batch.remove(`${FOLDER}/${file}`);
}

function indexOf({ scenarios, variables, dates }: PathLayout, files: readonly string[][]): string {
  const rows = scenarios.flatMap((scenario, s) =>
    variables.map((variable, v) => [
      files[s][v],
      scenario,
      variable,
      dates?.at(0) ?? '',
      dates?.at(-1) ?? '',
    ]),
  );
  return [['file', 'scenario', 'variable', 'first_date', 'last_date'], ...rows]
    .map((cells) => `${cells.map(textCell).join(',')}\n`)
    .join('');
}

/** RFC 4180, with an apostrophe before whatever a spreadsheet would take for a formula. */
function textCell(text: string): string {
  const inert = /^\s*[-=+@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
