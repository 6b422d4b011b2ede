// `run`, `estimate`, `scenarios` and `explain`: the commands that write results.
import {
  advanceTo,
  hasData,
  ModelError,
  passOver,
  requireModel,
  type Step,
  type Workspace,
} from '../../compiler/index.js';
import { estimate as estimateStep } from '../run/estimation.js';
import { explain as explainStep } from '../run/explain.js';
import { publish } from '../run/publish.js';
import type { Run } from '../run/run.js';
import { describeDynamics, scenarios as scenariosStep } from '../run/scenarios.js';
import { runStep } from '../run/steps.js';
import type { Job } from './job.js';
import { UsageError } from './usage.js';

const SCENARIO_FLAGS = ['paths', 'periods', 'format', 'summaryOnly', 'parameterUncertainty'] as const;

export async function run(job: Job): Promise<object> {
  const { workspace, flags } = job;
  requireModel(workspace);
  const refusals = workspace.program.refusals();
  if (refusals.length > 0) throw new ModelError(...refusals);
  return publish(job, 'report.html', flags.refit ? 'never' : 'same-settings', async (state) => {
    const done = new Set<string>();
    const carryOut = async (step: Step) => {
      done.add(step.keyword);
      if (step.keyword === 'scenarios') await fitIfImplied(state);
      await runStep(state, step);
    };
    for (let step = workspace.next(); step; step = workspace.next()) await carryOut(step);
    if (!done.has('scenarios') && wantsScenarios(job)) await carryOut(workspace.implied('scenarios'));
    if (done.size > 0) return;
    job.printer.say('The file has no commands, so it is solved as it stands.\n');
    const { options, ...step } = workspace.implied('stoch_simul');
    await carryOut({ ...step, options: options.with({ order: 1 }) });
  });
}

export async function estimate(job: Job): Promise<object> {
  const { workspace } = job;
  requireModel(workspace);
  return publish(job, 'estimation.html', 'never', (state) =>
    estimateStep(state, advanceTo(workspace, ['estimation']) ?? workspace.implied('estimation')),
  );
}

export async function scenarios(job: Job): Promise<object> {
  requireModel(job.workspace);
  return publish(job, 'report.html', job.flags.refit ? 'never' : 'any-settings', async (state) => {
    const step = await advanceToScenarios(state);
    await fitIfImplied(state);
    await scenariosStep(state, step);
    await describeDynamics(state, step);
  });
}

export async function explain(job: Job): Promise<object> {
  const { path, lowest, highest, by } = job.flags;
  if (path === undefined && !((lowest ?? highest) && by)) {
    throw new UsageError(
      "explain needs --path N, or --lowest or --highest with --by, as in --lowest 1% --by 'sum(dy)'.",
    );
  }
  requireModel(job.workspace);
  return publish(job, 'explanation.html', 'any-settings', async (state) => {
    const step = await advanceToScenarios(state);
    await fitIfImplied(state);
    await explainStep(state, step);
  });
}

/** Views, and the flags of a scenario set, mean nothing without one. */
function wantsScenarios({ workspace, flags }: Job): boolean {
  return (
    SCENARIO_FLAGS.some((name) => flags[name]) ||
    workspace.program.statements.some(({ kind }) => kind === 'views')
  );
}

async function advanceToScenarios(state: Run): Promise<Step> {
  const { workspace } = state;
  for (let step = workspace.next(); step; step = workspace.next()) {
    if (step.keyword === 'scenarios') return step;
    if (step.keyword === 'estimation') await estimateStep(state, step, { asked: false });
    else passOver(workspace, step);
  }
  return workspace.implied('scenarios');
}

/** A file with data and `estimated_params` but no `estimation` is still meant to be fitted before it is projected. */
async function fitIfImplied(state: Run): Promise<void> {
  const { workspace } = state;
  const step = workspace.implied('estimation');
  const implied =
    !state.estimate && !hasCommand(workspace, 'estimation') && workspace.estimated.rows.length > 0;
  if (implied && hasData(workspace, step.options)) await estimateStep(state, step, { asked: false });
}

function hasCommand({ program }: Workspace, keyword: string): boolean {
  return program.statements.some(
    (statement) => statement.kind === 'command' && statement.keyword.name === keyword,
  );
}
