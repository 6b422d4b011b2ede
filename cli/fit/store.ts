import path from 'node:path';
import { decodeFit, decodeText, encodeFit, type Fit, type FitSettings } from '../../compiler/index.js';
import { row } from '../../runtime/index.js';
import type { Job } from '../commands/job.js';
import { readIfPresent } from '../files/access.js';

/** When a stored fit of the same model and data will do. */
export type Reuse = 'never' | 'same-settings' | 'any-settings';

/** A file's second estimation is stored as `fit-2.json`, and so on. */
function numbered(name: string, extension: string, ordinal: number): string {
  return `${name}${ordinal > 1 ? `-${ordinal}` : ''}.${extension}`;
}

/** Looks in the output folder, then in the default one, then for `NAME.fit.json` beside the model. */
export function findStoredFit(
  job: Job,
  ordinal: number,
  fingerprints: Fit['fingerprints'],
  suits: (stored: FitSettings) => boolean,
): { fit: Fit; file: string } | { stale?: string } {
  const name = numbered('fit', 'json', ordinal);
  const places = [
    path.join(job.folder, name),
    path.join(job.defaultFolder, name),
    path.join(path.dirname(job.file), `${job.name}.${name}`),
  ];
  let stale: string | undefined;
  for (const file of new Set(places)) {
    const bytes = readIfPresent(file);
    if (!bytes) continue;
    const fit = decodeFit(decodeText(bytes), file);
    const changed = (['data', 'model'] as const).find(
      (part) => fit.fingerprints[part] !== fingerprints[part],
    );
    if (!changed && suits(fit.settings)) return { fit, file };
    stale ??= changed
      ? `the ${changed} has changed since ${file} was made`
      : `${file} was made with other settings`;
  }
  return { stale };
}

/** Stores the fit at once, so that a later command's failure does not lose it. Returns the files written. */
export function storeFit(job: Job, ordinal: number, fit: Fit): Promise<string[]> {
  const [fitName, drawsName] = [numbered('fit', 'json', ordinal), numbered('draws', 'csv', ordinal)];
  return job.writing((batch) => {
    batch.write(fitName, encodeFit(fit));
    if (fit.chains.length === 0) batch.remove(drawsName);
    else batch.write(drawsName, drawsAsCsv(fit));
    return fit.chains.length === 0 ? [fitName] : [fitName, drawsName];
  });
}

function drawsAsCsv({ parameters, chains }: Fit): string {
  const header = [
    'chain',
    'draw',
    ...parameters.map(({ name }) => (name.includes(',') ? `"${name}"` : name)),
  ];
  const rows = chains.flatMap(({ draws }, chain) =>
    Array.from({ length: draws.rows }, (_, i) => [chain + 1, i + 1, ...row(draws, i)]),
  );
  return [header, ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}
