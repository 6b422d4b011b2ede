// `run`, `estimate`, `scenarios` and `explain`: the commands that write results.
import {
  advanceTo,
  hasData,
  ModelError,
  passOver,
  type Step,
  type Workspace,
  requireModel,
} from '../../compiler/index.js';
import { estimate as estimateStep } from '../run/estimation.js';
import { explain as explainStep } from '../run/explain.js';
import { Run } from '../run/run.js';
import { describeDynamics, scenarios as scenariosStep } from '../run/scenarios.js';
import { runStep } from '../run/steps.js';
import type { Job } from './job.js';
import { UsageError } from './usage.js';

export async function run(job: Job): Promise<object> {
  requireModel(job.workspace);
  const { workspace } = job;
  const refusals = workspace.program.refusals();
  if (refusals.length > 0) throw new ModelError(...refusals);
  const state = new Run(job, job.flags.refit ? 'never' : 'same-settings');
  return state.publish('report.html', async () => {
    let commands = 0;
    for (let step = workspace.next(); step; step = workspace.next(), commands++) {
      if (step.keyword === 'scenarios') await fitIfImplied(state);
      await runStep(state, step);
    }
    if (commands > 0) return;
    job.printer.say('The file has no commands, so it is solved as it stands.\n');
    const { options, ...step } = workspace.implied('stoch_simul');
    await runStep(state, { ...step, options: options.with({ order: 1 }) });
  });
}

export async function estimate(job: Job): Promise<object> {
  requireModel(job.workspace);
  const { workspace } = job;
  const state = new Run(job, 'never');
  return state.publish('estimation.html', () =>
    estimateStep(state, advanceTo(workspace, ['estimation']) ?? workspace.implied('estimation')),
  );
}

export async function scenarios(job: Job): Promise<object> {
  requireModel(job.workspace);
  const state = new Run(job, job.flags.refit ? 'never' : 'any-settings');
  return state.publish('report.html', async () => {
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
  const state = new Run(job, 'any-settings');
  return state.publish('explanation.html', async () => {
    const step = await advanceToScenarios(state);
    await fitIfImplied(state);
    await explainStep(state, step);
  });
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
