import type { Span } from '../../grammar/index.js';
import type { Options } from '../check/options.js';
import { fileAmbiguous, fileNotFound } from '../diagnostics/data.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import type { FileAccess } from '../workspace/files.js';
import type { Workspace } from '../workspace/workspace.js';
import { readTable } from './read-table.js';
import type { Table } from './table.js';

export const EXTENSIONS = ['.m', '.mat', '.csv', '.xlsx', '.xls'];

/** Whether the command has data, from `--data`, its own `datafile` or a `data` statement. */
export function hasData(workspace: Workspace, options: Options): boolean {
  return dataPath(workspace, options) !== undefined;
}

function dataPath(
  { data, options: { dataFile } }: Workspace,
  options: Options,
): { path: string; span: Span } | undefined {
  const named = options.has('datafile') ? options.text('datafile') : data?.text('file');
  const span = options.has('datafile') || !data ? options.span('datafile') : data.span('file');
  const path = dataFile ?? named;
  return path === undefined ? undefined : { path, span };
}

/** The command's data file. Options of the command come before those of `data`. */
export async function openData(workspace: Workspace, options: Options): Promise<Table | undefined> {
  const source = dataPath(workspace, options);
  if (!source) return undefined;
  const { files, data, program } = workspace;
  const table = await openTable(
    files,
    { ...source, from: workspace.options.dataFile === undefined ? program.file : '' },
    data ? options.over(data) : options,
  );
  const { file, rows, names, warnings, start = workspace.firstDate } = table;
  return { file, rows, names, warnings, start, column: (name) => table.column(name) };
}

export function openTable(
  files: FileAccess,
  { path, from, span }: { path: string; from: string; span: Span },
  options: Options,
): Promise<Table> {
  const { file, bytes } = findFile(files, path, from, span, EXTENSIONS);
  const sheet = options.value('xls_sheet');
  return readTable(bytes, file, {
    sheet: sheet?.kind === 'number' ? sheet.value : options.text('xls_sheet'),
    range: options.text('xls_range'),
    separator: options.text('separator'),
    decimal: options.text('decimal'),
    encoding: options.text('encoding'),
    dateFormat: options.text('date_format'),
    scenario: options.text('scenario'),
    readSibling: (name) => files.read(name, file)?.bytes,
  });
}

/** Dynare files name their data without an extension. */
function findFile(files: FileAccess, path: string, from: string, span: Span, extensions: readonly string[]) {
  const hasExtension = /\.[a-z]\w{0,3}$/i.test(path);
  const exact = hasExtension ? files.read(path, from) : undefined;
  const found = exact ? [exact] : extensions.flatMap((extension) => files.read(path + extension, from) ?? []);
  if (found.length > 1)
    throw new ModelError(
      fileAmbiguous(
        span,
        path,
        found.map(({ file }) => file),
      ),
    );
  const only = found[0] ?? files.read(path, from);
  if (!only) throw new ModelError(fileNotFound(span, path, hasExtension ? [] : extensions));
  return only;
}
