import path from 'node:path';
import { decodeText } from '../../compiler/index.js';
import type { Results } from '../results/index.js';
import { readIfPresent } from './access.js';

export const RESULTS_FILE = 'results.json';

/** The scenario set that an earlier run left in a folder. */
interface EarlierSet {
  readonly modelFile: string;
  readonly flags: readonly string[];
}

/** Results that cannot be read count as none, since they are about to be replaced or are only a convenience. */
export function findEarlierSet(folder: string): EarlierSet | undefined {
  const bytes = readIfPresent(path.join(folder, RESULTS_FILE));
  if (!bytes) return undefined;
  try {
    const { format, provenance, sections } = JSON.parse(decodeText(bytes)) as Results;
    const hasFiles = sections.some((section) => section.kind === 'scenarios' && section.files.length > 0);
    if (format !== 'saddlepath-results' || !hasFiles) return undefined;
    return { modelFile: provenance.modelFile, flags: [...(provenance.flags ?? [])] };
  } catch {
    return undefined;
  }
}
