import { PARAMETER_SET } from './shared-options.js';
import { honoured, runs, type StatementSpec } from './spec.js';

/** One kind of line in a `views` block. */
export interface ViewSpec {
  readonly keyword: string;
  /** What the name after the word is. */
  readonly target: 'parameter' | 'variable' | 'shock';
  /** Whether it takes `in`. */
  readonly periods: 'required' | 'optional' | 'none';
  /** The further parts that it may have; one with `event` must have it. */
  readonly takes: readonly ('event' | 'from' | 'using' | 'anticipated')[];
  readonly doc: string;
  readonly example: string;
}

function view(
  example: string,
  target: ViewSpec['target'],
  periods: ViewSpec['periods'],
  takes: ViewSpec['takes'],
  doc: string,
): ViewSpec {
  return { keyword: example.split(' ')[0], target, periods, takes, doc, example };
}

export const VIEWS: readonly ViewSpec[] = [
  view(
    'set phi_pi = 1.8;',
    'parameter',
    'none',
    [],
    'Solves the model again with this value of a parameter.',
  ),
  view('long_run pi = 0.5;', 'variable', 'none', ['using'], 'Says where a stationary variable settles.'),
  view(
    'growth equity = 0.004;',
    'variable',
    'none',
    ['using'],
    'Gives the drift a period of a trending variable.',
  ),
  view('volatility e = 1.5*stderr(e);', 'shock', 'none', [], 'Gives the standard deviation of a shock.'),
  view(
    'shock e in 1 = -2*stderr(e);',
    'shock',
    'required',
    ['from', 'anticipated'],
    'Fixes a shock in these periods, on every path.',
  ),
  view(
    'path y in 1:3 = -1, -2, -1.5;',
    'variable',
    'required',
    ['from', 'using', 'anticipated'],
    'Holds a variable to these values on every path; the rest is the conditional distribution.',
  ),
  view(
    'expect pi in 8 = 1.2;',
    'variable',
    'required',
    ['from'],
    'Reweights the paths as little as it can to give a variable this mean.',
  ),
  view(
    'probability y < 0 in 4 = 0.3;',
    'variable',
    'required',
    ['event'],
    'Reweights the paths as little as it can to give an event this probability.',
  ),
  view('floor r = 0;', 'variable', 'optional', [], 'Reports a variable as at least this value.'),
  view('cap oil = 60;', 'variable', 'optional', [], 'Reports a variable as at most this value.'),
];

export function findView(keyword: string): ViewSpec | undefined {
  return VIEWS.find((spec) => spec.keyword === keyword.toLowerCase());
}

/** `from(...)` in a view. It is no statement, but its options are checked and documented as a statement's are. */
export const VIEW_SOURCE: StatementSpec = runs(
  'from',
  'command',
  'Reads the values of a view from a data file.',
  [
    honoured('file', 'text', 'The file, found from the folder of the views.'),
    honoured('column', 'text', 'The column to read; by default the one named like the variable.'),
    honoured('scenario', 'text', 'Reads only the rows whose Scenario Name is this.'),
    honoured('scale', 'number', 'Multiplies the values, as 0.25 does to make annual rates quarterly.'),
    honoured('xls_sheet', 'text', 'The sheet of the workbook to read.'),
    honoured('xls_range', 'any', 'The cells to read, such as B1:D200.'),
    honoured('separator', 'text', 'The character between cells.'),
    honoured('decimal', 'text', 'The decimal mark.'),
    honoured('encoding', 'text', 'The encoding of the file.'),
    honoured('date_format', 'text', 'The order of day, month and year.'),
  ],
  { positional: 'file' },
);

export const VIEW_STATEMENTS = [
  runs(
    'views',
    'views',
    'States economic views: one scenario if named, else views for all scenarios.',
    [
      honoured('name', 'text', 'The name of the scenario.'),
      honoured('weight', 'number', 'Its probability; the baseline gets what is left.'),
    ],
    { plainWord: true, sharedWithMatlab: true },
  ),
  runs('conditional_forecast_paths', 'shocks', 'Gives the paths for a conditional forecast.'),
  runs('conditional_forecast', 'command', 'Forecasts with some variables held to given paths.', [
    PARAMETER_SET,
    honoured('controlled_varexo', 'list', 'The shocks that move to hold the paths, one for each variable.'),
    honoured('periods', 'integer', 'How many periods to forecast.'),
    honoured('replic', 'integer', 'How many paths to simulate.'),
    honoured('conf_sig', 'number', 'The probability inside the bands.'),
  ]),
];
