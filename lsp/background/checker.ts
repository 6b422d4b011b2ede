import { arrange, type Diagnostic, isError } from '../../compiler/index.js';
import type { Span } from '../../grammar/index.js';
import type { Model } from '../project/model.js';
import { type Edit, follow } from '../text/edits.js';
import type { Findings, ModelInput, Numbers } from './tasks.js';
import type { Threads } from './threads.js';

/** The pauses in typing after which previews are redrawn and the model is solved. */
const PREVIEW_DELAY_MS = 60;
const CHECK_DELAY_MS = 200;
/** A text with errors cannot be solved, so checking it would clear the solver's findings while a word is half typed. */
const BROKEN_CHECK_DELAY_MS = 1200;
/** How long a request waits for findings before it answers with what there is. */
const LONGEST_WAIT_MS = 1500;

export interface CheckerEvents {
  /** Edits have paused. */
  paused(model: Model): void;
  found(): void;
}

/** The slow checks of one model. What they found stays, and follows the edits, until the next findings replace it. */
export class Checker {
  model?: Model;
  /** Those that the quick check does not make. */
  diagnostics: readonly Diagnostic[] = [];
  roots: Findings['roots'];
  numbers?: Numbers;
  data: Findings['data'];
  sought: readonly string[] = [];
  failure?: string;
  /** Whether the findings are of the present text. Numbers and data outlast a text that has errors. */
  isCurrent = false;
  hasCurrentNumbers = false;
  /** Resolves with the first findings, or when they take too long. */
  readonly informed: Promise<void>;
  private hasRun = false;
  private timers: NodeJS.Timeout[] = [];
  private waiting: (() => void)[] = [];

  constructor(
    private readonly file: string,
    private readonly threads: Threads,
    private readonly open: Map<string, string>,
    private readonly events: CheckerEvents,
  ) {
    this.informed = this.settled();
  }

  /** Starts over with the model as it now stands. */
  start(model: Model): void {
    this.cancel();
    this.model = model;
    if (model.isStray) return this.release();
    const isBroken = model.diagnostics.some(isError);
    const delay = !this.hasRun ? 0 : isBroken ? BROKEN_CHECK_DELAY_MS : CHECK_DELAY_MS;
    this.timers.push(
      setTimeout(() => this.events.paused(model), PREVIEW_DELAY_MS),
      setTimeout(() => void this.run(model), delay),
    );
  }

  cancel(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    if (this.model) this.threads.cancel(this.file);
    this.model = undefined;
    this.isCurrent = this.hasCurrentNumbers = false;
  }

  follow(edit: Edit): void {
    const moved = <T extends { readonly span: Span }>(items: readonly T[]): T[] =>
      items.flatMap((item) => {
        const span = follow(item.span, edit);
        return span ? [{ ...item, span }] : [];
      });
    this.diagnostics = moved(this.diagnostics).map(({ fix, ...rest }) => ({
      ...rest,
      fix: fix && moved([fix]).at(0),
    }));
    const { numbers } = this;
    this.numbers = numbers && {
      ...numbers,
      computed: moved(numbers.computed),
      residuals: moved(numbers.residuals),
    };
  }

  /** Resolves when the findings are current, or when that takes too long. */
  async settled(): Promise<void> {
    if (this.isCurrent || this.model?.isStray) return;
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      setTimeout(resolve, LONGEST_WAIT_MS);
    });
  }

  /** The quick diagnostics and the slow ones. */
  all(model: Model): Diagnostic[] {
    return arrange([...this.diagnostics, ...model.diagnostics]);
  }

  private async run(model: Model): Promise<void> {
    const outcome = await this.threads.run({
      kind: 'check',
      ...inputOf(model, this.open, soundViews(model)),
    });
    if (outcome.kind === 'superseded' || model !== this.model) return;
    const found = outcome.kind === 'done' ? outcome.result : undefined;
    const quick = new Set(model.diagnostics.map(keyOf));
    this.failure = outcome.kind === 'failed' ? outcome.message : undefined;
    this.diagnostics = found?.diagnostics.filter((diagnostic) => !quick.has(keyOf(diagnostic))) ?? [];
    this.roots = found?.roots;
    this.numbers = found?.numbers ?? this.numbers;
    this.data = found?.numbers ? found.data : (found?.data ?? this.data);
    this.sought = found?.sought ?? this.sought;
    this.hasCurrentNumbers = found?.numbers !== undefined;
    this.hasRun = this.isCurrent = true;
    this.release();
    this.events.found();
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

export function inputOf({ file }: Model, open: Map<string, string>, views: readonly string[]): ModelInput {
  return { file, views, open: new Map(open) };
}

/** A fault in a views file is no reason to stop checking the model. */
function soundViews({ views, diagnostics }: Model): string[] {
  return views.filter(
    (file) => !diagnostics.some((diagnostic) => isError(diagnostic) && diagnostic.span.file === file),
  );
}

function keyOf({ code, span, message }: Diagnostic): string {
  return JSON.stringify([code, span, message]);
}
