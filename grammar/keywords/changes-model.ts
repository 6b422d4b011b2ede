import { lacks } from './spec.js';

/** Statements we lack that change what later commands mean. */
export const MODEL_CHANGING_STATEMENTS = [
  lacks(
    'changes-model',
    'optimal policy',
    ['ramsey_model', 'opaque-command', 'Adds the conditions for optimal policy under commitment.'],
    ['ramsey_policy', 'opaque-command', 'Solves for optimal policy under commitment.'],
    ['ramsey_constraints', 'opaque-block', 'Bounds variables under optimal policy.'],
    ['discretionary_policy', 'opaque-command', 'Solves for optimal policy without commitment.'],
    ['osr', 'opaque-command', 'Sets the coefficients of a simple rule to their best values.'],
  ),
  lacks(
    'changes-model',
    'occasionally binding constraints',
    ['occbin_constraints', 'opaque-block', 'Says when each constraint binds.'],
    ['occbin_setup', 'opaque-command', 'Prepares a piecewise-linear simulation.'],
    ['occbin_solver', 'opaque-command', 'Runs a piecewise-linear simulation.'],
  ),
  lacks('changes-model', 'external functions', [
    'external_function',
    'opaque-command',
    'Declares a MATLAB function for use in equations.',
  ]),
  lacks(
    'changes-model',
    'values read from Dynare’s files',
    ['initval_file', 'opaque-command', 'Reads the paths of a simulation from a file.'],
    ['histval_file', 'opaque-command', 'Reads the periods before a simulation from a file.'],
    ['smoother2histval', 'opaque-command', 'Starts later simulations from the smoothed state.'],
  ),
  lacks('changes-model', 'the method of moments', [
    'method_of_moments',
    'opaque-command',
    'Estimates parameters by matching moments.',
  ]),
  lacks(
    'changes-model',
    'semi-structural expectations',
    ['var_model', 'opaque-command', 'Marks equations as a VAR for expectations.'],
    [
      'trend_component_model',
      'opaque-command',
      'Marks equations as an error-correction model for expectations.',
    ],
    ['var_expectation_model', 'opaque-command', 'Defines an expectation formed with a VAR.'],
    ['pac_model', 'opaque-command', 'Defines a polynomial adjustment cost equation.'],
    ['pac_target_info', 'opaque-block', 'Describes the target of such an equation.'],
  ),
  lacks(
    'changes-model',
    'perfect foresight with expectation errors',
    [
      'perfect_foresight_with_expectation_errors_setup',
      'opaque-command',
      'Prepares a simulation in which news arrives over time.',
    ],
    ['perfect_foresight_with_expectation_errors_solver', 'opaque-command', 'Solves such a simulation.'],
  ),
  lacks('changes-model', 'changing the kind of a name', [
    'change_type',
    'list',
    'Turns variables into parameters, or the reverse.',
  ]),
  lacks('changes-model', 'shock variances that change over the sample', [
    'heteroskedastic_shocks',
    'opaque-block',
    'Scales the shocks in given periods.',
  ]),
  lacks('changes-model', 'a given first state for the filter', [
    'filter_initial_state',
    'opaque-block',
    'Gives the state from which the filter starts.',
  ]),
  lacks('changes-model', 'removing estimated parameters', [
    'estimated_params_remove',
    'opaque-block',
    'Takes entries out of estimated_params.',
  ]),
  lacks('changes-model', 'observed exogenous variables', [
    'varexobs',
    'opaque-command',
    'Names the exogenous variables that the data observe.',
  ]),
  lacks('changes-model', 'deterministic trends', [
    'deterministic_trends',
    'opaque-block',
    'Gives trends for the endogenous variables.',
  ]),
  lacks(
    'changes-model',
    'priors outside estimated_params',
    ['prior', 'method', 'Gives the prior of one parameter.'],
    ['options', 'method', 'Gives the estimation settings of one parameter.'],
    ['subsamples', 'method', 'Lets one parameter differ between parts of the sample.'],
  ),
].flat();
