// What `initval`, `endval`, `histval` and `shocks` do to the values.
import type {
  AssignmentsBlock,
  Identifier,
  OptionValue,
  RowsBlock,
  ShockMoment,
  ShockPath,
  ShocksBlock,
} from '../../grammar/index.js';
import { badEntry } from '../diagnostics/names.js';
import { badCovariance } from '../diagnostics/values.js';
import { count, figure, quote } from '../diagnostics/wording.js';
import { setCorrelation, squared } from './covariances.js';
import { evaluateScalar, evaluateVector, type ScalarContext } from './scalars.js';
import { type PlannedShock, Unknown, type Value } from './values.js';

export const MOST_PERIODS = 1_000_000;

export function applyAssignments({ keyword, entries }: AssignmentsBlock, context: ScalarContext): void {
  const { values } = context;
  if (!['initval', 'endval', 'histval'].includes(keyword.name)) return;
  if (keyword.name === 'endval') values.beforeEndval = new Map(values.levels);
  if (keyword.name === 'histval') values.history = new Map();
  for (const { targets, shift = 0, value: expression } of entries) {
    const { name } = targets[0];
    const value = evaluateScalar(expression, `${quote(name)} in ${keyword.name}`, context);
    if (keyword.name !== 'histval') values.levels.set(name, value);
    else values.history?.set(name, (values.history.get(name) ?? new Map<number, Value>()).set(shift, value));
  }
}

export function applyShocks({ keyword, options, entries }: ShocksBlock, context: ScalarContext): void {
  const { values } = context;
  if (options.some(({ name }) => name.name === 'overwrite')) {
    values.planned = [];
    if (keyword.name === 'shocks') values.moments.clear();
  }
  // A correlation is turned into a covariance with the block's variances, wherever in it they stand.
  const correlationsLast = entries.toSorted(
    (a, b) => Number(a.kind === 'correlation') - Number(b.kind === 'correlation'),
  );
  for (const entry of correlationsLast) {
    if (entry.kind === 'path')
      values.planned = values.planned.concat(planPath(entry, keyword.name === 'mshocks', context));
    else applyMoment(entry, context);
  }
}

function applyMoment(
  { kind, names: identifiers, value: expression, span }: ShockMoment,
  context: ScalarContext,
): void {
  const names = [identifiers[0].name, (identifiers[1] ?? identifiers[0]).name] as const;
  const what = `the ${kind} of ${identifiers.map(({ name }) => quote(name)).join(' and ')}`;
  let value = evaluateScalar(expression, what, context);
  const range =
    kind === 'variance' ? [0, Infinity] : kind === 'correlation' ? [-1, 1] : [-Infinity, Infinity];
  if (typeof value === 'number' && !(Number.isFinite(value) && value >= range[0] && value <= range[1])) {
    value = new Unknown(badCovariance(span, `It is impossible for ${what} to be ${figure(value)}.`));
  }
  if (kind === 'correlation') setCorrelation(context.values, names, value, span);
  else context.values.setMoment({ names, value: kind === 'stderr' ? squared(value) : value, span });
}

/** A line of `homotopy_setup`. */
export interface HomotopyLeg {
  readonly name: Identifier;
  readonly from?: Value;
  readonly to: Value;
}

export function homotopyLegs({ entries }: RowsBlock, context: ScalarContext): HomotopyLeg[] {
  return entries.flatMap(({ names: [name], fields, span }) => {
    const [first, second] = fields.map(
      (field) => field && evaluateScalar(field, `${quote(name.name)} in homotopy_setup`, context),
    );
    const to = second ?? first;
    if (to !== undefined && fields.length <= 2)
      return [{ name, from: second === undefined ? undefined : first, to }];
    context.report(
      badEntry(span, 'A line of homotopy_setup gives a final value, or an initial and a final one.'),
    );
    return [];
  });
}

/** The values of `conditional_forecast_paths`. */
export function plannedPaths({ entries }: ShocksBlock, context: ScalarContext): PlannedShock[] {
  return entries.flatMap((entry) => (entry.kind === 'path' ? planPath(entry, false, context) : []));
}

function planPath(
  { name: { name }, periods, values, span }: ShockPath,
  multiplies: boolean,
  context: ScalarContext,
): PlannedShock[] {
  const fail = (...fault: Parameters<typeof badEntry>) => {
    context.report(badEntry(...fault));
    return [];
  };
  if (periods.length !== values.length) {
    const message = `${quote(name)} has ${count(periods.length, 'period or range', 'periods or ranges')} but ${count(values.length, 'value')}.`;
    return fail(span, message, 'Give one value, or one vector in brackets, for each.');
  }
  return periods.flatMap((written, k) => {
    const [first, last] = periodRange(written);
    if (!([first, last].every(Number.isInteger) && first >= 0 && first <= last && last <= MOST_PERIODS)) {
      return fail(written.span, 'Periods must be whole numbers from 0, or rising ranges such as 1:4.');
    }
    const length = last - first + 1;
    const given = evaluateVector(values[k], `the path of ${quote(name)}`, context);
    if (given.length !== 1 && given.length !== length) {
      return fail(
        values[k].span,
        `${count(given.length, 'value')} are given for ${count(length, 'period')}.`,
        'Make the vector as long as the range.',
      );
    }
    return Array.from({ length }, (_, t) => ({
      name,
      period: first + t,
      value: given[t] ?? given[0],
      multiplies,
      span,
    }));
  });
}

function periodRange(value: OptionValue): [number, number] {
  const number = (end: OptionValue) => (end.kind === 'number' ? end.value : NaN);
  return value.kind === 'range' ? [number(value.from), number(value.to)] : [number(value), number(value)];
}
