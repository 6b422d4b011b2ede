import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError, listOf, ModelError, quote, topOf } from '../../compiler/index.js';
import { describeFileError } from '../files/access.js';
import { OutputBatch } from '../files/atomic.js';
import type { Printer } from '../terminal/printer.js';
import type { Flags } from './flags.js';
import { UsageError } from './usage.js';

/** The bundle stands in `dist/`, beside `models/`. */
const LIBRARY = fileURLToPath(new URL('../models', import.meta.url));

export function init(model: string, flags: Flags, printer: Printer): object {
  const available = fs
    .readdirSync(LIBRARY)
    .filter((name) => fs.existsSync(path.join(LIBRARY, name, 'model.mod')));
  if (!available.includes(model))
    throw new UsageError(`The library has no model ${quote(model)}. It has ${listOf(available)}.`);
  const folder = flags.out ?? model;
  const names = fs
    .readdirSync(path.join(LIBRARY, model), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
  const files = names.map((name) => path.join(folder, name));
  const taken = files.find((file) => fs.existsSync(file));
  if (taken)
    throw new ModelError({
      ...fileError(topOf(taken), `${taken} already exists, so nothing was copied.`),
      hint: 'Choose another folder with --out DIR.',
    });

  const batch = new OutputBatch(folder);
  try {
    for (const name of names) batch.write(name, fs.readFileSync(path.join(LIBRARY, model, name)));
    batch.commit();
  } catch (error) {
    throw describeFileError(error, 'write', folder);
  } finally {
    batch.discard();
  }
  printer.say(`Copied ${model} to ${folder}. Next:\n\n  saddlepath run ${path.join(folder, 'model.mod')}`);
  return { files };
}
