// Prepares what the `model` template prints.
import { describeEquation } from '../check/checked-model.js';
import { type Entry, type LoweredModel, positions, type System } from '../lower/lower.js';
import { printLeaf, printTerm } from '../symbolic/print.js';
import type { Leaf, Term } from '../symbolic/term.js';
import { timeless } from '../symbolic/walk.js';
import { type Locate, type Output, type Paragraph, straightLine } from './straight-line.js';

const DYNAMIC = ['point', 'parameters', 'steady', 'out'];
const STATIC = ['y', 'shocks', 'parameters', 'out'];
const IN_PLACE = ['y', 'shocks', 'parameters'];

interface FunctionView {
  readonly name: string;
  readonly doc: string;
  readonly inputs: readonly string[];
  readonly paragraphs: readonly Paragraph[];
  /** A call that ends the function. */
  readonly finish: string;
}

export interface ModelView {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly parameters: readonly string[];
  readonly linear: boolean;
  readonly functions: readonly FunctionView[];
  readonly patterns: readonly {
    name: string;
    lists: readonly { name: string; values: readonly number[] }[];
  }[];
}

export function viewModel(model: LoweredModel, commented: boolean): ModelView {
  const { variables, checked, linear, dynamic, hessian } = model;
  const patterns = [
    viewPattern('jacobianPattern', dynamic.jacobian, ['columns']),
    viewPattern('staticPattern', model.static.jacobian, ['columns']),
    ...(hessian ? [viewPattern('hessianPattern', hessian, ['first', 'second'])] : []),
  ];
  const { shocks, parameters } = checked;
  return { variables, shocks, parameters, linear, patterns, functions: viewFunctions(model, commented) };
}

function viewPattern(
  name: string,
  entries: readonly Entry[],
  columns: string[],
): ModelView['patterns'][number] {
  const lists = columns.map((list, i) => ({ name: list, values: entries.map((entry) => entry.columns[i]) }));
  return { name, lists: [{ name: 'rows', values: entries.map(({ row }) => row) }, ...lists] };
}

function viewFunctions(model: LoweredModel, commented: boolean): FunctionView[] {
  const { checked, dynamic, hessian } = model;
  const { pool, closedForm, observationTrends } = checked;
  const places = new Places(model);
  const functions: FunctionView[] = [];
  const add = (name: string, doc: string, inputs: string[], outputs: Output[], finish = '') => {
    const paragraphs = straightLine(
      outputs,
      inputs === DYNAMIC ? places.inPoint : places.inSteadyState,
      commented,
    );
    functions.push({ name, doc, inputs, paragraphs, finish });
  };
  const assign = (array: string, terms: Iterable<readonly [string, Term]>): Output[] =>
    [...terms].map(([name, term]) => ({
      target: `${array}[${places.indexOf(name)}]`,
      term,
      comments: () => ({ note: name }),
    }));

  add(
    'residuals',
    'Left side minus right; a point is y(-1), y, y(+1), shocks.',
    DYNAMIC,
    residuals(model, dynamic),
  );
  add(
    'jacobian',
    'The entries of `jacobianPattern`.',
    DYNAMIC,
    derivatives(model, dynamic, dynamic.jacobian),
  );
  if (hessian)
    add('hessian', 'The entries of `hessianPattern`.', DYNAMIC, derivatives(model, dynamic, hessian));
  add('staticResiduals', 'The residuals with time removed.', STATIC, residuals(model, model.static));
  add(
    'staticJacobian',
    'The entries of `staticPattern`.',
    STATIC,
    derivatives(model, model.static, model.static.jacobian),
  );

  const derived = [...model.derived].map(([name, meaning]) => [name, timeless(pool, meaning)] as const);
  add(
    'completeSteadyState',
    'Sets the auxiliary variables from the declared ones.',
    IN_PLACE,
    assign('y', derived),
  );
  if (closedForm) {
    const outputs = [...assign('parameters', closedForm.parameters), ...assign('y', closedForm.variables)];
    add(
      'closedForm',
      "The file's steady_state_model.",
      IN_PLACE,
      outputs,
      `completeSteadyState(${IN_PLACE.join(', ')})`,
    );
  }
  if (observationTrends.size > 0) {
    add(
      'observationTrends',
      'The slope of each trending observable.',
      ['parameters', 'out'],
      assign('out', observationTrends),
    );
  }
  return functions;
}

function headingOf(model: LoweredModel, system: System, row: number): string {
  const isAuxiliary = row >= model.checked.variables.length;
  return isAuxiliary ? `auxiliary variable ${model.variables[row]}` : describeEquation(system.origins[row]);
}

function residuals(model: LoweredModel, system: System): Output[] {
  return system.residuals.map((term, row) => ({
    target: `out[${row}]`,
    term,
    comments: () => ({
      heading: headingOf(model, system, row) + (system === model.dynamic ? `: ${printTerm(term)}` : ''),
    }),
  }));
}

function derivatives(model: LoweredModel, system: System, entries: readonly Entry[]): Output[] {
  return entries.map(({ row, by, term }, k) => ({
    target: `out[${k}]`,
    term,
    comments: () => ({
      heading: entries[k - 1]?.row === row ? undefined : headingOf(model, system, row),
      note: `by ${by.map(printLeaf).join(' and ')}`,
    }),
  }));
}

/** Code names everything by its position, so that no name of the user's is ever code. */
class Places {
  private readonly indices: Map<string, number>;
  private readonly size: number;

  constructor({ variables, checked }: LoweredModel) {
    this.indices = new Map(
      [variables, checked.shocks, checked.parameters].flatMap((names) => [...positions(names)]),
    );
    this.size = variables.length;
  }

  indexOf(name: string): number {
    return this.indices.get(name) as number;
  }

  readonly inSteadyState: Locate = (leaf) => {
    const index = this.indexOf(leaf.name);
    if (leaf.kind === 'parameter') return { name: `p${index}`, element: `parameters[${index}]` };
    if (leaf.kind === 'shock') return { name: `e${index}`, element: `shocks[${index}]` };
    return { name: `y${index}`, element: `y[${index}]` };
  };

  readonly inPoint: Locate = (leaf: Leaf) => {
    const index = this.indexOf(leaf.name);
    if (leaf.kind === 'parameter') return this.inSteadyState(leaf);
    if (leaf.kind === 'steady') return { name: `y${index}Steady`, element: `steady[${index}]` };
    if (leaf.kind === 'shock') return { name: `e${index}`, element: `point[${3 * this.size + index}]` };
    const time = leaf.shift + 1;
    return { name: `y${index}${['Lag', '', 'Lead'][time]}`, element: `point[${time * this.size + index}]` };
  };
}
