import Papa from 'papaparse';
import { badDataOption, guessedDataEncoding, unreadableDataFile } from '../../diagnostics/data-files.js';
import { ModelError } from '../../diagnostics/diagnostic.js';
import { detectText } from '../decode-text.js';
import type { Table, TableOptions } from '../table.js';
import { spanAt, startOf } from './columns.js';
import { kindOf, type Grid } from './grid/cells.js';
import { tableOfGrid } from './grid/table.js';

/** In order of preference. A space stands for any run of spaces and tabs. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_ROWS = 200;
/** The first line that Excel understands as naming the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/im;
const COMMENT_LINE = /^[ \t]*(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;

interface Row {
  readonly cells: string[];
  readonly offset: number;
  readonly unclosed: boolean;
}

export function readDelimited(bytes: Uint8Array, file: string, options: TableOptions): Table {
  const decoded = detectText(bytes, options.encoding, file);
  // Some old programs end a file with Ctrl-Z, and some double the carriage return.
  let text = decoded.text.replace(/\r\r\n|\r\n?/g, '\n');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  refuseOtherContent(text, file);
  const declared = SEPARATOR_LINE.exec(text.split('\n', 1)[0]);
  if (declared) text = text.slice(declared[0].length);
  const separator =
    chosenSeparator(options.separator, file) ?? declared?.[1] ?? detectSeparator(text, options.decimal);
  const table = tableOfGrid(gridOf(text, separator, file), options);
  const doubtful = decoded.guessed && table.names.find((name) => /[^ -~]/.test(name));
  if (!doubtful) return table;
  return { ...table, warnings: [...table.warnings, guessedDataEncoding(startOf(file), doubtful)] };
}

function refuseOtherContent(text: string, file: string): void {
  const refuse = (detail: string) => {
    throw new ModelError(unreadableDataFile(startOf(file), 'data file', detail));
  };
  if (text.trim() === '') refuse('it is empty');
  if (text.includes('\0')) refuse('it is neither text nor a workbook nor a .mat file');
  if (/^\s*<(?:[!?]|html|table)/i.test(text)) refuse('it is a web page or XML');
}

function chosenSeparator(option: string | undefined, file: string): string | undefined {
  if (option === undefined) return undefined;
  const names = new Map(Object.entries({ tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' }));
  const separator = names.get(option.toLowerCase()) ?? option;
  if (/^[^\w"\r\n.+-]$/.test(separator)) return separator;
  throw new ModelError(
    badDataOption(startOf(file), 'separator', option, "one mark such as ';', 'tab' or 'space'"),
  );
}

/** The separator that leaves the largest share of cells readable as numbers or dates. */
function detectSeparator(text: string, decimal?: string): string {
  // Commas can serve both ends only where cells are quoted.
  const barred = decimal === ',' && !text.includes('"') ? ',' : undefined;
  let [best, bestShare] = [barred ? ';' : ',', -1];
  for (const separator of SEPARATORS.filter((other) => other !== barred)) {
    const rows = split(text, separator, SAMPLE_ROWS).map((row) => row.cells);
    const filled = rows.filter((cells) => cells.some((cell) => /\d/.test(cell)));
    const divided = filled.filter((cells) => cells.length > 1);
    // Spaces also occur inside dates and numbers, so they are a last resort.
    if (separator === ' ' && (bestShare > 0 || divided.length <= filled.length / 2)) break;
    const kinds = divided.flat().map(kindOf);
    const values = kinds.filter((kind) => kind === 'value').length;
    const share =
      values / (values + kinds.filter((kind) => kind === 'text').length + filled.length - divided.length);
    // Decimal commas split into readable halves, so the comma must win clearly.
    if (share > (bestShare > 0 && separator === ',' ? 1.5 * bestShare : Math.max(bestShare, 0))) {
      [best, bestShare] = [separator, share];
    }
  }
  return best;
}

function split(text: string, separator: string, preview = 0): Row[] {
  const rows: Row[] = [];
  let offset = 0;
  if (separator === ' ') {
    for (const line of text.split('\n', preview || undefined)) {
      rows.push({ cells: (line.match(/"[^"]*"|[^ \t]+/g) ?? []).map(unquoted), offset, unclosed: false });
      offset += line.length + 1;
    }
    return rows;
  }
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    preview,
    fastMode: false,
    step: ({ data, errors, meta }) => {
      // A stray quote that swallows line ends would swallow observations.
      const unclosed = errors.length > 0 && data.some((cell) => cell.includes('\n'));
      rows.push({ cells: data.map(unquoted), offset, unclosed });
      offset = meta.cursor;
    },
  });
  return rows;
}

/** Papa Parse keeps quotes that follow a space, single quotes, and Excel's `="..."`. */
function unquoted(cell: string): string {
  const text = cell.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').trim();
  return /^(?:=?".*"|'.*')$/.test(text) ? text.slice(text[0] === '=' ? 2 : 1, -1).trim() : text;
}

function gridOf(text: string, separator: string, file: string): Grid {
  const all = split(text, separator);
  const isComment = (row: Row) => COMMENT_LINE.test(text.slice(row.offset, row.offset + 20));
  // NumPy writes the header as a comment, and a row that holds numbers is not dropped unseen.
  const isNote = (row: Row) => isComment(row) && row.cells.filter(Boolean).length < 2;
  const rows = all.filter((row) => !isNote(row) || /^#[^ ]*$/.test(row.cells[0]));
  const locate = (row: number, column: number) => {
    const { cells, offset } = rows[row] ?? { cells: [], offset: 0 };
    let at = offset;
    cells.slice(0, column + 1).forEach((cell, k) => {
      const found = text.indexOf(cell, at);
      if (found >= 0 && !cell.includes('"')) at = found + (k < column ? cell.length + 1 : 0);
    });
    const lines = text.slice(0, at).split('\n');
    return {
      span: spanAt(file, lines.length, lines[lines.length - 1].length + 1, cells[column]?.length),
      place: '',
    };
  };
  const broken = rows.findIndex((row) => row.unclosed);
  if (broken >= 0) {
    const hint = 'Close the quotation mark, or remove it.';
    throw new ModelError(
      unreadableDataFile(locate(broken, 0).span, 'row', 'a quotation mark is not closed', hint),
    );
  }
  return { file, separator, rows: rows.map((row) => row.cells), locate };
}
