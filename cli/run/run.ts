import path from 'node:path';
import {
  arrange,
  currentValue,
  describePoint,
  equationsIdentity,
  fingerprint,
  type Fit,
  isError,
  ModelError,
  type Observed,
  type Workspace,
} from '../../compiler/index.js';
import type { Job } from '../commands/job.js';
import type { OutputBatch } from '../files/atomic.js';
import type { Reuse } from '../fit/store.js';
import { type Provenance, type Results, RESULTS_VERSION, type Section } from '../results/index.js';
import { VERSION } from '../version.js';
import { describeModel } from './description.js';

/** A standard deviation is kept as a variance, and comes back with this much error. */
const ROUNDING = 1e-14;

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
  private openBatch?: OutputBatch;
  private page?: Parameters<Run['publish']>[0];

  constructor(
    readonly job: Job,
    readonly reuse: Reuse = 'never',
  ) {
    this.workspace = job.workspace;
  }

  /** Where commands put their files while `publish` runs them. */
  get batch(): OutputBatch {
    if (!this.openBatch) throw new Error('files can be written only while a run is being published');
    return this.openBatch;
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
    printer.say(`${formatSection(section, describeModel(this, false), printer.style, this.page)}\n`);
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

  /** Runs the commands, then writes their files, the results and the report together. */
  async publish(
    page: 'report.html' | 'estimation.html' | 'explanation.html',
    commands: () => Promise<void>,
  ): Promise<object> {
    const { job } = this;
    await job.writing(async (batch) => {
      this.openBatch = batch;
      this.page = page;
      await commands();
      const faults = job.diagnostics().filter(isError);
      if (faults.length > 0) throw new ModelError(...faults);
      const results = this.results();
      const { renderReport } = await import('../report/index.js');
      if (page === 'report.html') this.write('results.json', `${JSON.stringify(results)}\n`);
      this.write(page, renderReport(results, page));
    });
    job.printer.warn(job.diagnostics());
    const files = this.files.map((name) => path.join(job.folder, name));
    job.printer.say(`Wrote\n${files.map((file) => `  ${file}`).join('\n')}`);
    return { ...this.fields, files };
  }

  write(name: string, content: string): void {
    this.batch.write(name, content);
    if (!this.files.includes(name)) this.files.push(name);
  }

  private results(): Results {
    const { job } = this;
    const { checked } = this.workspace.program.model(1).lowered;
    return {
      format: 'saddlepath-results',
      version: RESULTS_VERSION,
      provenance: {
        productVersion: VERSION,
        modelFile: path.basename(job.file),
        modelFingerprint: fingerprint(equationsIdentity(checked)),
        ...this.sources,
      },
      model: describeModel(this, true),
      sections: this.sections,
      warnings: arrange(job.diagnostics()).map(({ code, message, span }) => ({
        code,
        message,
        file: path.basename(span.file),
        line: span.line,
      })),
    };
  }
}
