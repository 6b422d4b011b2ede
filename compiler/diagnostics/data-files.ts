import type { MatlabFailure } from '../matlab/index.js';
import { defineProblem } from './diagnostic.js';
import { count, listOf, namesOf, quote } from './wording.js';

export const unreadableDataFile = defineProblem(
  {
    code: 'unreadable-data-file',
    severity: 'error',
    cause: 'A data file is empty, damaged, cut short or of a kind that cannot be read.',
    hint: 'Save it again as CSV, .xlsx or .mat.',
  },
  (format: string, detail: string, hint?: string) => ({
    message: `Cannot read this ${format}: ${detail}.`,
    hint,
  }),
);

export const badDataOption = defineProblem(
  {
    code: 'bad-data-option',
    severity: 'error',
    cause: 'An option for reading a data file has a value that cannot be used.',
    hint: "Correct the option in data(...), or in the view's from(...).",
  },
  (option: string, value: string, expected: string) =>
    `Cannot use ${option} = ${quote(value)}: expected ${expected}.`,
);

export const guessedDataEncoding = defineProblem(
  {
    code: 'guessed-data-encoding',
    severity: 'warning',
    cause: 'A data file is not Unicode, so accented names may be read wrongly.',
    hint: "Save it as UTF-8, or name the code page, as in data(..., encoding = 'windows-1250').",
  },
  (name: string) => `The file is not UTF-8. Read as Windows-1252, it has a column named ${quote(name)}.`,
);

export const noDataTable = defineProblem(
  {
    code: 'no-data-table',
    severity: 'error',
    cause: 'A data file has no row of names with rows of numbers under it.',
    hint: "Put each series in a column under its name. If the cells are split wrongly, add separator = ';' or the like to data(...).",
  },
  (sheets?: readonly string[]) =>
    sheets
      ? {
          message: `Found no row of names with numbers under it in sheet ${quote(sheets[0])}.`,
          hint: `Put each series in a column under its name, and choose the cells with xls_range or xls_sheet (${namesOf(sheets, 'or')}).`,
        }
      : 'Found no row of names with numbers under it.',
);

export const raggedDataRow = defineProblem(
  {
    code: 'ragged-data-row',
    severity: 'error',
    cause: 'A row has more or fewer cells than the header, so its values may be in the wrong columns.',
    hint: "Give every row one cell a column, with NA for a missing value. If numbers have commas in them, quote them or set separator = ';' and decimal = ',' in data(...).",
  },
  (found: number, expected: number) =>
    `This row has ${count(found, 'cell')}, but the header has ${expected}.`,
);

export const emptyDataRow = defineProblem(
  {
    code: 'empty-data-row',
    severity: 'error',
    cause: 'Without dates, an empty row may be a period with nothing observed or only a space.',
    hint: 'Delete the row, write NA in its cells, or add a column of dates.',
  },
  (place: string) => `The row${place} is empty, and without dates it is not clear whether it is a period.`,
);

export const skippedDataRow = defineProblem(
  {
    code: 'skipped-data-row',
    severity: 'warning',
    cause: 'A row under the header is a note, a row of units or a total.',
    hint: 'Delete the row if it is not an observation, and correct it if it is.',
  },
  (text: string, place: string) => `Skipped the row that starts with ${quote(text)}${place}.`,
);

export const badDataValue = defineProblem(
  {
    code: 'bad-data-value',
    severity: 'error',
    cause: 'A column that the model uses holds something other than a finite number.',
    hint: "Write a plain number, without units or a percent sign, or NA if it is missing. The decimal mark is set with decimal = '.' or ',' in data(...).",
  },
  (text: string, name: string, place: string) =>
    `${quote(name)} has ${quote(text)}${place}, which is not a finite number.`,
);

export const ambiguousDataNumber = defineProblem(
  {
    code: 'ambiguous-data-number',
    severity: 'error',
    cause: 'Nothing in the file shows whether a mark separates decimals or thousands.',
    hint: "Add decimal = '.' or decimal = ',' to data(...).",
  },
  (text: string, name: string, place: string) =>
    `${quote(name)} has ${quote(text)}${place}, which could be ${text.replace(',', '.')} or ${text.replace(/[.,]/, '')}.`,
);

export const repeatedDataColumn = defineProblem(
  {
    code: 'repeated-data-column',
    severity: 'error',
    cause: 'Two columns have the name of a series that the model uses.',
    hint: 'Rename or delete one of them.',
  },
  (name: string, place: string) => `There is a second column named ${quote(name)}${place}.`,
);

export const badDataDate = defineProblem(
  {
    code: 'bad-data-date',
    severity: 'error',
    cause: 'A cell in the column of dates is not a date, or is not written like the others.',
    hint: "Write dates as 1990Q3, 1990M11, 1990 or 1990-07-01, or give their order, as in data(..., date_format = 'dd/mm/yyyy').",
  },
  (text: string, place: string) =>
    text ? `Cannot read ${quote(text)}${place} as a date like the others.` : `The row${place} has no date.`,
);

export const ambiguousDataDate = defineProblem(
  {
    code: 'ambiguous-data-date',
    severity: 'error',
    cause: 'Nothing in the file shows which part of a date is the day, the month or the year.',
    hint: "Add date_format = 'dd/mm/yyyy' or date_format = 'mm/dd/yyyy' to data(...), or write dates as 1990Q3 or 1990M11.",
  },
  (text: string, place: string) => `The date ${quote(text)}${place} can be read in more than one way.`,
);

export const dataDateGap = defineProblem(
  {
    code: 'data-date-gap',
    severity: 'error',
    cause: 'The dates skip a period or are unevenly spaced.',
    hint: 'Correct the date, or add a row for each absent period with NA in its cells.',
  },
  (before: string, after: string, expected: string, place: string) =>
    `The dates go from ${quote(before)} to ${quote(after)}${place}, where ${expected} should come next.`,
);

export const repeatedDataDate = defineProblem(
  {
    code: 'repeated-data-date',
    severity: 'error',
    cause: 'Two rows are for the same period.',
    hint: 'Keep one row a period. If the file stacks several series or scenarios, give each a column or a file of its own.',
  },
  (text: string, period: string, line: number, place: string) =>
    `${quote(text)}${place} is a second row for ${period}; the first is row ${line}.`,
);

export const assumedDataDates = defineProblem(
  {
    code: 'assumed-data-dates',
    severity: 'warning',
    cause: 'The dates were out of order, had no century, or give no calendar of years, quarters or months.',
    hint: 'Write dates in order and in full, as 1990Q3, 1990M11 or 1990.',
  },
  (what: 'sorted' | 'century' | 'undated', text: string) =>
    ({
      sorted: `The rows are out of order at ${quote(text)}, and were sorted by date.`,
      century: `The years have two digits, and the data was taken to start in ${text}.`,
      undated: `${quote(text)} does not start a calendar of years, halves, quarters or months, so the data has no dates.`,
    })[what],
);

const FAILURES = {
  'unknown-name': 'it uses an unknown name',
  unsupported: 'it goes beyond the MATLAB that Saddlepath reads',
  complex: 'the result is a complex number',
  'size-mismatch': 'the sizes do not match',
  'bad-index': 'an index is out of range or not a whole number',
  singular: 'a matrix is singular',
  'too-large': 'the result is too large',
  syntax: 'it cannot be read as MATLAB',
  block: 'it is inside a condition or a loop',
  script: 'it could run other code',
  'missing-file': 'a file cannot be found or read',
} satisfies Record<MatlabFailure['cause'], string> & Record<string, string>;

export const unevaluatedDataLine = defineProblem(
  {
    code: 'unevaluated-data-line',
    severity: 'error',
    cause: 'A series in a .m file depends on a line that cannot be evaluated without running MATLAB.',
    hint: 'Correct or simplify the line, or run the file once in MATLAB or Octave and save the series with save -v7.',
  },
  (name: string, cause: keyof typeof FAILURES, subject?: string) =>
    `${quote(name)} may depend on this line, which cannot be evaluated: ${FAILURES[cause]}${subject ? ` (${quote(subject)})` : ''}.`,
);

export const notADataSeries = defineProblem(
  {
    code: 'not-a-data-series',
    severity: 'error',
    cause: 'A variable of a .m or .mat file is not a row or column of real numbers.',
    hint: 'Store each series as a vector of its own, as in y = data(:, 1).',
  },
  (name: string, what: string | readonly number[]) =>
    `${quote(name)} is ${typeof what === 'string' ? what : `a ${listOf(what, 'by')} matrix`}, not a series of numbers.`,
);

export const severalScenarios = defineProblem(
  {
    code: 'several-scenarios',
    severity: 'error',
    cause: 'A data file holds the rows of several scenarios.',
    hint: "Choose one in the view, as in from(file = 'stress.csv', scenario = 'Severely Adverse').",
  },
  (names: readonly string[]) => `The file holds the scenarios ${namesOf(names)}.`,
);
