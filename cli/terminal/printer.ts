import { arrange, type Diagnostic } from '../../compiler/index.js';
import { diagnosticAsJson, formatDiagnostic } from './diagnostics.js';

const DEFAULT_WIDTH = 100;
/** One slip can spoil every line of a generated file. `--json` lists them all. */
const MOST_SHOWN = 50;

function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && stream.hasColors();
}

/** Standard output is either text for people, printed as the work goes on, or one JSON object at the end. */
export class Printer {
  readonly style = { width: process.stdout.columns || DEFAULT_WIDTH, colour: hasColour(process.stdout) };
  private readonly shown = new Set<string>();

  constructor(readonly json: boolean) {}

  say(text: string): void {
    if (!this.json) process.stdout.write(`${text}\n`);
  }

  /** Shows those not shown yet, so that a warning comes before a long computation rather than after it. */
  warn(diagnostics: readonly Diagnostic[]): void {
    if (this.json) return;
    const colour = hasColour(process.stderr);
    const fresh = arrange(diagnostics).filter((diagnostic) => !this.shown.has(JSON.stringify(diagnostic)));
    for (const diagnostic of fresh) this.shown.add(JSON.stringify(diagnostic));
    for (const diagnostic of fresh.slice(0, MOST_SHOWN))
      process.stderr.write(`${formatDiagnostic(diagnostic, colour)}\n`);
    if (fresh.length > MOST_SHOWN)
      process.stderr.write(`... and ${fresh.length - MOST_SHOWN} more; --json lists them all.\n`);
  }

  finish(diagnostics: readonly Diagnostic[], fields: object = {}): void {
    if (!this.json) return this.warn(diagnostics);
    process.stdout.write(
      `${JSON.stringify({ diagnostics: arrange(diagnostics).map(diagnosticAsJson), ...fields })}\n`,
    );
  }
}
