import { matchEquations } from '../../runtime/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import {
  equationCount,
  notLinear,
  surplusEquation,
  unpairedStatic,
  variableWithoutEquation,
} from '../diagnostics/equations.js';
import { unusedShock } from '../diagnostics/names.js';
import { namesOf } from '../diagnostics/wording.js';
import { findKink, type LoweredModel, positions } from '../lower/lower.js';
import { leavesOf } from '../symbolic/walk.js';
import { type CheckedEquation, type CheckedModel, describeEquation } from './checked-model.js';
import { tagOf } from './model-edits.js';

/** Whether each variable has an equation of its own. Where names failed to resolve, only counts can be trusted. */
export function checkStructure(model: CheckedModel, namesResolved: boolean): Diagnostic[] {
  const { equations, staticEquations, variables, span } = model;
  if (equations.length !== staticEquations.length) {
    const tagged = (list: readonly CheckedEquation[], tag: string) =>
      list.filter(({ syntax }) => syntax && tagOf(syntax, tag) !== undefined).length;
    return [unpairedStatic(span, tagged(staticEquations, 'static'), tagged(equations, 'dynamic'))];
  }
  const { lacking, problems } = namesResolved ? matchVariables(model) : { lacking: [], problems: [] };
  if (equations.length === variables.length) return problems;
  const detail = lacking.length > 0 ? `No equation determines ${namesOf(lacking)}.` : '';
  return [equationCount(span, equations.length, variables.length, detail), ...problems];
}

function matchVariables({ equations, variables, symbols, span }: CheckedModel): {
  lacking: string[];
  problems: Diagnostic[];
} {
  const indices = positions(variables);
  const used = equations.map(({ residual }) => [
    ...new Set(leavesOf([residual], 'variable').map(({ name }) => indices.get(name) as number)),
  ]);
  // An equation is offered the variable on its left first, so that the one left over is the one that a modeller would name.
  const onLeft = equations.map(({ syntax }) =>
    syntax?.left.kind === 'name' ? indices.get(syntax.left.name) : undefined,
  );
  const pattern = { rows: used.flatMap((list, row) => list.map(() => row)), columns: used.flat() };
  const { equationOf, underdetermined, overdetermined } = matchEquations(
    pattern,
    equations.length,
    variables.length,
  );

  const missing = [...equationOf].filter((row) => row < 0).length;
  const neverOnLeft = underdetermined.variables.filter((j) => !onLeft.includes(j));
  const suspects =
    neverOnLeft.length === missing ? neverOnLeft : underdetermined.variables.filter((j) => equationOf[j] < 0);
  const rivals =
    neverOnLeft.length === missing ? [] : underdetermined.variables.filter((j) => !suspects.includes(j));
  const problems = suspects.map((j) => {
    const others = pattern.columns.includes(j) ? rivals.map((rival) => variables[rival]) : 'unused';
    return variableWithoutEquation(symbols.get(variables[j])?.span ?? span, variables[j], others);
  });
  if (overdetermined.equations.length > 0) {
    const surplus = overdetermined.equations.map((row) => equations[row]);
    const repeated = overdetermined.equations.findLast(
      (row) => onLeft[row] !== undefined && onLeft.indexOf(onLeft[row]) < row,
    );
    const place = repeated === undefined ? surplus[surplus.length - 1] : equations[repeated];
    problems.push(
      surplusEquation(
        place.span,
        surplus.map(describeEquation),
        overdetermined.variables.map((j) => variables[j]),
      ),
    );
  }
  return { lacking: suspects.map((j) => variables[j]), problems };
}

export function checkShocksUsed({ equations, symbols }: CheckedModel): Diagnostic[] {
  const used = new Set(
    leavesOf(
      equations.map(({ residual }) => residual),
      'shock',
    ).map(({ name }) => name),
  );
  return symbols
    .ofKind('shock', 'deterministic')
    .flatMap(({ name, span }) => (used.has(name) ? [] : [unusedShock(span, name)]));
}

/** Kinks are let through: files for perfect foresight put `max` in linear models, and we solve them as written. */
export function checkLinearity({ checked, dynamic }: LoweredModel): Diagnostic[] {
  if (!checked.declaredLinear) return [];
  const faults = new Map<CheckedEquation, Diagnostic>();
  for (const { row, by, term } of dynamic.jacobian) {
    const equation = dynamic.origins[row];
    if (!term.varies || faults.has(equation) || findKink([equation.residual])) continue;
    faults.set(equation, notLinear(equation.span, describeEquation(equation), by[0].name));
  }
  return [...faults.values()];
}
