import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A file being written piece by piece. Writes block, so a producer cannot outrun the disk. */
export interface OutputStream {
  write(content: string | Uint8Array): void;
  close(): void;
}

/**
 * Files that appear together or not at all. Each is written beside its target under a temporary name,
 * and `commit` renames them, so a failed run leaves earlier results as they were. Errors are Node's own.
 */
export class OutputBatch {
  /** Each target's temporary file, or undefined where the target is to be removed. */
  private readonly pending = new Map<string, string | undefined>();
  private readonly descriptors = new Set<number>();
  private readonly createdFolders: string[] = [];

  constructor(readonly directory: string) {}

  write(name: string, content: string | Uint8Array): void {
    const stream = this.open(name);
    stream.write(content);
    stream.close();
  }

  /** While a stream is open, an interrupt discards the batch before it ends the process. */
  open(name: string): OutputStream {
    const target = this.claim(name);
    this.createFolder(path.dirname(target));
    const temporary = temporaryBeside(target);
    const descriptor = fs.openSync(temporary, 'wx');
    this.pending.set(target, temporary);
    if (this.descriptors.size === 0) for (const signal of INTERRUPTS) process.on(signal, this.interrupt);
    this.descriptors.add(descriptor);
    return {
      write: (content) => fs.writeFileSync(descriptor, content),
      close: () => this.close(descriptor),
    };
  }

  /** Has `commit` remove an earlier run's file, if there is one. */
  remove(name: string): void {
    this.pending.set(this.claim(name), undefined);
  }

  /** If one file cannot be replaced, as when a spreadsheet holds it open, the others are put back. */
  commit(): void {
    const renames: [from: string, to: string][] = [];
    const rename = (from: string, to: string) => {
      fs.renameSync(from, to);
      renames.push([from, to]);
      return to;
    };
    const replaced: string[] = [];
    try {
      for (const descriptor of this.descriptors) this.close(descriptor);
      for (const [target, temporary] of this.pending) {
        if (isFile(target)) replaced.push(rename(target, temporaryBeside(target)));
        if (temporary) rename(temporary, target);
      }
    } catch (error) {
      for (const [from, to] of renames.reverse()) quietly(() => fs.renameSync(to, from));
      this.discard();
      throw error;
    }
    this.pending.clear();
    this.createdFolders.length = 0;
    for (const file of replaced) quietly(() => fs.rmSync(file));
  }

  /** Never throws, and does nothing after `commit`, so it suits a `finally`. */
  discard(): void {
    for (const descriptor of this.descriptors) quietly(() => this.close(descriptor));
    for (const temporary of this.pending.values()) if (temporary) quietly(() => fs.rmSync(temporary));
    this.pending.clear();
    for (const folder of this.createdFolders.splice(0)) quietly(() => fs.rmdirSync(folder));
  }

  /** The target's path. What the batch held for it is dropped. */
  private claim(name: string): string {
    const target = path.resolve(this.directory, name);
    const earlier = this.pending.get(target);
    if (earlier) fs.rmSync(earlier, { force: true });
    return target;
  }

  private createFolder(folder: string): void {
    const missing = [];
    for (let at = folder; !fs.existsSync(at) && at !== path.dirname(at); at = path.dirname(at))
      missing.push(at);
    this.createdFolders.unshift(...missing);
    fs.mkdirSync(folder, { recursive: true });
  }

  private close(descriptor: number): void {
    if (!this.descriptors.delete(descriptor)) return;
    if (this.descriptors.size === 0) for (const signal of INTERRUPTS) process.off(signal, this.interrupt);
    fs.closeSync(descriptor);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };
}

function temporaryBeside(target: string): string {
  return path.join(path.dirname(target), `.${path.basename(target)}.${randomBytes(6).toString('hex')}.tmp`);
}

function isFile(target: string): boolean {
  return fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory() === false;
}

/** For cleaning up, where a second error would hide the first. */
function quietly(action: () => void): void {
  try {
    action();
  } catch {
    return;
  }
}
