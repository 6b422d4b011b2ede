import { defineProblem, type Wording } from './diagnostic.js';
import { count, listOf, namesOf, quote } from './wording.js';

export const fileNotFound = defineProblem(
  {
    code: 'file-not-found',
    severity: 'error',
    cause: 'A file that the command or the model names does not exist.',
    hint: "Check the name. Files that a model names are looked for from the model file's folder.",
  },
  (path: string, extensions: readonly string[] = []) =>
    `There is no file ${quote(path)}${extensions.length ? `, with or without ${listOf(extensions, 'or')}` : ''}.`,
);

export const fileAmbiguous = defineProblem(
  {
    code: 'file-ambiguous',
    severity: 'error',
    cause: 'A data file is named without its extension, and several files fit.',
    hint: 'Give the name with its extension, in quotes.',
  },
  (path: string, files: readonly string[]) => `${quote(path)} could be ${namesOf(files, 'or')}.`,
);

export const fileError = defineProblem(
  {
    code: 'file-error',
    severity: 'error',
    cause: 'A file could not be read or written.',
    hint: 'Check the path, its permissions and the free disk space, and close programs that hold the file open.',
  },
  (message: string) => message,
);

export const columnNotFound = defineProblem(
  {
    code: 'column-not-found',
    severity: 'error',
    cause: 'The data has no column for a name that the model needs.',
    hint: "Rename the column, or make it in a series block, as in 'series; dy = 100*diff(log(GDP)); end;'.",
  },
  (name: string, file: string, columns: readonly string[], suggestion?: string) =>
    `${file} has no column ${quote(name)}. ${suggestion ? `Did you mean ${quote(suggestion)}?` : `It has ${namesOf(columns) || 'none'}.`}`,
);

export const badSample = defineProblem(
  {
    code: 'bad-sample',
    severity: 'error',
    cause: 'The sample that is asked for is empty, or reaches outside the data.',
    hint: 'Change first_obs, last_obs, nobs or presample.',
  },
  (message: string, hint?: string): Wording => ({ message, hint }),
);

export const badSeriesValue = defineProblem(
  {
    code: 'bad-series-value',
    severity: 'error',
    cause: 'A series works out as NaN or infinite from values that are not missing.',
    hint: 'Correct the data, leave that period out of the sample, or change the formula.',
  },
  (name: string, period: string, culprit: string) =>
    `${quote(name)} has no value in period ${period}: ${culprit}.`,
);

export const missingObservations = defineProblem(
  {
    code: 'missing-observations',
    severity: 'warning',
    cause: 'An observable has missing values in the sample.',
    hint: 'The filter leaves those values out. If none should be missing, check the data file.',
  },
  (name: string, missing: number, periods: number, first: string) =>
    `${quote(name)} is missing in ${missing} of ${count(periods, 'period')}, first in ${first}.`,
);
