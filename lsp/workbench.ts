import type { TextDocumentContentChangeEvent, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Diagnostic } from '../compiler/index.js';
import { Checker, type CheckerEvents } from './background/checker.js';
import type { Threads } from './background/threads.js';
import type { Files } from './files/files.js';
import type { Model } from './project/model.js';
import { Project } from './project/project.js';
import { applyChange } from './text/edits.js';
import type { Source } from './text/source.js';

/** A file that many models include is checked in this many of them. */
const MOST_MODELS_A_FILE = 4;
/** Long enough to take in a burst of edits as one. A model that is slow to read waits as long as its reading took. */
const SHORTEST_DELAY_MS = 2;
const LONGEST_DELAY_MS = 500;
const NOTICEABLE_MS = 150;

export interface WorkbenchEvents extends CheckerEvents {
  /** All the diagnostics there are, by file; an open file is always among them. */
  diagnosed(byFile: ReadonlyMap<string, readonly Diagnostic[]>): void;
  failed(error: unknown): void;
}

/** A document with all that is known about it. */
export interface Document {
  readonly workbench: Workbench;
  readonly model: Model;
  readonly source: Source;
  /** Absent unless one of the model's files is open. */
  readonly checker?: Checker;
}

/** The open documents, and the checking of the models that they belong to. */
export class Workbench {
  readonly project: Project;
  private readonly checkers = new Map<string, Checker>();
  private timer?: NodeJS.Timeout;
  private delay = SHORTEST_DELAY_MS;

  constructor(
    readonly files: Files,
    readonly threads: Threads,
    private readonly events: WorkbenchEvents,
  ) {
    this.project = new Project(files);
  }

  open(file: string, text: string): void {
    this.files.open.set(file, withoutMark(text));
    this.moved(file);
  }

  change(file: string, changes: readonly TextDocumentContentChangeEvent[]): void {
    for (const change of changes) {
      const before = this.files.open.get(file);
      if (before === undefined) return;
      const { text, edit } = applyChange(file, before, change);
      this.files.open.set(file, withoutMark(text));
      for (const checker of this.checkers.values()) checker.follow(edit);
    }
    this.project.edited(file);
    this.outdate(file);
  }

  close(file: string): void {
    this.files.open.delete(file);
    this.moved(file);
  }

  /** A file has been made, changed or removed on the disk. */
  changedOnDisk(file: string, isNewOrGone: boolean): void {
    if (this.files.open.has(file)) return;
    if (isNewOrGone) this.project.moved(file);
    else this.project.edited(file);
    for (const [root, { sought }] of this.checkers) if (sought.includes(file)) this.project.edited(root);
    this.outdate(file);
  }

  setFolders(folders: readonly string[]): void {
    this.project.search.setRoots(folders);
    this.schedule();
  }

  modelOf(uri: string): { model: Model; checker?: Checker } {
    if (this.timer) this.refresh();
    const model = this.project.modelOf(this.files.fileOf(uri));
    return { model, checker: this.checkers.get(model.file) };
  }

  document({ uri }: TextDocumentIdentifier): Document {
    const found = this.modelOf(uri);
    return { workbench: this, ...found, source: found.model.source(this.files.fileOf(uri)) };
  }

  stop(): void {
    clearTimeout(this.timer);
    for (const checker of this.checkers.values()) checker.cancel();
    this.threads.stop();
  }

  private moved(file: string): void {
    this.project.moved(file);
    this.outdate(file);
  }

  private outdate(file: string): void {
    for (const checker of this.checkers.values()) if (checker.model?.files.includes(file)) checker.cancel();
    this.schedule();
  }

  private schedule(): void {
    this.timer ??= setTimeout(() => this.refresh(), this.delay);
  }

  private refresh(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const started = performance.now();
    const open = [...this.files.open.keys()];
    const roots = new Set(
      open.flatMap(
        (file) => this.guarded(() => this.project.rootsOf(file).slice(0, MOST_MODELS_A_FILE)) ?? [],
      ),
    );
    this.project.keepOnly(roots);
    for (const [root, checker] of this.checkers) {
      if (roots.has(root)) continue;
      checker.cancel();
      this.checkers.delete(root);
    }
    for (const root of roots) this.guarded(() => this.check(root));
    this.publish();
    const took = performance.now() - started;
    this.delay = took < NOTICEABLE_MS ? SHORTEST_DELAY_MS : Math.min(took, LONGEST_DELAY_MS);
  }

  private check(root: string): void {
    const model = this.project.model(root);
    const checker =
      this.checkers.get(root) ??
      new Checker(root, this.threads, this.files.open, {
        paused: (paused) => this.events.paused(paused),
        found: () => {
          if (!this.timer) this.publish();
          this.events.found();
        },
      });
    this.checkers.set(root, checker);
    if (checker.model !== model) checker.start(model);
  }

  private publish(): void {
    const byFile = new Map<string, Diagnostic[]>([...this.files.open.keys()].map((file) => [file, []]));
    for (const checker of this.checkers.values()) {
      for (const diagnostic of checker.model ? checker.all(checker.model) : []) {
        const file = this.files.named(diagnostic.span.file);
        const list = byFile.get(file) ?? [];
        list.push(diagnostic);
        byFile.set(file, list);
      }
    }
    this.events.diagnosed(byFile);
  }

  /** One model that trips the server must not cost the others their diagnostics. */
  private guarded<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.events.failed(error);
      return undefined;
    }
  }
}

/** The compiler gives a byte order mark no column, but a client that sends one counts it. */
function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, ' ');
}
