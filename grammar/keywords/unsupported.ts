import { lacks } from './spec.js';

/** Analyses we lack, which leave the model and later results alone. */
export const UNSUPPORTED_STATEMENTS = [
  lacks(
    'unsupported',
    'sensitivity analysis',
    ['dynare_sensitivity', 'opaque-command', 'Maps how results vary over the parameters.'],
    [
      'sensitivity',
      'opaque-command',
      'The newer name of dynare_sensitivity.',
      { plainWord: true, sharedWithMatlab: true },
    ],
    ['irf_calibration', 'opaque-block', 'Gives ranges for impulse responses.'],
    ['moment_calibration', 'opaque-block', 'Gives ranges for moments.'],
  ),
  lacks(
    'unsupported',
    'Dynare’s Bayesian VARs',
    ['bvar_density', 'opaque-command', 'Computes the marginal density of a Bayesian VAR.'],
    ['bvar_forecast', 'opaque-command', 'Forecasts with a Bayesian VAR.'],
    ['bvar_irf', 'opaque-command', 'Computes the impulse responses of a Bayesian VAR.'],
  ),
  lacks('unsupported', 'model comparison', [
    'model_comparison',
    'opaque-command',
    'Computes the posterior odds of estimated models.',
  ]),
  lacks('unsupported', 'the extended path method', [
    'extended_path',
    'opaque-command',
    'Simulates by solving a perfect-foresight problem in each period.',
  ]),
  lacks(
    'unsupported',
    'further shock decompositions',
    ['realtime_shock_decomposition', 'opaque-command', 'Decomposes each vintage of the data.'],
    [
      'initial_condition_decomposition',
      'opaque-command',
      'Splits the effect of the first state by variable.',
    ],
    ['init2shocks', 'opaque-block', 'Credits parts of the first state to shocks.'],
  ),
  lacks(
    'unsupported',
    'functions of prior or posterior draws',
    ['prior_function', 'opaque-command', 'Calls a MATLAB function on draws from the prior.'],
    ['posterior_function', 'opaque-command', 'Calls a MATLAB function on draws from the posterior.'],
  ),
  lacks('unsupported', 'epilogue variables', [
    'epilogue',
    'opaque-block',
    'Defines variables that are computed after a simulation.',
  ]),
  lacks('unsupported', 'custom impulse responses', [
    'generate_irfs',
    'opaque-block',
    'Gives combinations of shocks to respond to.',
  ]),
  lacks(
    'unsupported',
    'Markov-switching structural VARs',
    ['markov_switching', 'opaque-command', 'Declares a Markov chain.'],
    ['svar', 'opaque-command', 'Says which coefficients a chain switches.'],
    ['sbvar', 'opaque-command', 'Estimates a structural Bayesian VAR.'],
    ['svar_identification', 'opaque-block', 'Restricts a structural VAR.'],
    [
      'svar_global_identification_check',
      'opaque-command',
      'Tests whether those restrictions identify the VAR.',
    ],
    ['ms_estimation', 'opaque-command', 'Finds the mode of a switching VAR.'],
    ['ms_simulation', 'opaque-command', 'Samples the posterior of a switching VAR.'],
    ['ms_compute_mdd', 'opaque-command', 'Computes the marginal density of a switching VAR.'],
    ['ms_compute_probabilities', 'opaque-command', 'Computes the probabilities of its regimes.'],
    ['ms_irf', 'opaque-command', 'Computes its impulse responses.'],
    ['ms_forecast', 'opaque-command', 'Computes its forecasts.'],
    ['ms_variance_decomposition', 'opaque-command', 'Splits its variance by shock.'],
  ),
  lacks(
    'unsupported',
    'optimal policy',
    ['planner_objective', 'opaque-command', 'Gives the policymaker’s objective for one period.'],
    ['evaluate_planner_objective', 'opaque-command', 'Computes the value of that objective.'],
    ['osr_params', 'opaque-command', 'Names the coefficients of a rule to optimise.'],
    ['osr_params_bounds', 'opaque-block', 'Bounds those coefficients.'],
    ['optim_weights', 'opaque-block', 'Weights the variances in the loss of a simple rule.'],
  ),
  lacks(
    'unsupported',
    'the method of moments',
    ['matched_moments', 'opaque-block', 'Lists the moments to match.'],
    ['matched_irfs', 'opaque-block', 'Lists the impulse responses to match.'],
    ['matched_irfs_weights', 'opaque-block', 'Weights those responses.'],
  ),
].flat();
