import { defineProblem, type Wording } from './diagnostic.js';
import { count, figure, listOf, namesOf, quote } from './wording.js';

export const unsetParameter = defineProblem(
  {
    code: 'unset-parameter',
    severity: 'error',
    cause: 'A parameter is needed before the file has given it a value.',
    hint: "Assign it a value, as in 'beta = 0.99;', above the place where it is needed.",
  },
  (
    name: string,
    neededBy: string,
    clue?: { setLater: number } | { lookalike: string; line: number },
  ): Wording => {
    const message = `The parameter ${quote(name)} has no value, but ${neededBy} needs it.`;
    if (!clue)
      return {
        message,
        hint: `Assign it a value, as in '${name} = 0.5;', above the place where it is needed.`,
      };
    if ('setLater' in clue)
      return { message: `${message} It is set only on line ${clue.setLater}.`, hint: 'Move that line up.' };
    return {
      message: `${message} Line ${clue.line} sets ${quote(clue.lookalike)}, which is not declared.`,
      hint: 'If that is a misspelling, correct it.',
    };
  },
);

export const strayValue = defineProblem(
  {
    code: 'stray-value',
    severity: 'error',
    cause: 'A line holds numbers but assigns them to nothing, while a parameter is left without a value.',
    hint: 'Restore the assignment that the line has lost.',
  },
  (unset: readonly string[]): Wording => ({
    message: `This line holds numbers but assigns nothing, and ${namesOf(unset)} never ${unset.length > 1 ? 'get' : 'gets'} a value.`,
    hint: `The line may have lost its assignment: write '${unset[0]} = ...;'.`,
  }),
);

export const notANumber = defineProblem(
  {
    code: 'not-a-number',
    severity: 'error',
    cause: 'A value that is needed works out as NaN or infinite.',
    hint: 'Look for a division by zero, or a log, root or fractional power of a negative number.',
  },
  (what: string, value: number, culprit?: string) =>
    `${what} is ${figure(value)}${culprit ? `, because ${culprit}` : ''}.`,
);

export const badCovariance = defineProblem(
  {
    code: 'bad-covariance',
    severity: 'error',
    cause: 'The variances and correlations given for shocks or measurement errors are impossible.',
    hint: 'Variances cannot be negative, and correlations must lie between -1 and 1 and agree with each other.',
  },
  (message: string) => message,
);

export const skippedLineMatters = defineProblem(
  {
    code: 'skipped-line-matters',
    severity: 'error',
    cause: 'A MATLAB line cannot be evaluated, and it could change a result that was asked for.',
    hint: 'Replace the line with plain assignments of numbers, or remove it if it does not matter.',
  },
  (why: string, affected: string) => `This MATLAB line was skipped, as ${why}. It could change ${affected}.`,
);

export const linesSkipped = defineProblem(
  {
    code: 'matlab-lines-skipped',
    severity: 'warning',
    cause: 'MATLAB lines other than assignments were skipped.',
    hint: 'No result shown depends on them. Their printing and plotting is not reproduced.',
  },
  (lines: readonly number[]) =>
    `Skipped ${count(lines.length, 'MATLAB line')}: ${lines.length > 1 ? 'lines' : 'line'} ${listOf(lines)}.`,
);

export const conditionUnknown = defineProblem(
  {
    code: 'condition-unknown',
    severity: 'warning',
    cause: 'A command stands under a MATLAB condition or loop that cannot be evaluated.',
    hint: 'Use @#if for conditions on the file itself.',
  },
  (keyword: string, line: number) =>
    `${keyword} is run once, although the MATLAB condition or loop on line ${line} cannot be evaluated.`,
);

export const fileStops = defineProblem(
  {
    code: 'file-stops',
    severity: 'error',
    cause: "The file reaches one of its own calls of MATLAB's error().",
    hint: 'Change the setting that the message is about.',
  },
  (message: string) => `The file stops itself here: ${message}`,
);

export const badOverride = defineProblem(
  {
    code: 'bad-override',
    severity: 'error',
    cause: '--set names something that it cannot set.',
    hint: "--set takes a parameter, as in --set beta=0.99, or a standard deviation, as in --set 'stderr e=0.5'.",
  },
  (message: string) => message,
);
