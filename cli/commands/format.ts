import {
  cannotFormat,
  count,
  decodeText,
  type Diagnostic,
  diagnosticsOf,
  fileNotFound,
  ModelError,
  notFormatted,
  topOf,
} from '../../compiler/index.js';
import { format, type Span } from '../../grammar/index.js';
import { describeFileError, readIfPresent } from '../files/access.js';
import { encoderOf, rewriteFile } from '../files/rewrite.js';
import type { Printer } from '../terminal/printer.js';
import type { Flags } from './flags.js';
import { perform } from './perform.js';

/** An included file may have any extension, but spaces and blank lines in these are data. */
const DATA_FILE = /\.(?:csv|tsv|xlsx?|mat|parquet)$/i;

interface Change {
  readonly bytes: Uint8Array;
  readonly firstLine: number;
}

/** Formats each file that it can, reports the others, and returns the exit status. */
export function formatFiles(files: readonly string[], flags: Flags & { check?: boolean }): Promise<number> {
  const diagnostics: Diagnostic[] = [];
  const work = (printer: Printer) => {
    const changed: string[] = [];
    const unchanged: string[] = [];
    for (const file of new Set(files)) {
      try {
        const change = changeTo(file);
        if (change && flags.check) diagnostics.push(notFormatted(placeIn(file, change.firstLine, 1)));
        else if (change) rewriteFile(file, change.bytes);
        if (change) printer.say(flags.check ? file : `Formatted ${file}`);
        (change ? changed : unchanged).push(file);
      } catch (error) {
        diagnostics.push(...diagnosticsOf(describeFileError(error, 'write', file)));
      }
    }
    if (unchanged.length > 0 && !flags.check)
      printer.say(`${count(unchanged.length, 'file')} needed no change.`);
    return { changed, unchanged };
  };
  return perform(flags, work, () => diagnostics);
}

function changeTo(file: string): Change | undefined {
  const bytes = readIfPresent(file);
  if (!bytes) throw new ModelError(fileNotFound(topOf(file), file));
  const text = decodeText(bytes);
  if (DATA_FILE.test(file) || text.includes('\0'))
    throw new ModelError(cannotFormat(topOf(file), 'not-a-model'));
  const result = format(text);
  if (result.kind === 'refused')
    throw new ModelError(cannotFormat(placeIn(file, result.line, result.column), result.reason));
  if (result.text === text) return undefined;
  const encode = encoderOf(text, bytes);
  if (!encode) throw new ModelError(cannotFormat(topOf(file), 'encoding'));
  const [before, after] = [text, result.text].map((version) => version.split(/\r\n?|\n/));
  const differing = before.findIndex((line, index) => line !== after[index]);
  return { bytes: encode(result.text), firstLine: differing < 0 ? before.length : differing + 1 };
}

function placeIn(file: string, line: number, column: number): Span {
  return { file, line, column, endLine: line, endColumn: column };
}
