import type { Expression, Row, RowsBlock, Span } from '../../grammar/index.js';
import type { PriorShape } from '../../runtime/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { badEntry, repeatedEntry } from '../diagnostics/names.js';
import { closest, quote } from '../diagnostics/wording.js';
import { evaluateScalar, type ScalarContext } from '../workspace/scalars.js';
import type { Value } from '../workspace/values.js';

export const SHAPES: readonly PriorShape[] = [
  'beta',
  'gamma',
  'normal',
  'uniform',
  'inv_gamma',
  'inv_gamma1',
  'inv_gamma2',
  'weibull',
];
const FORM =
  'The order is: name, [initial value, [lower bound, upper bound,]] shape, mean, standard deviation.';

/** One line of `estimated_params`, as later blocks have amended it. */
export interface EstimatedRow {
  readonly name: string;
  readonly syntax: Row;
  initial?: Value;
  lower?: Value;
  upper?: Value;
  readonly prior?: {
    readonly shape: PriorShape;
    readonly mean?: Value;
    readonly sd?: Value;
    readonly third?: Value;
    readonly fourth?: Value;
  };
}

/** `rho`, `stderr e` or `corr e, u` */
function nameOfRow({ kind, names }: Row): string {
  const list = names.map(({ name }) => name).join(', ');
  return kind === 'name' ? list : `${kind === 'stderr' ? 'stderr' : 'corr'} ${list}`;
}

function keyOf(row: Row): string {
  return nameOfRow({ ...row, names: row.names.toSorted((a, b) => (a.name < b.name ? -1 : 1)) });
}

/** What the `estimated_params` blocks so far have said. */
export class EstimatedRows {
  /** Whether calibrated values come before prior means as initial values. */
  useCalibration = false;
  /** Set while it is unclear whether the last block replaces the one before. */
  ambiguity?: Diagnostic;
  private readonly byKey = new Map<string, EstimatedRow>();

  constructor(private readonly context: ScalarContext) {}

  get rows(): EstimatedRow[] {
    return [...this.byKey.values()];
  }

  read({ keyword, options, entries }: RowsBlock): void {
    const given = (option: string) => options.some(({ name }) => name.name === option);
    if (keyword.name === 'estimated_params') this.open(entries, given('overwrite'), keyword.span);
    if (given('use_calibration')) this.useCalibration = true;
    for (const row of entries) {
      if (keyword.name === 'estimated_params') this.declare(row);
      else this.amend(row, keyword.name);
    }
  }

  /** Dynare 5 has a second block replace the first. Dynare 6 joins them, which it cannot do if a line is in both. */
  private open(entries: readonly Row[], overwrites: boolean, span: Span): void {
    const replaces = overwrites || this.byKey.size === 0 || entries.some((row) => this.byKey.has(keyOf(row)));
    if (replaces) this.byKey.clear();
    this.ambiguity = replaces
      ? undefined
      : badEntry(
          span,
          'This estimated_params block replaces the earlier one in Dynare 5, but adds to it in Dynare 6.',
          'Merge the two blocks, or write estimated_params(overwrite).',
        );
  }

  private declare(row: Row): void {
    const name = nameOfRow(row);
    const { report, values } = this.context;
    if (name === 'dsge_prior_weight')
      return void values.doubts.push({
        reason: unsupported(row.span, 'DSGE-VAR estimation'),
        commands: ['estimation'],
      });
    if (this.byKey.has(keyOf(row))) return report(repeatedEntry(row.span, name, 'estimated_params'));
    const at = row.fields.findIndex((field) => field?.kind === 'name' && /_pdf$/i.test(field.name));
    const before = at < 0 ? row.fields : row.fields.slice(0, at);
    const after = at < 0 ? [] : row.fields.slice(at + 1);
    const shape = at < 0 ? undefined : this.shapeOf(row.fields[at] as Expression & { kind: 'name' });
    if (at >= 0 && !shape) return;
    if (![0, 1, 3].includes(before.length) || (shape && (after.length < 2 || after.length > 5))) {
      return report(badEntry(row.span, `The line for ${quote(name)} has too many or too few fields.`, FORM));
    }
    const [initial, lower, upper] = this.evaluate(before, name);
    const [mean, sd, third, fourth] = this.evaluate(after, name);
    this.byKey.set(keyOf(row), {
      name,
      syntax: row,
      initial,
      lower,
      upper,
      prior: shape && { shape, mean, sd, third, fourth },
    });
  }

  private amend(row: Row, block: string): void {
    const name = nameOfRow(row);
    const earlier = this.byKey.get(keyOf(row));
    const isInit = block === 'estimated_params_init';
    if (!earlier)
      return this.context.report(
        badEntry(
          row.span,
          `${quote(name)} is not in an earlier estimated_params block.`,
          'Add it there, or remove this line.',
        ),
      );
    if (row.fields.length !== (isInit ? 1 : 2)) {
      return this.context.report(
        badEntry(
          row.span,
          `A line of ${block} gives ${isInit ? 'one initial value' : 'a lower and an upper bound'}.`,
        ),
      );
    }
    const [first, second] = this.evaluate(row.fields, name);
    Object.assign(earlier, isInit ? { initial: first } : { lower: first, upper: second });
  }

  private shapeOf({ name, span }: Expression & { kind: 'name' }): PriorShape | undefined {
    const shape = SHAPES.find((candidate) => `${candidate}_pdf` === name.toLowerCase());
    if (shape) return shape;
    const names = SHAPES.map((candidate) => `${candidate}_pdf`);
    const suggestion = closest(name, names);
    this.context.report(
      badEntry(
        span,
        `${quote(name)} is not a prior.${suggestion ? ` Did you mean ${quote(suggestion)}?` : ''}`,
        `Use one of ${names.join(', ')}.`,
      ),
    );
    return undefined;
  }

  /** Dynare reads NaN as an empty field. */
  private evaluate(fields: Row['fields'], name: string): (Value | undefined)[] {
    return fields.map((field) =>
      !field || (field.kind === 'number' && Number.isNaN(field.value))
        ? undefined
        : evaluateScalar(field, `the line for ${quote(name)} in estimated_params`, this.context),
    );
  }
}
