import { URI } from 'vscode-uri';
import { decodeText, type FileAccess } from '../../compiler/index.js';
import type { Disk } from './disk.js';

/**
 * The disk, with the editor's unsaved texts laid over it. A file is named by its path, or by its uri if it has no
 * path, and always in the same spelling, so that names can be compared.
 */
export class Files implements FileAccess {
  private readonly spellings = new Map<string, string>();
  private readonly uris = new Map<string, string>();

  constructor(
    readonly disk: Disk,
    /** The texts of the open documents, by file. */
    readonly open = new Map<string, string>(),
  ) {
    for (const file of open.keys()) this.named(file);
  }

  /** Clients differ in how they spell a uri, so each gets its own spelling back. */
  fileOf(uri: string): string {
    if (!/^file:/i.test(uri)) return uri;
    const file = this.named(this.disk.path.normalize(URI.parse(uri).fsPath));
    this.uris.set(file, uri);
    return file;
  }

  uriOf(file: string): string {
    if (!this.isOnDisk(file)) return file;
    return this.uris.get(this.named(file)) ?? URI.file(file.replaceAll(this.disk.path.sep, '/')).toString();
  }

  isOnDisk(file: string): boolean {
    return this.disk.path.isAbsolute(file);
  }

  /** The file that `name` means in `from`, whether or not it exists. An untitled document has no neighbours. */
  resolve(name: string, from: string): string | undefined {
    const { path } = this.disk;
    const portable = name.replaceAll('\\', '/');
    if (path.isAbsolute(portable)) return this.named(path.normalize(portable));
    return this.isOnDisk(from) ? this.named(path.join(path.dirname(from), portable)) : undefined;
  }

  find(name: string, from: string): string | undefined {
    const file = this.resolve(name, from);
    return file !== undefined && (this.open.has(file) || this.disk.has(file)) ? file : undefined;
  }

  read(name: string, from: string): { file: string; bytes: Uint8Array } | undefined {
    const file = this.resolve(name, from);
    if (file === undefined) return undefined;
    const text = this.open.get(file);
    const bytes = text === undefined ? this.disk.read(file) : new TextEncoder().encode(text);
    return bytes && { file, bytes };
  }

  text(file: string): string | undefined {
    const text = this.open.get(file);
    if (text !== undefined || !this.isOnDisk(file)) return text;
    const bytes = this.disk.read(file);
    return bytes && decodeText(bytes, undefined, file);
  }

  named(file: string): string {
    const key = this.disk.ignoresCase ? file.toLowerCase() : file;
    const known = this.spellings.get(key);
    if (known === undefined) this.spellings.set(key, file);
    return known ?? file;
  }
}

export const isModelFile = (file: string): boolean => /\.(mod|dyn)$/i.test(file);
export const isViewsFile = (file: string): boolean => /\.views$/i.test(file);
