import { lacks } from './spec.js';

/** Statements that only draw or write something. */
export const OUTPUT_STATEMENTS = [
  lacks(
    'output-only',
    'graphs',
    ['rplot', 'opaque-command', 'Plots simulated paths.'],
    ['dsample', 'opaque-command', 'Limits the periods that rplot draws.'],
    ['plot_conditional_forecast', 'opaque-command', 'Plots a conditional forecast.'],
    ['plot_shock_decomposition', 'opaque-command', 'Plots a shock decomposition.'],
    ['occbin_graph', 'opaque-command', 'Plots an OccBin simulation.'],
    ['trace_plot', 'function', 'Plots the draws of one parameter.'],
    ['generate_trace_plots', 'function', 'Plots the draws of every parameter.'],
    ['mh_autocorrelation_function', 'function', 'Plots the autocorrelation of a chain.'],
  ),
  lacks(
    'output-only',
    'LaTeX tables',
    ['write_latex_definitions', 'function', 'Writes a table of the declared names.'],
    ['write_latex_parameter_table', 'function', 'Writes a table of the parameters.'],
    ['write_latex_prior_table', 'function', 'Writes a table of the priors.'],
    ['collect_latex_files', 'function', 'Gathers the LaTeX output into one document.'],
  ),
  lacks(
    'output-only',
    'Dynare’s own files and listings',
    ['dynatype', 'opaque-command', 'Writes simulated paths to a text file.'],
    ['dynasave', 'opaque-command', 'Writes simulated paths to a MAT file.'],
    [
      'save_params_and_steady_state',
      'opaque-command',
      'Writes the parameters and the steady state to a file.',
    ],
    ['occbin_write_regimes', 'opaque-command', 'Writes the regimes of an OccBin run to a workbook.'],
    ['squeeze_shock_decomposition', 'opaque-command', 'Drops unwanted variables from stored decompositions.'],
    ['print_bytecode_dynamic_model', 'opaque-command', 'Lists the bytecode of the dynamic model.'],
    ['print_bytecode_static_model', 'opaque-command', 'Lists the bytecode of the static model.'],
    ['compilation_setup', 'opaque-command', 'Sets the C compiler for use_dll.'],
    ['dynare_version', 'function', 'Prints the version of Dynare.'],
  ),
].flat();
