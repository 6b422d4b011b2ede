import os from 'node:os';
import path from 'node:path';
import {
  decodeText,
  type Diagnostic,
  fileNotFound,
  ModelError,
  openWorkspace,
  topOf,
  type Workspace,
} from '../../compiler/index.js';
import { describeFileError, DISK, readIfPresent } from '../files/access.js';
import { OutputBatch } from '../files/atomic.js';
import type { Printer } from '../terminal/printer.js';
import type { Flags } from './flags.js';

const DEFAULT_SEED = 1;

/** One command on one model file. */
export class Job {
  readonly workspace: Workspace;
  /** The model file, with `.mod` supplied where the user left it out. */
  readonly file: string;
  readonly name: string;
  readonly threads: number;

  constructor(
    given: string,
    readonly flags: Flags,
    readonly printer: Printer,
  ) {
    const { file, bytes } = readModel(given);
    this.file = file;
    this.name = path.parse(file).name;
    this.threads = flags.threads ?? os.availableParallelism();
    this.workspace = openWorkspace(decodeText(bytes, undefined, file), file, {
      files: DISK,
      viewFiles: flags.views?.map(readViews),
      defines: flags.define,
      set: flags.set,
      dataFile: flags.data && path.resolve(flags.data),
    });
    for (const message of this.workspace.program.messages) printer.say(message);
  }

  get defaultFolder(): string {
    return path.join(path.dirname(this.file), `${this.name}.results`);
  }

  get folder(): string {
    return this.flags.out ?? this.defaultFolder;
  }

  /** The flag, then the command's own option, then `set_dynare_seed`. */
  seed(option?: number): number {
    return this.flags.seed ?? option ?? this.workspace.seed ?? DEFAULT_SEED;
  }

  diagnostics(): Diagnostic[] {
    return [...this.workspace.program.diagnostics, ...this.workspace.diagnostics()];
  }

  /** The files that `work` adds to the batch appear together once it succeeds, or not at all. */
  async writing<T>(work: (batch: OutputBatch) => T | Promise<T>): Promise<T> {
    const batch = new OutputBatch(this.folder);
    try {
      const result = await work(batch);
      batch.commit();
      return result;
    } catch (error) {
      throw describeFileError(error, 'write', this.folder);
    } finally {
      batch.discard();
    }
  }
}

function readViews(given: string): { file: string; text: string } {
  const file = path.normalize(given);
  const bytes = readIfPresent(file);
  if (!bytes)
    throw new ModelError({ ...fileNotFound(topOf(file), file), hint: 'Check the name given to --views.' });
  return { file, text: decodeText(bytes, undefined, file) };
}

function readModel(given: string): { file: string; bytes: Uint8Array } {
  for (const file of [given, `${given}.mod`, path.join(given, 'model.mod')]) {
    const bytes = readIfPresent(file);
    if (bytes) return { file, bytes };
  }
  throw new ModelError({
    ...fileNotFound(topOf(given), given),
    hint: "Check the name, or start from a library model with 'saddlepath init'.",
  });
}
