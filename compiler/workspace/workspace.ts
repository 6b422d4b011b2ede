import { type Command, findStatement, type Identifier, type Span } from '../../grammar/index.js';
import { parsePeriod, type Period } from '../../runtime/index.js';
import { refusedOptions } from '../check/option-types.js';
import type { Options } from '../check/options.js';
import { refusalsOf } from '../check/statements.js';
import type { Report, Symbols } from '../check/symbols.js';
import { decodeText } from '../data/decode-text.js';
import { type Diagnostic, isError, ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { conditionUnknown, linesSkipped, skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { EstimatedRows } from '../estimation/rows.js';
import { matlabScalar, type MatlabValue } from '../matlab/index.js';
import type { Program } from '../program.js';
import { nestStatements } from '../script/blocks.js';
import { ScriptEvaluator } from '../script/evaluator.js';
import { Flow, type Reached } from '../script/flow.js';
import type { ScriptHost } from '../script/host.js';
import type { ForesightSetup } from '../solve/foresight.js';
import { applyAssignments, applyShocks, type HomotopyLeg, homotopyLegs, plannedPaths } from './blocks.js';
import { restoreCorrelations, setCorrelation, squared } from './covariances.js';
import { type FileAccess, NO_FILES } from './files.js';
import { MissingValues } from './missing.js';
import { type Overrides, readOverrides } from './overrides.js';
import { evaluateScalar, type ScalarContext } from './scalars.js';
import { Settings } from './settings.js';
import { loadSavedValues, refuseSteadyStateFile } from './side-files.js';
import { type PlannedShock, Unknown, type Value, Values } from './values.js';

/** Commands that only declare or set something, and so have no result. */
const DECLARING = [
  'varobs',
  'predetermined_variables',
  'var_remove',
  'model_options',
  'model_remove',
  'periods',
  'set_time',
  'data',
  'load_params_and_steady_state',
  'unit_root_vars',
];

/** Commands that we skip, after which Dynare has the estimated values at the last point that it tried. */
const SAMPLING = ['dynare_sensitivity', 'sensitivity'];

/** A command of the file, with the options in force for it. */
export interface Step {
  readonly keyword: string;
  readonly span: Span;
  readonly options: Options;
  readonly names: readonly Identifier[];
}

export interface WorkspaceOptions {
  readonly files?: FileAccess;
  /** `--set`: values by `rho` or `stderr e`. */
  readonly set?: ReadonlyMap<string, string | number>;
  /** `--data`: a file in place of the one that the model names. */
  readonly dataFile?: string;
  /** Hears the value of each assignment to a parameter, which an editor shows beside it. */
  readonly onAssignment?: (span: Span, value: number) => void;
}

/** A pass through a file from top to bottom: it carries out what sets values, and hands each command to its caller. */
export class Workspace implements ScriptHost, ScalarContext {
  readonly symbols: Symbols;
  readonly files: FileAccess;
  readonly values = new Values();
  readonly settings = new Settings();
  readonly evaluator: ScriptEvaluator;
  readonly estimated = new EstimatedRows(this);
  readonly overrides: Overrides = new Map();
  /** The options of the last `data` statement. */
  data?: Options;
  homotopy?: readonly HomotopyLeg[];
  /** From the last `perfect_foresight_setup`. */
  foresight?: ForesightSetup;
  conditionalPaths?: readonly PlannedShock[];
  /** From `set_time`. */
  firstDate?: Period;
  /** From `set_dynare_seed`. */
  seed?: number;
  isPastEstimation = false;

  private readonly found: Diagnostic[] = [];
  private readonly skippedLines: Span[] = [];
  private readonly missing: MissingValues;
  private readonly flow: Generator<Reached>;

  constructor(
    readonly program: Program,
    readonly options: WorkspaceOptions = {},
  ) {
    this.symbols = program.symbols;
    this.files = options.files ?? NO_FILES;
    this.evaluator = new ScriptEvaluator(this.values, this.symbols);
    this.missing = new MissingValues(program);
    this.flow = new Flow(this).walk(nestStatements(program.statements));
    this.overrides = readOverrides(options.set ?? new Map(), program, this);
    this.applyOverrides();
    this.refuse([...program.firstLine.refusals, ...refuseSteadyStateFile(program, this.files)]);
  }

  /** The next command, with everything above it carried out; undefined at the end of the file. */
  next(): Step | undefined {
    for (let item = this.flow.next(); !item.done; item = this.flow.next()) {
      const step = this.carryOut(item.value);
      if (step) return step;
    }
    return undefined;
  }

  /** A command that the file lacks, as if it stood here with no options. */
  implied(keyword: string): Step {
    const span = this.program.checked?.span ?? this.program.start;
    return { keyword, span, options: this.settings.inForce(keyword, span), names: [] };
  }

  /** Throws unless the step's result can be trusted. `only` names the options that matter, if not all do. */
  approve({ keyword, options }: Step, only?: readonly string[]): void {
    const matters = (option: string | undefined) => option === undefined || (only?.includes(option) ?? true);
    const doubts = this.values.doubts.filter(
      ({ commands, option }) => (commands?.includes(keyword) ?? true) && matters(option),
    );
    const inForce = options.inForce().filter(({ name }) => matters(name.name));
    const faults = [
      ...this.found.filter(isError),
      ...doubts.map(({ reason }) => reason),
      ...refusedOptions(keyword, inForce),
    ];
    if (faults.length > 0) throw new ModelError(...faults);
  }

  /** Everything reported so far, with one warning for all the MATLAB lines skipped. */
  diagnostics(): Diagnostic[] {
    const [first] = this.skippedLines;
    const lines = [
      ...new Set(this.skippedLines.filter(({ file }) => file === first.file).map(({ line }) => line)),
    ];
    return first ? [...this.found, linesSkipped(first, lines)] : [...this.found];
  }

  readonly report: Report = (diagnostic) => void this.found.push(diagnostic);

  readonly unset = (parameter: Identifier, neededBy: string): Unknown =>
    this.missing.unset(parameter, neededBy);

  missingValues(unknowns: readonly Unknown[]): ModelError {
    return this.missing.error(unknowns);
  }

  setParameter(name: string, value: Value): void {
    this.values.levels.set(name, this.overrides.get(name) ?? value);
  }

  setVariance(name: string, variance: Value, span: Span): void {
    const deviation = this.overrides.get(`stderr ${name}`);
    const value = deviation === undefined ? variance : squared(deviation);
    this.values.setMoment({ names: [name, name], value, span });
  }

  /** A correlation that the user gave stays as it is, where `setVariance` leaves the covariance. */
  setDeviation(name: string, value: Value, span: Span): void {
    this.setVariance(name, squared(value), span);
    restoreCorrelations(this.values, name);
  }

  setOption(field: string, value: MatlabValue | Unknown | undefined, span: Span): void {
    const doubt = this.settings.assign(field, value, span);
    if (doubt) this.values.doubts.push(doubt);
  }

  setSeed(seed: number): void {
    this.seed = seed;
  }

  readSibling(name: string, from: Span): { file: string; text: string } | undefined {
    const found = this.files.read(`${name}.m`, from.file);
    return found && { file: found.file, text: decodeText(found.bytes, undefined, found.file) };
  }

  skipped(span: Span, stray = false): void {
    this.skippedLines.push(span);
    if (stray) this.missing.strays.push(span);
  }

  assigned(name: string, span: Span): void {
    this.missing.lookalikes.set(name, span.line);
  }

  private carryOut({ statement, under }: Reached): Step | undefined {
    if (statement.kind === 'assignment') {
      this.assign(statement.target.name, evaluateScalar(statement.value, quote(statement.target.name), this));
      const value = this.values.levels.get(statement.target.name);
      if (typeof value === 'number') this.options.onAssignment?.(statement.span, value);
      return undefined;
    }
    const { name: keyword, span } = statement.keyword;
    const support = findStatement(keyword)?.support;
    if (statement.kind === 'command' && support === 'run') return this.enter(statement, under);
    this.refuse(refusalsOf(statement));
    if (SAMPLING.includes(keyword)) this.loseEstimated(keyword, span);
    if (support !== 'run')
      return support === 'changes-model' ? undefined : { ...this.implied(keyword), span };
    if (statement.kind === 'assignments') applyAssignments(statement, this);
    else if (keyword === 'conditional_forecast_paths' && statement.kind === 'shocks')
      this.conditionalPaths = plannedPaths(statement, this);
    else if (statement.kind === 'shocks') applyShocks(statement, this);
    else if (statement.kind === 'rows' && keyword === 'homotopy_setup')
      this.homotopy = homotopyLegs(statement, this);
    else if (statement.kind === 'rows') this.estimated.read(statement);

    this.applyOverrides();
    if (under)
      this.refuse([
        skippedLineMatters(under, 'its condition or range cannot be evaluated', `what ${keyword} sets`),
      ]);
    return undefined;
  }

  private enter(command: Command, under?: Span): Step | undefined {
    const { name: keyword, span } = command.keyword;
    const options = this.settings.enter(command);
    if (keyword === 'data') {
      this.data = options;
      this.refuse(refusalsOf(command));
    }
    if (keyword === 'set_time') this.firstDate = parsePeriod(options.text('period') ?? '');
    if (keyword === 'load_params_and_steady_state') this.refuse(loadSavedValues(this, options));
    if (DECLARING.includes(keyword)) return undefined;
    if (keyword === 'estimation') this.isPastEstimation = this.values.filesRewritten = true;
    if (under) this.report(conditionUnknown(span, keyword, under.line));
    return { keyword, span, options, names: command.names };
  }

  /** Dynare leaves a copy of the parameter among MATLAB's variables, which `set_param_value` does not update. */
  private assign(name: string, value: Value): void {
    this.setParameter(name, value);
    const assigned = this.values.levels.get(name) as Value;
    this.values.matlab.set(name, assigned instanceof Unknown ? assigned : matlabScalar(assigned));
  }

  private loseEstimated(keyword: string, span: Span): void {
    const what = `going on from the parameter values that ${keyword} leaves behind`;
    const lost = new Unknown(
      unsupported(span, what, `Move ${keyword} to the end of the file, or remove it.`),
    );
    for (const { kind, names } of this.estimated.rows.map(({ syntax }) => syntax)) {
      if (kind === 'name') this.setParameter(names[0].name, lost);
      else if (kind === 'stderr') this.setVariance(names[0].name, lost, span);
      else setCorrelation(this.values, [names[0].name, names[1].name], lost, span);
    }
  }

  /** Rules out every later command. */
  private refuse(reasons: readonly Diagnostic[]): void {
    this.values.doubts.push(...reasons.map((reason) => ({ reason })));
  }

  private applyOverrides(): void {
    for (const [name, value] of this.overrides) {
      if (name.startsWith('stderr '))
        this.setDeviation(name.slice('stderr '.length), value, this.program.start);
      else this.assign(name, value);
    }
  }
}
