import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  DATA_EXTENSIONS,
  decodeText,
  type Diagnostic,
  fileNotFound,
  ModelError,
  openWorkspace,
  topOf,
  viewsFileEmpty,
  type Workspace,
} from '../../compiler/index.js';
import { describeFileError, DISK, readIfPresent } from '../files/access.js';
import { OutputBatch } from '../files/atomic.js';
import type { Printer } from '../terminal/printer.js';
import type { Flags } from './flags.js';
import { decidingFlags, recallFlags } from './recall.js';

const DEFAULT_SEED = 1;

/** One command on one model file. */
export class Job {
  readonly workspace: Workspace;
  /** The model file, with `.mod` supplied where the user left it out. */
  readonly file: string;
  readonly name: string;
  readonly flags: Flags;
  readonly defaultFolder: string;
  readonly folder: string;
  readonly threads: number;

  /** With `recalls`, flags that are not given are those of the scenario set in the output folder. */
  constructor(
    given: string,
    typed: Flags,
    readonly printer: Printer,
    recalls = false,
  ) {
    const { file, bytes } = readModel(given);
    this.file = file;
    this.name = path.parse(file).name;
    this.defaultFolder = path.join(path.dirname(file), `${this.name}.results`);
    this.folder = typed.out ?? this.defaultFolder;
    this.flags = recalls ? { ...this.recall(typed), ...typed } : typed;
    const { threads, views, define, set, data } = this.flags;
    this.threads = threads ?? os.availableParallelism();
    if (data !== undefined) requireData(data);
    const viewFiles = views?.map(readViews) ?? [];
    this.workspace = openWorkspace(decodeText(bytes, undefined, file), file, {
      files: DISK,
      viewFiles,
      defines: define,
      set,
      dataFile: data,
    });
    for (const empty of viewFiles.filter(({ text }) => text.trim() === ''))
      this.workspace.report(viewsFileEmpty(topOf(empty.file), empty.file));
    for (const message of this.workspace.program.messages) printer.say(message);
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

  private recall(typed: Flags): Flags {
    const recalled = recallFlags(this.file, this.folder, typed);
    const words = decidingFlags(recalled, '.');
    if (words.length > 0) this.printer.say(`As for the scenarios in ${this.folder}: ${words.join(' ')}\n`);
    return recalled;
  }
}

function notFound(file: string, hint: string): ModelError {
  return new ModelError({ ...fileNotFound(topOf(file), file), hint });
}

function requireData(file: string): void {
  if (!['', ...DATA_EXTENSIONS].some((extension) => fs.existsSync(file + extension)))
    throw notFound(file, 'Check the name given to --data, which is found from the current folder.');
}

function readViews(given: string): { file: string; text: string } {
  const file = path.normalize(given);
  const bytes = readIfPresent(file);
  if (!bytes)
    throw notFound(file, 'Check the name given to --views, which is found from the current folder.');
  return { file, text: decodeText(bytes, undefined, file) };
}

function readModel(given: string): { file: string; bytes: Uint8Array } {
  for (const file of [given, `${given}.mod`, path.join(given, 'model.mod')]) {
    const bytes = readIfPresent(file);
    if (bytes) return { file, bytes };
  }
  throw notFound(given, "Check the name, or start from a library model with 'saddlepath init'.");
}
