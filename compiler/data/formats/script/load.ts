import { ModelError } from '../../../diagnostics/diagnostic.js';
import { decodeText } from '../../decode-text.js';
import type { TableOptions } from '../../table.js';
import { isMatFile } from '../mat/detect.js';
import { readMatVariables } from '../mat/read.js';
import { readNumberRows } from '../mat/text.js';
import type { Workspace } from '../workspace.js';

export interface Loaded {
  /** Absent if the file cannot be found or read. */
  readonly variables?: Workspace;
  /** For a file of bare numbers, the one variable that it makes, which is named after it. */
  readonly only?: string;
}

/** What `load` gives for these words: flags, a file, and perhaps the names wanted from it. */
export function load(words: readonly string[], { readSibling, encoding }: TableOptions): Loaded {
  const [given, ...wanted] = words.filter((word) => !word.startsWith('-'));
  if (given === undefined || words.includes('-regexp') || wanted.some((name) => /\W/.test(name))) return {};
  const extension = /\.\w+$/.exec(given)?.[0].toLowerCase();
  const file = (extension ? [given] : [`${given}.mat`, given]).find((name) => readSibling?.(name)) ?? given;
  const bytes = readSibling?.(file);
  const isText =
    words.includes('-ascii') ||
    !(/\.mat$/i.test(file) || words.includes('-mat') || (bytes && isMatFile(bytes)));
  const stem = given.replace(/^.*[/\\]/, '').replace(/\.\w+$/, '');
  const only = isText ? stem.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'X') : undefined;
  if (!bytes) return {};
  if (only !== undefined) {
    const matrix = readNumberRows(decodeText(bytes, encoding, file));
    return matrix ? { only, variables: new Map([[only, matrix]]) } : { only };
  }
  try {
    const all = [...readMatVariables(bytes, file)];
    return {
      variables: new Map(all.filter(([name]) => wanted.length === 0 || wanted.includes(name.split('.')[0]))),
    };
  } catch (error) {
    if (error instanceof ModelError) return {};
    throw error;
  }
}
