import { type Files, isModelFile, isViewsFile } from '../files/files.js';
import { Source } from '../text/source.js';
import type { Role } from '../text/tokens.js';
import { looseName, type Reach, reachOf } from './includes.js';
import { Model } from './model.js';
import { Search } from './search.js';

const USUAL_MODEL = 'model.mod';

/** Knows which files make up which model, and keeps each model's analysis until one of its files changes. */
export class Project {
  readonly search: Search;
  private readonly reaches = new Map<string, Reach>();
  private readonly models = new Map<string, Model>();
  private readonly declared = new WeakMap<Reach, ReadonlySet<string>>();

  constructor(readonly files: Files) {
    this.search = new Search(files);
  }

  /** A file's text has changed. */
  edited(file: string): void {
    for (const [root, { files }] of this.reaches) if (files.has(file)) this.reaches.delete(root);
    for (const [root, { files }] of this.models) if (files.includes(file)) this.models.delete(root);
  }

  /** A file or a folder may have come or gone, which can change what an include means. */
  moved(path: string): void {
    const inside = (file: string) => file.startsWith(path + this.files.disk.path.sep);
    const known = [...this.search.found, ...[...this.reaches.values()].flatMap(({ files }) => [...files])];
    for (const file of new Set([path, ...known.filter(inside)])) {
      this.search.update(file);
      this.edited(file);
    }
    for (const [root, { wanted }] of this.reaches) if (wanted.has(looseName(path))) this.edited(root);
  }

  /** The model files that a file belongs to, the likeliest first. A file that belongs to none stands for itself. */
  rootsOf(file: string): string[] {
    this.search.cover(file);
    const includers = this.includersOf(file).filter((root) => this.includersOf(root).length === 0);
    if (includers.length > 0) return this.byCloseness(includers, file);
    return [(isViewsFile(file) ? this.modelForViews(file) : undefined) ?? file];
  }

  modelOf(file: string): Model {
    return this.model(this.rootsOf(file)[0]);
  }

  model(root: string): Model {
    const views = isViewsFile(root) ? [] : this.viewsOf(root);
    const known = this.models.get(root);
    if (known && known.views.join('\n') === views.join('\n')) return known;
    const model = new Model(this.files, root, this.reach(root), views);
    this.models.set(root, model);
    return model;
  }

  /** Frees the analyses of all other models. */
  keepOnly(roots: ReadonlySet<string>): void {
    for (const root of this.models.keys()) if (!roots.has(root)) this.models.delete(root);
  }

  private reach(root: string): Reach {
    const reach = this.reaches.get(root) ?? reachOf(this.files, root);
    this.reaches.set(root, reach);
    return reach;
  }

  private includersOf(file: string): string[] {
    return [...this.search.found].filter(
      (other) => other !== file && isModelFile(other) && this.reach(other).files.has(file),
    );
  }

  /** Open models first, then the nearest. */
  private byCloseness(roots: string[], file: string): string[] {
    const { path } = this.files.disk;
    const distance = (root: string) => path.relative(path.dirname(file), root).split(path.sep).length;
    const isOpen = (root: string) => Number(this.files.open.has(root));
    return roots.sort((a, b) => isOpen(b) - isOpen(a) || distance(a) - distance(b) || a.localeCompare(b));
  }

  private beside(file: string, test: (other: string) => boolean): string[] {
    const { path } = this.files.disk;
    const folder = path.dirname(file);
    return [...this.search.found]
      .filter(
        (other) => test(other) && path.dirname(other) === folder && this.includersOf(other).length === 0,
      )
      .sort();
  }

  private viewsOf(root: string): string[] {
    return this.beside(root, isViewsFile).filter((views) => this.modelForViews(views) === root);
  }

  /** Of the models in the folder, the one that declares most of what the views name; `model.mod` wins a tie. */
  private modelForViews(views: string): string | undefined {
    const roots = this.beside(views, isModelFile);
    if (roots.length < 2) return roots.at(0);
    const wanted = [...namesIn(this.files.text(views) ?? '', 'name')];
    const scored = roots.map((root) => {
      const declared = this.declaredBy(this.reach(root));
      const isUsual = this.files.disk.path.basename(root) === USUAL_MODEL;
      return { root, score: 2 * wanted.filter((name) => declared.has(name)).length + Number(isUsual) };
    });
    return scored.reduce((best, next) => (next.score > best.score ? next : best)).root;
  }

  private declaredBy(reach: Reach): ReadonlySet<string> {
    const names =
      this.declared.get(reach) ??
      new Set([...reach.files].flatMap((file) => [...namesIn(this.files.text(file) ?? '', 'declared')]));
    this.declared.set(reach, names);
    return names;
  }
}

function namesIn(text: string, wanted: Role): Set<string> {
  const { code } = new Source('', text);
  return new Set(code.filter(({ role }) => role === wanted).map((token) => token.text));
}
