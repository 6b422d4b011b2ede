// `steady`, `check`, `resid` and the commands that describe a model.
import {
  describeModel,
  examineModel,
  latexDocument,
  perturb,
  runSteady,
  type Solution,
  staticResiduals,
  type Step,
} from '../../compiler/index.js';
import type { StabilitySection, SteadyStateSection } from '../results/index.js';
import { orNull } from './numbers.js';
import type { Run } from './run.js';

/** Beyond this modulus a root is an infinite one that rounding has made finite. */
const INFINITE_ROOT = 1e12;

export function steadyStateSection({ model, y }: Solution['point']): SteadyStateSection {
  return {
    kind: 'steady-state',
    values: model.lowered.checked.variables.map((name, i) => ({ name, value: y[i] })),
  };
}

export function stabilitySection(solution: Solution): StabilitySection {
  const { roots, explosiveRoots, forwardLooking } = solution.roots();
  const finite = roots
    .filter(({ modulus }) => modulus < INFINITE_ROOT)
    .map(({ real, imaginary }) => ({ real, imaginary }));
  return {
    kind: 'stability',
    roots: finite,
    infiniteRoots: roots.length - finite.length,
    explosiveRoots,
    forwardLooking,
  };
}

export function steady(run: Run, { options }: Step): Promise<void> {
  return run.add(steadyStateSection(runSteady(run.workspace, options)), { quiet: options.flag('noprint') });
}

export function check(run: Run, { options }: Step): Promise<void> {
  return run.add(stabilitySection(perturb(run.workspace, 1, options)));
}

export function resid(run: Run, { options }: Step): Promise<void> {
  const equations = staticResiduals(run.workspace)
    .filter(({ value }) => value !== 0 || !options.flag('non_zero'))
    .map(({ equation, value }) => ({ name: equation.name, line: equation.span.line, value: orNull(value) }));
  return run.add({ kind: 'residuals', equations });
}

export function modelDiagnostics(run: Run, { options }: Step): Promise<void> {
  return run.add({ kind: 'note', title: 'Model diagnostics', lines: examineModel(run.workspace, options) });
}

export function modelInfo(run: Run): Promise<void> {
  return run.add({ kind: 'note', title: 'Model structure', lines: describeModel(run.workspace) });
}

export function writeLatex(kind: Parameters<typeof latexDocument>[1]): (run: Run) => void {
  return (run) =>
    run.write(`${kind}.tex`, latexDocument(run.workspace.program.model(1).lowered.checked, kind));
}
