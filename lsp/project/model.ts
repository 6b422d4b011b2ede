import { describeSyntaxProblem, type Diagnostic, openWorkspace, type Program } from '../../compiler/index.js';
import { parse, type StatementSpec } from '../../grammar/index.js';
import { type Files, isModelFile, isViewsFile } from '../files/files.js';
import { markNames } from '../names/mark.js';
import { Source } from '../text/source.js';
import { locateInclude, type Reach } from './includes.js';

/** One model as its files stand now: parsed and checked, but not solved. */
export class Model {
  /** The model file, then what it includes, then its views files. */
  readonly files: readonly string[];
  readonly program: Program;
  private scanned?: Map<string, Source>;

  constructor(
    private readonly access: Files,
    readonly file: string,
    private readonly reach: Reach,
    /** The views files that it does not include. */
    readonly views: readonly string[],
  ) {
    this.files = [...reach.files, ...views];
    const viewFiles = views.map((views) => ({ file: views, text: access.text(views) ?? '' }));
    const options = { files: access, viewFiles, checksOnly: true };
    this.program = openWorkspace(access.text(file) ?? '', file, options).program;
  }

  /** Whether this is only a views file or a fragment whose model was not found. */
  get isStray(): boolean {
    if (isViewsFile(this.file)) return true;
    return this.access.isOnDisk(this.file) && !isModelFile(this.file) && !this.program.checked;
  }

  /** Without its model, only a file's syntax can be judged. */
  get diagnostics(): readonly Diagnostic[] {
    if (!this.isStray) return this.program.diagnostics;
    return parse(this.access.text(this.file) ?? '', this.file).problems.map(describeSyntaxProblem);
  }

  get sources(): Source[] {
    return [...this.scan().values()];
  }

  source(file: string): Source {
    return this.scan().get(file) ?? new Source(file, this.access.text(file) ?? '');
  }

  locateInclude(name: string, from: string): string | undefined {
    return locateInclude(this.access, name, from, this.file, this.reach.searchPaths);
  }

  /** An included file starts inside whatever block or list its directive stands in. */
  private scan(): Map<string, Source> {
    if (this.scanned) return this.scanned;
    const scanned = new Map<string, Source>();
    const starts = new Map<string | undefined, StatementSpec | undefined>();
    const isDeclared = (name: string) => this.program.symbols.get(name) !== undefined;
    for (const file of this.files) {
      const source = new Source(file, this.access.text(file) ?? '', isDeclared, starts.get(file));
      scanned.set(file, source);
      for (const { name, token } of source.includes) {
        starts.set(this.locateInclude(name, file), source.enclosing(token.start));
      }
    }
    markNames(this.program, scanned);
    return (this.scanned = scanned);
  }
}
