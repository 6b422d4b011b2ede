import {
  type EstimatedRow,
  figure,
  fillFromInitialValues,
  type Fit,
  runSteady,
  type Solution,
  staticResiduals,
  type Workspace,
} from '../../compiler/index.js';
import type { FitState } from '../protocol.js';
import { definedValues } from './defined-values.js';
import { unlessFaulty } from './open.js';
import type { Numbers, Placed } from './tasks.js';

type Point = Solution['point'];

/** Below this, a residual is rounding. */
const SMALLEST_RESIDUAL = 1e-8;

/** The values at the file's first command, and the steady state around which it is first solved. */
export async function surveyNumbers(
  fresh: () => Workspace,
  solved: Point | undefined,
  assigned: readonly Placed[],
  stored: { state: FitState; fit?: Fit },
): Promise<Numbers> {
  const [atStart, atEnd] = [fresh(), fresh()];
  const first = await unlessFaulty(() => atStart.next());
  await unlessFaulty(() => finish(atEnd));
  // What the first command lacks may be set further down, or be left to estimation.
  const workspace = first && (await unlessFaulty(() => staticResiduals(atStart))) ? atStart : atEnd;
  const residuals = (await unlessFaulty(() => staticResiduals(workspace))) ?? [];
  const point =
    solved ?? (await unlessFaulty(() => runSteady(workspace, workspace.implied('steady').options)));
  const values = new Map([...valuesIn(atEnd), ...valuesIn(workspace), ...named(point, 'parameters')]);
  const steadyState = new Map(named(point, 'variables'));
  const showsResiduals = !point || first?.keyword === 'resid';
  return {
    values,
    steadyState,
    computed: [...assigned, ...(point ? definedValues(point) : [])],
    residuals: residuals
      .filter(
        ({ equation, value }) => showsResiduals && equation.syntax && !(Math.abs(value) < SMALLEST_RESIDUAL),
      )
      .map(({ equation, value }) => ({ span: equation.span, value })),
    priors: new Map(atEnd.estimated.rows.map((row) => [row.name, describePrior(row)])),
    fit: stored.state,
    estimates: new Map(stored.fit ? describeEstimates(stored.fit) : []),
  };
}

function finish(workspace: Workspace): void {
  while (workspace.next());
  fillFromInitialValues(workspace);
}

function valuesIn({ values, symbols }: Workspace): [string, number][] {
  const parameters = symbols.names('parameter').map((name) => [name, values.levels.get(name)] as const);
  const deviations = symbols.names('shock').map((name) => {
    const variance = values.moment(name)?.value;
    return [`stderr ${name}`, typeof variance === 'number' ? Math.sqrt(variance) : undefined] as const;
  });
  return [...parameters, ...deviations].flatMap(([name, value]) =>
    typeof value === 'number' ? [[name, value]] : [],
  );
}

function named(point: Point | undefined, part: 'variables' | 'parameters'): [string, number][] {
  if (!point) return [];
  const values = part === 'variables' ? point.y : point.parameters;
  return point.model.lowered.checked[part].flatMap((name, i) =>
    Number.isNaN(values[i]) ? [] : [[name, values[i]]],
  );
}

function describePrior({ prior, lower, upper }: EstimatedRow): string {
  const parts = [
    ['mean', prior?.mean],
    ['standard deviation', prior?.sd],
    ['from', prior?.third],
    ['to', prior?.fourth],
    ['lower bound', lower],
    ['upper bound', upper],
  ] as const;
  const given = parts.flatMap(([label, value]) =>
    typeof value === 'number' ? `${label} ${figure(value)}` : [],
  );
  return [prior?.shape ?? 'none, estimated by maximum likelihood', ...given].join(', ');
}

function describeEstimates({ method, parameters, settings }: Fit): [string, string][] {
  if (method === 'initial-values') return [];
  const label = {
    mcmc: 'Posterior mean',
    'posterior-mode': 'Posterior mode',
    'maximum-likelihood': 'Estimate',
  }[method];
  return parameters.map(({ name, mode, mean, sd, lower, upper }) => {
    const parts = [`${label}: ${figure(method === 'mcmc' ? mean : mode)}`];
    if (sd !== null) parts.push(`standard deviation ${figure(sd)}`);
    if (lower !== null && upper !== null)
      parts.push(`${figure(100 * settings.coverage)}% interval ${figure(lower)} to ${figure(upper)}`);
    return [name, parts.join(', ')];
  });
}
