import type { Period } from '../../runtime/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** The series of one data file, oldest observation first. */
export interface Table {
  readonly file: string;
  /** The length of the longest column. Only those of a `.m` or `.mat` file can differ. */
  readonly rows: number;
  /** The first row's period, absent without dates. Later rows follow it without gaps. */
  readonly start?: Period;
  readonly names: readonly string[];
  /**
   * A copy of the column, with NaN where a value is missing. The name matches exactly or else, if only one
   * column fits, ignoring case and surrounding spaces.
   * @throws ModelError if this column cannot be trusted. Faults in other columns do no harm.
   */
  column(name: string): Float64Array | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** The options of `data(...)` that bear on reading a file. */
export interface TableOptions {
  /** `xls_sheet`: a name, or a position from 1. */
  readonly sheet?: string | number;
  /** `xls_range`, such as `B2:D200`. */
  readonly range?: string;
  /** One character, `tab` or `space`. */
  readonly separator?: string;
  /** `.` or `,`. */
  readonly decimal?: string;
  readonly encoding?: string;
  /** `date_format`: the order of day, month and year, such as `dd/mm/yyyy` or `mdy`. */
  readonly dateFormat?: string;
  /** In the layout of supervisors' stress scenarios, the `Scenario Name` whose rows to read. */
  readonly scenario?: string;
  /** Reads a file that a `.m` file loads or calls, named relative to the data file's folder. */
  readonly readSibling?: (name: string) => Uint8Array | undefined;
}
