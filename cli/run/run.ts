import {
  currentValue,
  describePoint,
  type Fit,
  type Observed,
  type Workspace,
} from '../../compiler/index.js';
import type { Job } from '../commands/job.js';
import type { OutputBatch } from '../files/atomic.js';
import type { Reuse } from '../fit/store.js';
import type { Provenance, Section } from '../results/index.js';
import { describeModel } from './description.js';

/** A standard deviation is kept as a variance, and comes back with this much error. */
const ROUNDING = 1e-14;

export type Page = 'report.html' | 'estimation.html' | 'explanation.html';

/** The last estimation, for the commands after it. */
export interface Estimate {
  readonly fit: Fit;
  readonly observed: Observed;
}

/** What the commands of one run have produced so far. */
export class Run {
  readonly workspace: Workspace;
  readonly sections: Section[] = [];
  /** Names of the files written, in the output folder. */
  readonly files: string[] = [];
  /** Further keys for `--json`. */
  readonly fields: Record<string, unknown> = {};
  /** How many times each command has run, to number what it writes. */
  private readonly counts = new Map<string, number>();
  estimate?: Estimate;
  sources: Partial<Provenance> = {};

  constructor(
    readonly job: Job,
    readonly reuse: Reuse = 'never',
    private readonly output?: { readonly batch: OutputBatch; readonly page: Page },
  ) {
    this.workspace = job.workspace;
  }

  /** Where commands put their files while `publish` runs them. */
  get batch(): OutputBatch {
    if (!this.output) throw new Error('files can be written only while a run is being published');
    return this.output.batch;
  }

  /** 1 the first time that a keyword is counted, 2 the second, and so on. */
  ordinal(keyword: string): number {
    this.counts.set(keyword, (this.counts.get(keyword) ?? 0) + 1);
    return this.counts.get(keyword) as number;
  }

  /** Keeps a section for the report, and prints it unless it is for the report alone. */
  async add(section: Section, { quiet = false } = {}): Promise<void> {
    this.sections.push(section);
    const { printer } = this.job;
    if (quiet || printer.json) return;
    const { formatSection } = await import('../terminal/sections/index.js');
    printer.say(`${formatSection(section, describeModel(this, false), printer.style, this.output?.page)}\n`);
  }

  /** The positions, in the last fit, of the numbers that the file has not set to something else since. */
  stillEstimated(): number[] {
    const { fit, observed } = this.estimate ?? {};
    return [...(fit?.parameters.entries() ?? [])].flatMap(([i, { mean }]) => {
      const value = observed && currentValue(this.workspace, observed.rows[i]);
      return value !== undefined && Math.abs(value - mean) <= ROUNDING * Math.abs(mean) ? [i] : [];
    });
  }

  /** The estimates that the workspace holds, in words; undefined before any estimation. */
  parameterSet(): string | undefined {
    if (!this.estimate) return undefined;
    const { fit } = this.estimate;
    return (
      describePoint(fit) +
      (this.stillEstimated().length < fit.parameters.length ? ', as the file then changed it' : '')
    );
  }

  showWarnings(): void {
    this.job.printer.warn(this.job.diagnostics().filter(({ code }) => code !== 'matlab-lines-skipped'));
  }

  write(name: string, content: string): void {
    this.batch.write(name, content);
    if (!this.files.includes(name)) this.files.push(name);
  }
}
