import { type Files, isModelFile, isViewsFile } from '../files/files.js';

/** A workspace may be a whole home folder, so the search stops at whichever of these comes first. */
const MOST_FOLDERS = 1500;
const MOST_FILES = 1000;
const DEEPEST = 6;

const SKIPPED_FOLDER = /^[.+]|^node_modules$|\.results$/;

/** The model and views files that the server knows of. */
export class Search {
  readonly found = new Set<string>();
  private roots: string[] = [];
  private readonly listed = new Set<string>();
  private hasSearchedRoots = false;

  constructor(private readonly files: Files) {}

  setRoots(roots: readonly string[]): void {
    this.roots = roots.filter((root) => this.files.isOnDisk(root));
    this.hasSearchedRoots = false;
  }

  get folders(): readonly string[] {
    return this.roots;
  }

  /** Covers the workspace, and this file's folder and the one above, which may lie outside it. */
  cover(file: string): void {
    if (!this.hasSearchedRoots) this.searchRoots();
    if (!this.files.isOnDisk(file)) return;
    const { path } = this.files.disk;
    for (const folder of [path.dirname(file), path.dirname(path.dirname(file))]) {
      if (!this.listed.has(folder)) this.list(folder);
    }
  }

  /** Takes note that a file or a folder has come or gone. */
  update(file: string): void {
    this.listed.delete(file);
    if (!isModelFile(file) && !isViewsFile(file)) return;
    if (this.files.open.has(file) || this.files.disk.has(file)) this.found.add(file);
    else this.found.delete(file);
  }

  /** Breadth first, so that what is left out is what lies deepest. */
  private searchRoots(): void {
    this.hasSearchedRoots = true;
    const queue = this.roots.map((folder) => ({ folder, depth: 0 }));
    for (const [index, { folder, depth }] of queue.entries()) {
      if (index >= MOST_FOLDERS || this.found.size >= MOST_FILES) return;
      for (const inner of this.list(folder))
        if (depth < DEEPEST) queue.push({ folder: inner, depth: depth + 1 });
    }
  }

  /** Notes the folder's files, and returns its folders. */
  private list(folder: string): string[] {
    const { disk } = this.files;
    this.listed.add(folder);
    const entries = disk.list(folder);
    const models = entries.filter(
      ({ name, isFolder }) => !isFolder && (isModelFile(name) || isViewsFile(name)),
    );
    for (const { name } of models.slice(0, MOST_FILES))
      this.found.add(this.files.named(disk.path.join(folder, name)));
    return entries
      .filter(({ name, isFolder }) => isFolder && !SKIPPED_FOLDER.test(name))
      .map(({ name }) => disk.path.join(folder, name));
  }
}
