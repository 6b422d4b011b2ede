import { summariseScenarios } from '../../runtime/index.js';
import { findParameterUses } from '../codegen/compiled-model.js';
import { hasData } from '../data/source.js';
import {
  arrange,
  type Diagnostic,
  diagnosticsOf,
  faultsOf,
  isError,
  ModelError,
} from '../diagnostics/diagnostic.js';
import { fillFromInitialValues } from '../estimation/estimated.js';
import { likelihoodAt } from '../estimation/failures.js';
import { observe } from '../estimation/observed.js';
import { initialValues, prepareEstimation } from '../estimation/prepare.js';
import { compareWithData } from '../estimation/warnings.js';
import { smoothAt } from '../project/smoothed.js';
import { setUpForesight } from '../solve/foresight.js';
import { perturb, type Solution } from '../solve/perturbation.js';
import { scenarioError } from '../views/failures.js';
import { planScenarios } from '../views/plan.js';
import { Unknown } from '../workspace/values.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { FORESIGHT_COMMANDS, passOver } from './advance.js';
import { readScenarios } from './settings.js';

const LONG_HORIZON = 400;
const PERTURBING = ['check', 'stoch_simul', 'forecast', 'scenarios'];
const COMPUTING = [
  'steady',
  'estimation',
  'calib_smoother',
  'identification',
  'resid',
  'perfect_foresight_setup',
  ...PERTURBING,
  ...FORESIGHT_COMMANDS,
];

export interface Diagnosis {
  readonly diagnostics: readonly Diagnostic[];
  /** The first solution that the file asks for, if it has one. */
  readonly solution?: Solution;
}

/** Everything that can be found without a long computation: it solves and filters, but neither estimates nor simulates. */
export async function diagnose(workspace: Workspace): Promise<Diagnosis> {
  const { program } = workspace;
  if (program.diagnostics.some(isError)) return { diagnostics: diagnoseBroken(workspace) };
  const faults = program.refusals();
  const seen = new Set<string>();
  let solution: Solution | undefined;
  const attempt = async (step: Step) => {
    seen.add(step.keyword);
    try {
      const solved = await rehearse(workspace, step);
      solution ??= solved;
    } catch (error) {
      faults.push(...diagnosticsOf(error));
    }
  };
  try {
    for (let step = workspace.next(); step; step = workspace.next()) await attempt(step);
    const estimates =
      workspace.estimated.rows.length > 0 && hasData(workspace, workspace.implied('estimation').options);
    if (estimates && !seen.has('estimation')) await attempt(workspace.implied('estimation'));
    if (![...PERTURBING, ...FORESIGHT_COMMANDS].some((keyword) => seen.has(keyword))) {
      fillFromInitialValues(workspace);
      if (!faults.some(isError)) await attempt(workspace.implied('stoch_simul'));
    }
    const hasViews = program.statements.some(({ kind }) => kind === 'views');
    if (hasViews && !seen.has('scenarios') && !faults.some(isError))
      await attempt(impliedScenarios(workspace));
  } catch (error) {
    faults.push(...diagnosticsOf(error));
  }
  return { diagnostics: arrange([...program.diagnostics, ...workspace.diagnostics(), ...faults]), solution };
}

/** Stops, with every fault that one pass can find, unless the file has a model to run. */
export function requireModel(workspace: Workspace): void {
  if (workspace.program.diagnostics.some(isError)) throw new ModelError(...diagnoseBroken(workspace));
}

/** The length of the scenarios is not known without their command, so any view within reason is in range. */
function impliedScenarios(workspace: Workspace): Step {
  const step = workspace.implied('scenarios');
  return { ...step, options: step.options.with({ periods: LONG_HORIZON }) };
}

async function rehearse(workspace: Workspace, step: Step): Promise<Solution | undefined> {
  if (!COMPUTING.includes(step.keyword)) return undefined;
  workspace.approve(step);
  if (step.keyword === 'scenarios') await rehearseViews(workspace, step);
  if (PERTURBING.includes(step.keyword)) return perturb(workspace, 1, step.options);
  if (step.keyword === 'estimation') {
    const observed = await prepareEstimation(workspace, step, 'initial');
    likelihoodAt(workspace, observed, initialValues(observed));
    compareWithData(workspace.program, observed, 'the initial values').forEach(workspace.report);
  } else if (step.keyword === 'calib_smoother')
    smoothAt(workspace, await observe(workspace, step), new Float64Array());
  else if (step.keyword === 'simul') setUpForesight(workspace, step.options);
  else passOver(workspace, step);
  return undefined;
}

/** Views are tried at the values that the file gives. Soft ones need the paths, so only a simulation can fault them. */
async function rehearseViews(workspace: Workspace, step: Step): Promise<void> {
  const settings = readScenarios(step.options);
  const { scenarios, outputs } = await planScenarios(workspace, step, settings);
  const plans = scenarios.map((scenario) => ({ ...scenario, weight: undefined, soft: [] }));
  const outcome = summariseScenarios(plans, {
    outputs,
    paths: 1,
    periods: settings.periods,
    seed: 1,
    probabilities: [],
  });
  if (outcome.kind !== 'summarised') throw scenarioError(outcome, scenarios, step.span);
}

/** A file with errors has no model to run, but its values can still be read, so that one pass reports their faults too. */
function diagnoseBroken(workspace: Workspace): Diagnostic[] {
  const { program } = workspace;
  if (!program.isWhole) return arrange(program.diagnostics);
  const unset = faultsOf(() => findUnsetParameters(workspace));
  return arrange([...program.diagnostics, ...workspace.diagnostics().filter(isError), ...unset]);
}

function findUnsetParameters(workspace: Workspace): void {
  while (workspace.next());
  const { checked } = workspace.program;
  const estimated = new Set(workspace.estimated.rows.map(({ name }) => name));
  const missing = [...(checked ? findParameterUses(checked) : [])].flatMap(([name, neededBy]) => {
    const span = workspace.symbols.get(name)?.span ?? workspace.program.start;
    const value = workspace.values.levels.get(name) ?? workspace.unset({ name, span }, neededBy);
    return value instanceof Unknown && !estimated.has(name) ? [value] : [];
  });
  if (missing.length > 0 && workspace.values.doubts.length === 0) throw workspace.missingValues(missing);
}
