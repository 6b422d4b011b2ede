// What skipped MATLAB lines can and cannot change.

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Functions of MATLAB, Octave and Dynare that only print, draw, write files or tidy up. */
export const HARMLESS_CALLS = words(`
  disp display fprintf printf sprintf puts fputs fdisp fflush fwrite fclose fopen warning skipline dyntable
  dyn_latex_table clc close format more echo beep pause tic toc diary whos who assert drawnow keyboard
  figure dyn_figure subplot tiledlayout nexttile plot plot3 semilogx semilogy loglog scatter bar barh area stem
  stairs hist histogram surf mesh contour contourf fill patch line text annotation errorbar imagesc xline yline
  title sgtitle suptitle xlabel ylabel zlabel legend axis axes xlim ylim zlim xticks yticks xticklabels
  yticklabels yyaxis hold grid box view colormap colorbar orient set clf cla shg linkaxes datetick
  print saveas savefig dyn_saveas exportgraphics save csvwrite dlmwrite xlswrite writetable writematrix
  datatomfile dynasave dynatype mkdir addpath rmpath pkg global rng rand randn set_dynare_seed set_dynare_threads
  collect_latex_files write_latex_definitions write_latex_parameter_table write_latex_prior_table
  trace_plot generate_trace_plots mh_autocorrelation_function disp_dr disp_th_moments disp_moments
  send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace send_irfs_to_workspace
  fataltest dynare_version disp_steady_state delete rmdir copyfile movefile dbstop dbclear profile home feature
  page_screen_output page_output_immediately graphics_toolkit maxNumCompThreads lastwarn pwd dir ls ver version
  date datestr clock table array2table cell2table eig roots rank cond
`);

/** Harmless calls after which a file may no longer hold what it holds now. */
export const WRITING_CALLS = words(
  'save csvwrite dlmwrite writetable writematrix fopen dynasave delete rmdir copyfile movefile',
);

/** Calls that can change the model wherever they stand, even on the right of an assignment. */
export const CHANGING_CALLS = words(`
  eval evalc evalin assignin run source set_param_value set_shock_stderr_value set_parameters dynare
  dynare_estimation dynare_estimation_1 smoother2histval
`);

/** What shows that a function file may reach Dynare's state, rather than its own arguments alone. */
export const REACHES_STATE = new RegExp(`\\b(global|${[...CHANGING_CALLS].join('|')})\\b`);

const ESTIMATING = ['estimation', 'calib_smoother', 'shock_decomposition', 'forecast', 'scenarios'];
const FORESIGHT = ['simul', 'perfect_foresight_solver'];

/** The commands that a change to part of Dynare's state affects; `all` for every one. */
export type Reach = readonly string[] | 'all';

/** Fields of `options_` that change results and are not spelt as an option of a command. */
const OPTION_FIELDS: readonly (readonly [ReadonlySet<string>, Reach])[] = [
  [
    words(`linear ramsey_policy discretionary_policy partial_information usePartInfo ACES_solver risky_steadystate
      steadystate_flag logged_steady_state occbin`),
    'all',
  ],
  [
    words(`dataset Harvey_scale_factor noconstant varobs varobs_id mh_nblck particle.status prior_restrictions
      endogenous_prior_restrictions use_calibration_initialization initialize_estimated_parameters_with_the_prior_mode`),
    ESTIMATING,
  ],
  [words('terminal_condition lmmcp.status linear_approximation'), FORESIGHT],
  [words('bandpass.indicator bandpass.passband'), ['stoch_simul']],
  [words('forecasts.conf_sig'), ['forecast', 'estimation']],
];

export function reachOfOption(field: string): Reach | undefined {
  const [first] = field.split('.');
  return OPTION_FIELDS.find(([fields]) => fields.has(field) || fields.has(first))?.[1];
}

/** Labels, which no number depends on. */
const LABELS = /^M_\.(\w+_(long|tex)|fname|dname)$/;

/** What assigning to a dotted name affects, if it is part of Dynare's own state other than `options_`. */
export function reachOfAssignment(name: string): Reach | undefined {
  const [structure, field = ''] = name.split('.');
  if (name === 'options_' || name === 'oo_' || (structure === 'M_' && !LABELS.test(name))) return 'all';
  if (['estim_params_', 'bayestopt_', 'dataset_', 'estimation_info'].includes(structure)) return ESTIMATING;
  if (structure === 'ys0_' || structure === 'ex0_') return FORESIGHT;
  if (structure !== 'oo_') return undefined;
  if (field.endsWith('steady_state')) return 'all';
  if (field === 'exo_det_simul') return [...FORESIGHT, 'forecast'];
  return field.endsWith('_simul') ? FORESIGHT : field === 'dr' ? ['forecast'] : undefined;
}

export function isDynareState(name: string): boolean {
  return /^(M_|oo_|options_|estim_params_|bayestopt_|dataset_)(\.|$)/.test(name);
}
