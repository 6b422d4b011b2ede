import {
  type Command,
  findOption,
  findStatement,
  type Option,
  type Span,
  STATEMENTS,
} from '../../grammar/index.js';
import { Options, plainOption } from '../check/options.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { matlabScalar, type MatlabValue, scalarOfMatlab } from '../matlab/index.js';
import { reachOfOption } from '../script/effects.js';
import { type Doubt, Unknown } from './values.js';

/** Dynare keeps these commands' options in one structure, so each stays in force for later commands. */
const REMEMBERING = [
  'steady',
  'check',
  'stoch_simul',
  'estimation',
  'calib_smoother',
  'shock_decomposition',
  'periods',
  'simul',
  'perfect_foresight_setup',
  'perfect_foresight_solver',
];

/** Options that each command starts afresh. */
const FORGOTTEN = ['order', 'use_shock_groups', 'parameter_set'];

const DYNARE_TOLERANCE = Math.cbrt(Number.EPSILON);

/** The options that earlier commands and assignments to `options_` have left in force. */
export class Settings {
  /** The residual that `steady_state_model` may leave, where the file has loosened it. */
  steadyTolerance?: number;
  private readonly remembered = new Map<string, Option>();

  /** The command's own options over those left in force. */
  enter({ keyword, options }: Command): Options {
    if (keyword.name === 'unit_root_vars')
      for (const name of ['diffuse_filter', 'nocheck']) this.assign(name, matlabScalar(1), keyword.span);
    if (!REMEMBERING.includes(keyword.name)) return new Options(options, keyword.span);
    if (options.some(({ name }) => name.name === 'print')) this.remembered.delete('noprint');
    const tolerance = keyword.name === 'steady' && new Options(options, keyword.span).value('tolf');
    if (tolerance && tolerance.kind === 'number') this.loosen(tolerance.value);
    const earlier = this.inForce(keyword.name, keyword.span);
    for (const option of options) {
      if (!FORGOTTEN.includes(option.name.name)) this.remembered.set(option.name.name, option);
    }
    return new Options(options, keyword.span).over(earlier);
  }

  /** What a command with no options of its own would have. */
  inForce(keyword: string, home: Span): Options {
    const statement = findStatement(keyword);
    const applies = ({ name }: Option) =>
      statement && REMEMBERING.includes(keyword) && findOption(statement, name.name);
    return new Options([...this.remembered.values()].filter(applies), home);
  }

  /** `options_.field = value;`. Returns a doubt if it may change a result in a way that we cannot follow. */
  assign(field: string, value: MatlabValue | Unknown | undefined, span: Span): Doubt | undefined {
    const given = value instanceof Unknown ? undefined : value;
    const plain = given?.kind === 'string' ? given.text : given && scalarOfMatlab(given);
    const name = field === 'steadystate.nocheck' ? 'nocheck' : field.toLowerCase();
    const users = STATEMENTS.filter(({ keyword }) => REMEMBERING.includes(keyword))
      .filter((statement) => (findOption(statement, name)?.treatment ?? 'no-effect') !== 'no-effect')
      .map(({ keyword }) => keyword);
    if (field === 'solve_tolf' && typeof plain === 'number') this.loosen(plain);
    if (FORGOTTEN.includes(name)) return undefined;
    if (name === 'qz_criterium' && given?.kind === 'matrix' && given.data.length === 0)
      return void this.remembered.delete(name);
    if (users.length > 0 && plain !== undefined) {
      this.remembered.set(name, plainOption(name, plain, span));
      return undefined;
    }
    const reach = users.length > 0 ? users : plain === 0 ? undefined : reachOfOption(field);
    const reason: Diagnostic =
      value instanceof Unknown
        ? value.reason
        : skippedLineMatters(
            span,
            `Saddlepath lacks options_.${field} with this value`,
            'the results that follow',
          );
    return reach && (reach === 'all' ? { reason } : { reason, commands: reach, option: name });
  }

  private loosen(tolerance: number): void {
    this.steadyTolerance = tolerance > DYNARE_TOLERANCE ? tolerance : undefined;
  }
}
