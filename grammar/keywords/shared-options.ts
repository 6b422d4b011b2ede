import { honoured, noEffect, refused } from './spec.js';

export const GRAPHS = [
  noEffect('graph', 'flag', 'Has Dynare draw its graphs.'),
  noEffect('nograph', 'flag', 'Stops Dynare drawing its graphs.'),
  noEffect('nodisplay', 'flag', 'Has Dynare save its graphs without showing them.'),
  noEffect('graph_format', 'list', 'The file formats of Dynare’s graphs.'),
];

export const TEX = noEffect('tex', 'flag', 'Has Dynare write its tables as LaTeX too.');

export const SOLVE_ALGO = noEffect('solve_algo', 'integer', 'Picks Dynare’s non-linear equation solver.');

export const ITERATION = [
  noEffect('maxit', 'integer', 'The most iterations that Dynare’s solver takes.'),
  noEffect('tolf', 'number', 'The residual at which Dynare’s solver stops.'),
  noEffect('tolx', 'number', 'The step size at which Dynare’s solver stops.'),
  noEffect('markowitz', 'number', 'The pivoting rule of Dynare’s sparse solver.'),
];

export const ROOTS = [
  honoured('qz_criterium', 'number', 'The modulus above which a root counts as explosive.'),
  noEffect('qz_zero_threshold', 'number', 'The size below which Dynare takes a root to be 0/0.'),
];

export const PERTURBATION = [
  ...ROOTS,
  SOLVE_ALGO,
  noEffect('aim_solver', 'flag', 'Has Dynare solve by the Anderson-Moore method.'),
  noEffect('k_order_solver', 'flag', 'Has Dynare use its compiled solver.'),
  noEffect(
    'dr',
    ['default', 'cycle_reduction', 'logarithmic_reduction'],
    'Picks Dynare’s first-order solver.',
  ),
  noEffect('dr_cycle_reduction_tol', 'number', 'The tolerance of Dynare’s cyclic reduction.'),
  noEffect('dr_cycle_reduction_maxiter', 'integer', 'The most steps of Dynare’s cyclic reduction.'),
  noEffect('dr_logarithmic_reduction_tol', 'number', 'The tolerance of Dynare’s logarithmic reduction.'),
  noEffect(
    'dr_logarithmic_reduction_maxiter',
    'integer',
    'The most steps of Dynare’s logarithmic reduction.',
  ),
  noEffect('sylvester', ['default', 'fixed_point'], 'Picks Dynare’s Sylvester equation solver.'),
  noEffect('sylvester_fixed_point_tol', 'number', 'The tolerance of Dynare’s iterative Sylvester solver.'),
  noEffect(
    'lyapunov',
    ['default', 'fixed_point', 'doubling', 'square_root_solver'],
    'Picks Dynare’s Lyapunov equation solver.',
  ),
  noEffect('lyapunov_fixed_point_tol', 'number', 'The tolerance of Dynare’s iterative Lyapunov solver.'),
  noEffect('lyapunov_doubling_tol', 'number', 'The tolerance of Dynare’s doubling algorithm.'),
  noEffect(
    'lyapunov_complex_threshold',
    'number',
    'The size below which Dynare takes a Schur block to be real.',
  ),
  noEffect('schur_vec_tol', 'number', 'The loading on a unit root below which Dynare sees none.'),
];

export const EXTRA_MOMENTS = [
  refused('irf_in_percent', 'flag', 'Gives the responses in per cent.'),
  noEffect('contemporaneous_correlation', 'flag', 'Has Dynare store the correlation matrix.'),
  noEffect(
    'irf_plot_threshold',
    'number',
    'The size below which Dynare leaves a response out of its graphs.',
  ),
  noEffect(
    'filtered_theoretical_moments_grid',
    'integer',
    'How many frequencies Dynare uses for filtered moments.',
  ),
];

const DATAFILE = honoured('datafile', 'text', 'The file that holds the observations.');
const RECURSIVE = { several: 'recursive estimation' };
export const FIRST_OBS = {
  ...honoured('first_obs', 'period', 'The first observation to use, by date or by number.'),
  ...RECURSIVE,
};
export const NOBS = { ...honoured('nobs', 'integer', 'How many observations to use.'), ...RECURSIVE };
const DIFFUSE_FILTER = honoured('diffuse_filter', 'boolean', 'Starts unit-root states from a diffuse prior.');
export const LOGLINEAR = honoured('loglinear', 'flag', 'Approximates in the logarithms of the variables.');

export const SPREADSHEET = [
  honoured('xls_sheet', 'text', 'The sheet of the workbook to read.'),
  honoured('xls_range', 'any', 'The cells to read, such as B1:D200.'),
];

export const SAMPLE = [
  DATAFILE,
  FIRST_OBS,
  NOBS,
  DIFFUSE_FILTER,
  LOGLINEAR,
  ...SPREADSHEET,
  honoured('prefilter', 'boolean', 'Takes its mean out of each observed series.'),
  honoured('logdata', 'flag', 'Says that the data for a loglinear model are in logarithms already.'),
];

export const PARAMETER_SET = honoured(
  'parameter_set',
  [
    'calibration',
    'prior_mode',
    'prior_mean',
    'posterior_mode',
    'posterior_mean',
    'posterior_median',
    'mle_mode',
  ],
  'Which values of the parameters to use.',
);

export const KALMAN = [
  honoured(
    'kalman_algo',
    'integer',
    'With 3 or 4, asks for the diffuse filter; others give the same answer.',
  ),
  noEffect(
    'kalman_tol',
    'number',
    'The conditioning at which Dynare takes a forecast variance to be singular.',
  ),
  noEffect('diffuse_kalman_tol', 'number', 'The same tolerance for the diffuse periods.'),
];

export const SMOOTHER = [
  ...KALMAN,
  noEffect('filtered_vars', 'flag', 'Has Dynare store one-step forecasts of the variables.'),
  noEffect('filter_step_ahead', 'list', 'The horizons of the filter’s forecasts that Dynare stores.'),
  noEffect('filter_covariance', 'flag', 'Has Dynare store the filter’s covariance matrices.'),
  noEffect('filter_decomposition', 'flag', 'Has Dynare store the shocks behind the filter’s forecasts.'),
  noEffect('updated_covariance', 'flag', 'Has Dynare store the covariances of the updated states.'),
  noEffect('smoothed_state_uncertainty', 'flag', 'Has Dynare store the covariances of the smoothed states.'),
  noEffect('smoother_redux', 'flag', 'Has Dynare smooth a smaller state first.'),
  refused('heteroskedastic_filter', 'flag', 'Lets the variances of shocks change over the sample.'),
];
