import { commandSkipped, passOver, type Step } from '../../compiler/index.js';
import { findStatement } from '../../grammar/index.js';
import { conditionalForecast } from './conditional-forecast.js';
import { estimate } from './estimation.js';
import { forecast } from './forecast.js';
import { perfectForesight } from './foresight.js';
import { identification } from './identification.js';
import type { Run } from './run.js';
import { scenarios } from './scenarios.js';
import { calibSmoother, shockDecomposition } from './smoother.js';
import { check, modelDiagnostics, modelInfo, resid, steady, writeLatex } from './steady.js';
import { stochSimul } from './stoch-simul.js';

const RUNNERS = new Map<string, (run: Run, step: Step) => void | Promise<void>>([
  ['steady', steady],
  ['check', check],
  ['resid', resid],
  ['model_diagnostics', modelDiagnostics],
  ['model_info', modelInfo],
  ['stoch_simul', stochSimul],
  ['perfect_foresight_setup', (run, step) => passOver(run.workspace, step)],
  ['perfect_foresight_solver', perfectForesight],
  ['simul', perfectForesight],
  ['estimation', estimate],
  ['identification', identification],
  ['calib_smoother', calibSmoother],
  ['shock_decomposition', shockDecomposition],
  ['forecast', forecast],
  ['conditional_forecast', conditionalForecast],
  ['scenarios', scenarios],
  ['write_latex_original_model', writeLatex('original')],
  ['write_latex_dynamic_model', writeLatex('dynamic')],
  ['write_latex_static_model', writeLatex('static')],
  ['write_latex_steady_state_model', writeLatex('steady_state')],
]);

export async function runStep(run: Run, step: Step): Promise<void> {
  const runner = RUNNERS.get(step.keyword);
  if (runner) {
    run.workspace.approve(step);
    return runner(run, step);
  }
  const statement = findStatement(step.keyword);
  run.workspace.report(
    commandSkipped(
      step.span,
      step.keyword,
      statement?.support === 'unsupported' ? statement.feature : undefined,
    ),
  );
}
