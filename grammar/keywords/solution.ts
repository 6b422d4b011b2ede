import {
  EXTRA_MOMENTS,
  GRAPHS,
  ITERATION,
  LOGLINEAR,
  PERTURBATION,
  ROOTS,
  SOLVE_ALGO,
  TEX,
} from './shared-options.js';
import { honoured, noEffect, refused, runs } from './spec.js';

const PLAIN = { plainWord: true };

const PRINTING = [
  noEffect('print', 'flag', 'Has Dynare print its progress.'),
  noEffect('noprint', 'flag', 'Stops Dynare printing its progress.'),
];

const STEADY_SOLVER = [
  noEffect('homotopy_mode', 'integer', 'Picks the order in which Dynare takes the homotopy’s steps.'),
  refused('homotopy_force_continue', 'integer', 'Carries on from the last step that worked.', [0]),
  noEffect('fsolve_options', 'list', 'Settings for MATLAB’s fsolve.'),
  SOLVE_ALGO,
  ...ITERATION,
  ...PRINTING,
];

const STEADY = [
  honoured('nocheck', 'flag', 'Accepts the given steady state without testing it in the equations.'),
  honoured('homotopy_steps', 'integer', 'How many steps the homotopy takes.'),
  honoured('tolf', 'number', 'The residual that steady_state_model may leave.'),
  ...STEADY_SOLVER.filter(({ name }) => name !== 'tolf'),
];

const CHECK = [
  ...ROOTS,
  noEffect('nocheck', 'flag', 'Stops Dynare testing the steady state first.'),
  noEffect('homotopy_steps', 'integer', 'How many steps Dynare’s later homotopies take.'),
  ...STEADY_SOLVER,
];

const STOCH_SIMUL = [
  honoured('order', 'integer', 'The order of the approximation; 2 by default.'),
  honoured('irf', 'integer', 'How many periods of impulse responses to compute; 40 by default.'),
  honoured('irf_shocks', 'list', 'The shocks whose responses are wanted.'),
  honoured('relative_irf', 'flag', 'Scales the responses to a shock of one unit, times 100.'),
  honoured('periods', 'integer', 'Takes moments from a simulation of this length rather than from theory.'),
  honoured('drop', 'integer', 'How many simulated periods to discard at the start; 100 by default.'),
  honoured('ar', 'integer', 'How many autocorrelations to compute; 5 by default.'),
  honoured(
    'hp_filter',
    'number',
    'Takes moments after a Hodrick-Prescott filter with this smoothing weight.',
  ),
  honoured('bandpass_filter', 'any', 'Takes moments of the cycles between two lengths; [6 32] by default.'),
  honoured(
    'conditional_variance_decomposition',
    'list',
    'The horizons at which to split forecast variance by shock.',
  ),
  LOGLINEAR,
  honoured('pruning', 'flag', 'Drops the higher-order terms that make a simulation explode.'),
  honoured('nomoments', 'flag', 'Leaves out the moments.'),
  honoured('nocorr', 'flag', 'Leaves out the correlations.'),
  honoured('nodecomposition', 'flag', 'Leaves out the variance decomposition.'),
  honoured('noprint', 'flag', 'Prints no tables.'),
  honoured('print', 'flag', 'Prints the tables, after an earlier noprint.'),
  refused('one_sided_hp_filter', 'any', 'Takes moments after a one-sided Hodrick-Prescott filter.', [0]),
  refused('partial_information', 'flag', 'Lets agents see only the observed variables.'),
  honoured('nofunctions', 'flag', 'Leaves out the decision rules.'),
  noEffect('nomodelsummary', 'flag', 'Stops Dynare printing its counts of variables.'),
  noEffect('replic', 'integer', 'How many simulations Dynare averages for a higher-order response.'),
  noEffect('simul_replic', 'integer', 'How many simulations Dynare stores in a file.'),
  refused('simul_seed', 'integer', 'An obsolete way to fix the random numbers; use set_dynare_seed.'),
  noEffect('simul', 'flag', 'An obsolete request for a simulation, which periods now makes.'),
  noEffect('dr_algo', 'integer', 'An obsolete choice of Dynare’s solver.'),
  noEffect('simul_algo', 'integer', 'An obsolete choice of Dynare’s simulator.'),
  noEffect('dr_display_tol', 'number', 'The size below which Dynare does not print a coefficient.'),
  noEffect('spectral_density', 'flag', 'Has Dynare store the spectral densities.'),
  noEffect('hp_ngrid', 'integer', 'An older name for filtered_theoretical_moments_grid.'),
  noEffect('diagonal_only', 'flag', 'Has Dynare store each variable’s own moments only.'),
  ...EXTRA_MOMENTS,
  ...PERTURBATION,
  ...GRAPHS,
  TEX,
];

const HORIZON = honoured('periods', 'integer', 'How many periods to simulate.');

const FORESIGHT_SETUP = [
  HORIZON,
  refused('datafile', 'text', 'A file with the paths of the variables.'),
  refused('endval_steady', 'flag', 'Computes the final steady state along with the path.'),
];

const FORESIGHT_SOLVER = [
  refused('lmmcp', 'any', 'Imposes the bounds in the equations’ mcp tags.'),
  refused('linear_approximation', 'flag', 'Solves the linearised model instead.'),
  refused(
    'homotopy_linearization_fallback',
    'flag',
    'Extrapolates from a smaller shock if the full one fails.',
  ),
  refused(
    'homotopy_marginal_linearization_fallback',
    'any',
    'Extrapolates from two smaller shocks if the full one fails.',
  ),
  refused('homotopy_max_completion_share', 'number', 'Stops at this share of the shock.', [1]),
  noEffect('homotopy_exclude_varexo', 'list', 'Shocks that Dynare’s homotopy keeps at full size.'),
  noEffect('homotopy_initial_step_size', 'number', 'The first step of Dynare’s homotopy.'),
  noEffect('homotopy_min_step_size', 'number', 'The step below which Dynare’s homotopy gives up.'),
  noEffect(
    'homotopy_step_size_increase_success_count',
    'integer',
    'The successes after which Dynare doubles its step.',
  ),
  noEffect('no_homotopy', 'flag', 'Stops Dynare approaching a hard shock in steps.'),
  noEffect('stack_solve_algo', 'integer', 'Picks Dynare’s solver for the stacked equations.'),
  noEffect('robust_lin_solve', 'flag', 'Has Dynare use a slower linear solver that copes with singularity.'),
  noEffect(
    'minimal_solving_periods',
    'integer',
    'The fewest periods that Dynare’s sparse solver works through.',
  ),
  noEffect('endogenous_terminal_period', 'flag', 'Has Dynare stop iterating on periods that have converged.'),
  noEffect('steady_solve_algo', 'integer', 'Picks Dynare’s solver for the final steady state.'),
  noEffect('steady_maxit', 'integer', 'The most iterations for the final steady state.'),
  noEffect('steady_tolf', 'number', 'The residual tolerance for the final steady state.'),
  noEffect('steady_tolx', 'number', 'The step tolerance for the final steady state.'),
  noEffect('steady_markowitz', 'number', 'The pivoting rule for the final steady state.'),
  SOLVE_ALGO,
  ...ITERATION,
  ...PRINTING,
];

const RESID = [
  honoured('non_zero', 'flag', 'Shows only the residuals that are not zero.'),
  noEffect('period', 'integer', 'The number in the older form resid(1).'),
];

const MODEL_INFO = [
  noEffect('static', 'flag', 'Has Dynare describe the static model.'),
  noEffect('incidence', 'flag', 'Has Dynare print which equation holds which variable.'),
  noEffect('block_static', 'flag', 'Has Dynare print the blocks of the static model.'),
  noEffect('block_dynamic', 'flag', 'Has Dynare print the blocks of the dynamic model.'),
];

const SCENARIOS = [
  honoured('paths', 'integer', 'How many paths to draw.'),
  honoured('periods', 'integer', 'How many periods each path runs.'),
  honoured('seed', 'integer', 'Fixes the random numbers.'),
  honoured('order', 'integer', 'The order of the approximation.'),
  honoured('parameter_uncertainty', 'boolean', 'Gives each path its own draw of the estimated parameters.'),
  honoured('state_uncertainty', 'boolean', 'Gives each path its own draw of the starting state.'),
  honoured('quantiles', 'list', 'The quantiles to report.'),
  honoured('format', ['csv', 'parquet', 'xlsx', 'wide'], 'The format in which paths are written.'),
  honoured('summary_only', 'boolean', 'Writes the summary without the paths.'),
];

/** Solving and simulating. */
export const SOLUTION_STATEMENTS = [
  runs('steady', 'command', 'Computes the steady state.', STEADY, PLAIN),
  runs('check', 'command', 'Tests for exactly one stable solution.', CHECK, PLAIN),
  runs('resid', 'command', 'Shows the residuals of the static equations at the current values.', RESID, {
    ...PLAIN,
    positional: 'period',
    semicolonOptional: true,
    sharedWithMatlab: true,
  }),
  runs('model_diagnostics', 'command', 'Looks for common faults in the model.'),
  runs('model_info', 'command', 'Describes the structure of the model.', MODEL_INFO),
  runs('stoch_simul', 'list', 'Solves the model and computes moments and impulse responses.', STOCH_SIMUL),
  runs('periods', 'setting', 'Sets the length of later simulations.', [HORIZON], PLAIN),
  runs('perfect_foresight_setup', 'command', 'Prepares a simulation with known shocks.', FORESIGHT_SETUP),
  runs('perfect_foresight_solver', 'command', 'Solves for the path under known shocks.', FORESIGHT_SOLVER),
  runs(
    'simul',
    'command',
    'Prepares and solves a simulation with known shocks.',
    [...FORESIGHT_SETUP, ...FORESIGHT_SOLVER],
    PLAIN,
  ),
  runs('scenarios', 'list', 'Simulates many futures of these variables.', SCENARIOS, {
    ...PLAIN,
    sharedWithMatlab: true,
  }),
];
