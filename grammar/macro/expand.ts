import { type Place, SourceFile } from '../source/source-file.js';
import { TracedText } from '../source/traced-text.js';
import type { SyntaxProblem } from '../syntax/index.js';
import { Environment } from './environment.js';
import { checkLimit, failure, MacroFailure } from './failure.js';
import { outline } from './outline.js';
import { macroParser } from './parser.js';
import type { MacroNode } from './tree.js';
import { asCondition, asString, display, format } from './values.js';

export interface MacroOptions {
  /** As from `-D NAME=VALUE`. A value is a macro expression, or failing that a string. */
  readonly defines?: ReadonlyMap<string, string>;
  /** Finds the file that an `@#include` in `fromFile` names. The same file must always get the same name. */
  readonly readInclude?: (
    path: string,
    fromFile: string,
    searchPaths: readonly string[],
  ) => { file: string; text: string } | undefined;
}

export interface Expansion {
  readonly output: TracedText;
  readonly problems: SyntaxProblem[];
  readonly messages: string[];
  /** The offset in the output from which a problem may have left text out. */
  readonly soundUntil: number;
}

/** Expansion stops after this many failures, since a loop can repeat one without end. */
const MOST_FAILURES = 1000;

/** Reading a file, or keeping a piece of output, costs about as much as this many steps of evaluation. */
const STEPS_PER_INCLUDE = 200;
const STEPS_PER_NODE = 4;

export function expandMacros(root: SourceFile, options: MacroOptions): Expansion {
  const expander = new Expander(root, options);
  for (const [name, value] of options.defines ?? []) expander.predefine(name, value);
  expander.runFile(root);
  return expander;
}

class Expander implements Expansion {
  readonly output: TracedText;
  readonly problems: SyntaxProblem[] = [];
  readonly messages: string[] = [];
  soundUntil = Infinity;
  private readonly environment = new Environment();
  private readonly searchPaths: string[] = [];
  private readonly including: string[] = [];
  private readonly outlines = new Map<string, MacroNode[]>();
  private written = 0;
  private depth = 0;
  private failures = 0;
  private stopped = false;

  constructor(
    private readonly root: SourceFile,
    private readonly options: MacroOptions,
  ) {
    this.output = new TracedText(root);
  }

  predefine(name: string, text: string): void {
    const parser = macroParser();
    const file = new SourceFile(this.root.name, text);
    try {
      const place = { file, start: 0, end: file.text.length };
      const value = text.trim() === '' ? undefined : parser.read(place, () => parser.expression());
      this.environment.define({ name, value });
    } catch (error) {
      if (!(error instanceof MacroFailure)) throw error;
      // Shells strip the quotes from -D country="US".
      this.environment.variables.set(name, text);
    }
  }

  runFile(file: SourceFile): void {
    const nodes = this.outlines.get(file.name) ?? outline(file, (error) => this.report(error));
    this.outlines.set(file.name, nodes);
    this.including.push(file.name);
    this.run(nodes);
    this.including.pop();
  }

  private run(nodes: readonly MacroNode[]): void {
    this.depth++;
    for (const node of nodes) {
      if (this.stopped) break;
      try {
        checkLimit('nesting', this.depth - 1);
        this.environment.spend(STEPS_PER_NODE);
        this.runNode(node);
      } catch (error) {
        if (!(error instanceof MacroFailure)) throw error;
        if (this.stopped) break;
        if (node.kind === 'define') this.environment.spoilt.add(node.definition.name);
        error.place ??= node.place;
        this.report(error);
        // What follows a lost file, a limit or `@#error` would only fail in turn.
        const isLocal =
          node.kind !== 'error' && node.kind !== 'include' && error.fault?.kind !== 'macro-limit';
        this.stopped = !isLocal || ++this.failures >= MOST_FAILURES;
      }
    }
    this.depth--;
  }

  private runNode(node: MacroNode): void {
    const { environment } = this;
    switch (node.kind) {
      case 'text':
        this.count(node.place.end - node.place.start);
        return this.output.copy(node.place);
      case 'substitution':
        return this.output.substitute(node.place, this.counted(environment.evaluate(node.value, format)));
      case 'define':
        return environment.define(node.definition);
      case 'if': {
        const taken = node.branches.find(
          ({ condition }) => !condition || environment.evaluate(condition, asCondition),
        );
        return this.run(taken?.body ?? []);
      }
      case 'for':
        return environment.iterate(node.loop, () => this.run(node.body));
      case 'include':
        return this.include(environment.evaluate(node.value, asString), node.place);
      case 'includepath':
        this.searchPaths.push(environment.evaluate(node.value, asString));
        return;
      case 'echo':
        this.messages.push(this.counted(environment.evaluate(node.value, format)));
        return;
      case 'echomacrovars':
        return this.echoVariables(node.names);
      case 'error':
        throw failure({ kind: 'raised', message: environment.evaluate(node.value, format) });
      case 'broken':
        environment.spoilt.add(node.defines);
    }
  }

  private include(path: string, place: Place): void {
    this.environment.spend(STEPS_PER_INCLUDE);
    const searchPaths = [...this.searchPaths];
    const found = this.options.readInclude?.(path, place.file.name, searchPaths);
    if (!found) throw new MacroFailure({ kind: 'include-not-found', path, searchPaths });
    const earlier = this.including.indexOf(found.file);
    if (earlier >= 0) {
      throw new MacroFailure({
        kind: 'include-cycle',
        files: [...this.including.slice(earlier), found.file],
      });
    }
    checkLimit('includes', this.including.length);
    const file = new SourceFile(found.file, found.text);
    this.runFile(file);
    // A last line without a line end must not run into the next line of the including file.
    const end = file.text.length;
    if (!file.text.endsWith('\n')) this.output.substitute({ file, start: end, end }, '\n');
  }

  private echoVariables(names: readonly string[]): void {
    const { variables, functions } = this.environment;
    const echo = (name: string, line: () => string) => {
      if (names.length === 0 || names.includes(name)) this.messages.push(this.counted(line()));
    };
    for (const [name, value] of variables) echo(name, () => `${name} = ${display(value)}`);
    for (const [name, { parameters, body }] of functions) {
      const { file, start, end } = body.place;
      echo(name, () => `${name}(${parameters.join(', ')}) = ${file.text.slice(start, end)}`);
    }
  }

  private count(characters: number): void {
    checkLimit('output', (this.written += characters));
  }

  private counted(text: string): string {
    this.count(text.length);
    return text;
  }

  private report({ fault, place }: MacroFailure): void {
    this.soundUntil = Math.min(this.soundUntil, this.output.text.length);
    if (fault && place) this.problems.push({ ...fault, span: place.file.span(place.start, place.end) });
  }
}
