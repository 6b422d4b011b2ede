import {
  decodeFit,
  decodeText,
  diagnosticsOf,
  type FileAccess,
  type Fit,
  fitIsCurrent,
  type OpenOptions,
  openWorkspace,
  type Workspace,
} from '../../compiler/index.js';
import type { Disk } from '../files/disk.js';
import { Files } from '../files/files.js';
import type { FitState } from '../protocol.js';
import type { ModelInput } from './tasks.js';

/** A task's view of the files, which remembers what it looked for. */
export class TaskFiles implements FileAccess {
  readonly sought = new Set<string>();
  private readonly files: Files;

  constructor(
    private readonly input: ModelInput,
    disk: Disk,
  ) {
    this.files = new Files(disk, input.open);
  }

  read(name: string, from: string): ReturnType<FileAccess['read']> {
    const file = this.files.resolve(name, from);
    if (file !== undefined) this.sought.add(file);
    return this.files.read(name, from);
  }

  open(options: OpenOptions = {}): Workspace {
    const { file, views } = this.input;
    const viewFiles = views.map((views) => ({ file: views, text: this.files.text(views) ?? '' }));
    return openWorkspace(this.files.text(file) ?? '', file, { ...options, files: this, viewFiles });
  }

  /** Of the fits that the command line would look for, the first that is current, or else the first. */
  async storedFit(fresh: () => Workspace): Promise<{ state: FitState; fit?: Fit }> {
    const { file } = this.input;
    const { name } = this.files.disk.path.parse(file);
    let stale: Fit | undefined;
    for (const place of [`${name}.results/fit.json`, `${name}.fit.json`]) {
      const found = this.read(place, file);
      const fit = found && (await unlessFaulty(() => decodeFit(decodeText(found.bytes), found.file)));
      if (fit && (await unlessFaulty(() => fitIsCurrent(fresh(), fit)))) return { state: 'current', fit };
      stale ??= fit;
    }
    return stale ? { state: 'stale', fit: stale } : { state: 'none' };
  }
}

/** For extras, whose faults in the model are reported elsewhere. */
export async function unlessFaulty<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}
