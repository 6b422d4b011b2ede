import { honoured, noEffect, refused, runs } from './spec.js';

const MODEL_OPTIONS = [
  honoured('linear', 'flag', 'Says that the equations are linear in the variables.'),
  noEffect('use_dll', 'flag', 'Has Dynare compile the model to machine code.'),
  noEffect('block', 'flag', 'Has Dynare solve the model block by block.'),
  noEffect('bytecode', 'flag', 'Has Dynare compile the model to its own bytecode.'),
  noEffect('cutoff', 'number', 'The size below which Dynare ignores a derivative when it orders blocks.'),
  noEffect('mfs', 'integer', 'How Dynare picks the feedback variables of a dynamic block.'),
  noEffect('static_mfs', 'integer', 'How Dynare picks the feedback variables of a static block.'),
  noEffect('no_static', 'flag', 'Stops Dynare writing the static model.'),
  noEffect('differentiate_forward_vars', 'any', 'Has Dynare rewrite leads as leads of differences.'),
  noEffect('parallel_local_files', 'list', 'Further files that Dynare copies to other machines.'),
  noEffect('balanced_growth_test_tol', 'number', 'The tolerance of Dynare’s test for balanced growth.'),
];

const EQUATION_NAME = [honoured('name', 'text', 'The name tag of an equation; any other tag selects too.')];
const SELECTION = { positional: 'name', selectsEquations: true };

const ALL_VALUES = honoured('all_values_required', 'flag', 'Makes it an error to leave a variable out.');
const LEARNT_IN = refused('learnt_in', 'period', 'The period in which agents learn of these values.');
const OVERWRITE = honoured('overwrite', 'flag', 'Discards what earlier blocks said about shocks.');
const EQUATION_TAGS = [noEffect('write_equation_tags', 'flag', 'Has Dynare print each equation’s tags.')];

/** Declarations, equations, starting values and shocks. */
export const MODEL_STATEMENTS = [
  runs('var', 'declaration', 'Declares endogenous variables.', [
    honoured('log', 'flag', 'Solves for the logarithm of each variable, named LOG_ and its name.'),
    honoured(
      'deflator',
      'expression',
      'The trend by which these variables are divided to make them stationary.',
    ),
    honoured(
      'log_deflator',
      'expression',
      'The trend that is subtracted from these variables to make them stationary.',
    ),
  ]),
  runs('varexo', 'declaration', 'Declares shocks and other exogenous variables.'),
  runs('varexo_det', 'declaration', 'Declares exogenous variables whose future values are known.'),
  runs('parameters', 'declaration', 'Declares parameters.'),
  runs('trend_var', 'declaration', 'Declares multiplicative trends.', [
    honoured('growth_factor', 'expression', 'The ratio of the trend to its value a period before.'),
  ]),
  runs('log_trend_var', 'declaration', 'Declares additive trends.', [
    honoured('log_growth_factor', 'expression', 'The change in the trend from one period to the next.'),
  ]),
  runs('model_local_variable', 'declaration', 'Gives TeX names to the model’s # definitions.'),
  runs(
    'predetermined_variables',
    'list',
    'Dates these stocks at the start of the period rather than its end.',
  ),
  runs('var_remove', 'list', 'Withdraws the declarations of these names.'),

  runs('model', 'equations', 'Holds the equations of the model.', MODEL_OPTIONS),
  runs('model_options', 'command', 'Sets options for all model blocks.', MODEL_OPTIONS),
  runs(
    'model_replace',
    'equations',
    'Puts new equations in place of those with these tags.',
    EQUATION_NAME,
    SELECTION,
  ),
  runs('model_remove', 'command', 'Removes the equations with these tags.', EQUATION_NAME, SELECTION),

  runs('steady_state_model', 'assignments', 'Gives the steady state in closed form.'),
  runs('initval', 'assignments', 'Gives a guess at the steady state, or the start of a simulation.', [
    ALL_VALUES,
  ]),
  runs('endval', 'assignments', 'Gives the values at the end of a simulation.', [ALL_VALUES, LEARNT_IN]),
  runs('histval', 'history', 'Gives the values in the periods before a simulation starts.', [ALL_VALUES]),
  runs(
    'load_params_and_steady_state',
    'command',
    'Reads parameters and a steady state from a file.',
    [honoured('filename', 'text', 'The file, with a name and a value on each line.')],
    { positional: 'filename' },
  ),
  runs('homotopy_setup', 'rows', 'Names values to move in steps while the steady state is sought.', [
    refused('from_initval_to_endval', 'flag', 'Moves every exogenous variable from initval to endval.'),
  ]),
  runs(
    'shocks',
    'shocks',
    'Gives the variances of random shocks, or the paths of known ones.',
    [OVERWRITE, LEARNT_IN, refused('surprise', 'flag', 'Makes each value a surprise, for OccBin.')],
    { plainWord: true },
  ),
  runs('mshocks', 'shocks', 'Gives the paths of known shocks as multiples of their steady state.', [
    OVERWRITE,
    LEARNT_IN,
    refused('relative_to_initval', 'flag', 'Multiplies the initial steady state rather than the final one.'),
  ]),

  runs('write_latex_original_model', 'command', 'Writes the equations as given, in LaTeX.', EQUATION_TAGS),
  runs('write_latex_dynamic_model', 'command', 'Writes the dynamic equations in LaTeX.', EQUATION_TAGS),
  runs('write_latex_static_model', 'command', 'Writes the static equations in LaTeX.', EQUATION_TAGS),
  runs('write_latex_steady_state_model', 'command', 'Writes the closed-form steady state in LaTeX.'),
  runs('verbatim', 'verbatim', 'Holds MATLAB lines, whatever words they start with.'),
];
