import { ESTIMATION_OPTIONS } from './estimation-options.js';
import {
  FIRST_OBS,
  NOBS,
  GRAPHS,
  KALMAN,
  PARAMETER_SET,
  SAMPLE,
  SMOOTHER,
  SPREADSHEET,
} from './shared-options.js';
import { honoured, noEffect, refused, runs } from './spec.js';

const OURS = { plainWord: true, sharedWithMatlab: true };

const DATA = [
  honoured('file', 'text', 'The file that holds the observations.'),
  FIRST_OBS,
  honoured('last_obs', 'period', 'The last observation to use, by date or by number.'),
  NOBS,
  ...SPREADSHEET,
  honoured('separator', 'text', 'The character between the columns of a text file.'),
  honoured('decimal', 'text', 'The decimal mark of a text file.'),
  honoured('encoding', 'text', 'The character encoding of a text file.'),
  honoured('date_format', 'text', 'How the file writes its dates.'),
  refused('series', 'text', 'A MATLAB dseries object to take the observations from.'),
];

const FORECAST = [
  honoured('periods', 'integer', 'How many periods to forecast; 5 by default.'),
  honoured('conf_sig', 'number', 'The probability inside each band; 0.9 by default.'),
  ...GRAPHS,
];

const SHOCK_DECOMPOSITION = [
  PARAMETER_SET,
  ...SAMPLE,
  honoured('use_shock_groups', 'any', 'Adds the shocks up by the groups of a shock_groups block.'),
  refused('init_state', 'integer', 'With 1, starts from the smoothed variables of the first period.', [0]),
  refused('with_epilogue', 'flag', 'Decomposes the variables of the epilogue block too.'),
  refused('forecast_type', ['unconditional', 'conditional'], 'Decomposes a forecast as well as the sample.'),
  refused('forecast', 'integer', 'How many forecast periods to decompose too.', [0]),
  noEffect('colormap', 'text', 'The colours of Dynare’s graphs.'),
  ...KALMAN,
  ...GRAPHS,
];

/** Data, estimation and what follows from them. */
export const ESTIMATION_STATEMENTS = [
  runs('data', 'command', 'Names the data file and the sample.', DATA, OURS),
  runs('series', 'assignments', 'Makes new columns from those of the data file.', [], OURS),
  runs(
    'set_time',
    'command',
    'Dates the first row of data that has no dates.',
    [honoured('period', 'period', 'That date.')],
    { positional: 'period' },
  ),
  runs('varobs', 'list', 'Names the variables that the data observe.'),
  runs('unit_root_vars', 'list', 'An older way to ask for diffuse_filter and steady(nocheck).'),
  runs('observation_trends', 'trends', 'Gives the slopes of linear trends in the observed variables.'),
  runs('estimated_params', 'rows', 'Lists what to estimate, with starting values, bounds and priors.', [
    honoured('overwrite', 'flag', 'Discards earlier estimated_params blocks.'),
  ]),
  runs('estimated_params_init', 'rows', 'Gives the values from which estimation starts.', [
    honoured('use_calibration', 'flag', 'Starts from the calibration wherever the block gives no value.'),
  ]),
  runs('estimated_params_bounds', 'rows', 'Gives the bounds of what is estimated.'),
  runs('estimation', 'list', 'Fits the model to the data.', ESTIMATION_OPTIONS),
  runs('calib_smoother', 'list', 'Infers the variables and shocks from the data without estimating.', [
    ...SAMPLE,
    ...SMOOTHER,
    PARAMETER_SET,
  ]),
  runs('forecast', 'list', 'Forecasts these variables, with bands.', FORECAST, { plainWord: true }),
  runs('shock_groups', 'groups', 'Gathers shocks into groups for a decomposition.', [
    honoured('name', 'text', 'What use_shock_groups calls this grouping.'),
  ]),
  runs('shock_decomposition', 'list', 'Splits the history of these variables by shock.', SHOCK_DECOMPOSITION),
];
