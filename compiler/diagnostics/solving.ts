import { defineProblem, type Wording } from './diagnostic.js';
import { count, figure, listOf, namesOf, quote } from './wording.js';

export const noSteadyState = defineProblem(
  {
    code: 'no-steady-state',
    severity: 'error',
    cause: 'No values were found at which the equations hold for ever.',
    hint: 'Give guesses nearer the answer in initval, or the answer itself in steady_state_model.',
  },
  (
    equation: string,
    residual: number,
    variables: readonly string[],
    why?: 'inconsistent' | 'diverging',
  ): Wording => {
    const message = `No steady state was found for ${namesOf(variables)}: ${equation} is left with a residual of ${figure(residual)}.`;
    if (why === undefined) return message;
    const trend = 'Divide trending variables by their trend, or use their growth rates.';
    if (why === 'diverging')
      return { message, hint: `The residuals shrink only as these variables grow without bound. ${trend}` };
    return {
      message,
      hint: `The equations contradict each other at rest, as a random walk with a drift does. ${trend}`,
    };
  },
);

export const steadyStateMismatch = defineProblem(
  {
    code: 'steady-state-mismatch',
    severity: 'error',
    cause: 'The values of steady_state_model do not satisfy an equation.',
    hint: 'Compare the lines of steady_state_model for the variables of this equation with the equation itself.',
  },
  (equation: string, residual: number, unassigned: readonly string[]): Wording => ({
    message: `At the values of steady_state_model, ${equation} has a residual of ${figure(residual)} instead of 0.`,
    hint: unassigned.length
      ? `steady_state_model gives no value to ${namesOf(unassigned)}, which this equation uses.`
      : undefined,
  }),
);

export const notFinite = defineProblem(
  {
    code: 'not-finite',
    severity: 'error',
    cause: 'An equation, its derivative or a line of steady_state_model works out as NaN or infinite.',
    hint: 'A variable without a value in initval starts at 0. Give values at which every log, power and ratio exists.',
  },
  (what: string, culprit?: string, hint?: string): Wording => ({
    message: `${what} cannot be evaluated${culprit ? `: ${culprit}` : ''}.`,
    hint,
  }),
);

export const homotopyStopped = defineProblem(
  {
    code: 'homotopy-stopped',
    severity: 'error',
    cause: 'The steady state could not be followed all the way to the final values of homotopy_setup.',
    hint: 'Check that a steady state exists at the final values.',
  },
  (reached: number) =>
    `Homotopy lost the steady state ${figure(100 * reached)}% of the way to the final values.`,
);

interface Roots {
  readonly explosiveRoots: number;
  readonly forwardLooking: number;
}

function tally({ explosiveRoots, forwardLooking }: Roots): string {
  return `${count(explosiveRoots, 'explosive root')} for ${count(forwardLooking, 'forward-looking variable')}`;
}

export const noStableSolution = defineProblem(
  {
    code: 'no-stable-solution',
    severity: 'error',
    cause: 'The Blanchard-Kahn condition fails: every solution explodes.',
    hint: 'Check that their persistence is below 1, and the timing: a stock chosen in t enters as k(-1), and k(+1) is an expectation.',
  },
  (roots: Roots, variables: readonly string[]) => {
    const why = roots.explosiveRoots === roots.forwardLooking ? ', but the rank condition fails' : '';
    const who = variables.length ? ` The explosion is in ${namesOf(variables)}.` : '';
    return `The model has no stable solution: it has ${tally(roots)}${why}.${who}`;
  },
);

export const indeterminate = defineProblem(
  {
    code: 'indeterminate',
    severity: 'error',
    cause: 'The Blanchard-Kahn condition fails: there are many stable solutions.',
    hint: 'Check that policy responds strongly enough (above 1 to inflation), and that no stock or shock process is written with a lead.',
  },
  (roots: Roots, variables: readonly string[]) =>
    `The model has many stable solutions: it has ${tally(roots)}.` +
    (variables.length ? ` Nothing pins down ${namesOf(variables)}.` : ''),
);

export const singularModel = defineProblem(
  {
    code: 'singular-model',
    severity: 'error',
    cause: 'Near the steady state some equations repeat the others, so some variables are not determined.',
    hint: "Replace the equation that follows from the others (often one market's clearing, by Walras's law), or look for a coefficient that is 0.",
  },
  (equations: readonly string[], variables: readonly string[]) =>
    `The linearised model does not determine ${namesOf(variables) || 'its variables'}` +
    (equations.length
      ? `: ${listOf(equations)} ${equations.length > 1 ? 'are not independent' : 'says nothing'}.`
      : '.'),
);

export const illConditioned = defineProblem(
  {
    code: 'ill-conditioned',
    severity: 'error',
    cause: 'Rounding error is too large for the solution to be trusted.',
    hint: 'Rescale variables that are very large or very small, and look for nearly redundant equations or unit roots.',
  },
  (what: string) => `${what} cannot be computed accurately.`,
);

export const noLogarithm = defineProblem(
  {
    code: 'no-logarithm',
    severity: 'error',
    cause: 'loglinear or logdata needs the log of something that is not positive.',
    hint: 'Remove the option, and take logs in the file of just those variables that are positive.',
  },
  (option: string, what: string, value: number) =>
    `${option} needs the log of ${what}, which is ${figure(value)}.`,
);

export const noPath = defineProblem(
  {
    code: 'no-path',
    severity: 'error',
    cause: 'No perfect-foresight path was found between the initial and terminal values.',
    hint: 'Check initval, endval and histval; put steady after the first two; try smaller shocks or more periods.',
  },
  (detail: string, reached: number) =>
    `No perfect-foresight path was found: ${detail}.` +
    (reached > 0 ? ` Homotopy reached ${figure(100 * reached)}% of the shocks' size.` : ''),
);

export const pathEndFree = defineProblem(
  {
    code: 'path-end-free',
    severity: 'warning',
    cause: 'The equations leave some variables undetermined in the last period of a perfect-foresight path.',
    hint: 'Disregard their last values. Earlier periods are determined.',
  },
  (variables: readonly string[], period: number) =>
    `The equations do not determine ${namesOf(variables)} in the last period, ${period}.`,
);

export const pathNotFinite = defineProblem(
  {
    code: 'path-not-finite',
    severity: 'error',
    cause: 'A simulated value is NaN or infinite.',
    hint: "Check the size of the shocks, the starting point and the model's stability.",
  },
  (variable: string, path: number, period: number) =>
    `${quote(variable)} is not a finite number in period ${period} of path ${path}.`,
);

export const unitRootMoments = defineProblem(
  {
    code: 'unit-root',
    severity: 'warning',
    cause: 'Some variables follow a unit root, so they have no unconditional moments.',
    hint: 'Report their growth rates, or use hp_filter.',
  },
  (variables: readonly string[]) => `A unit root leaves ${namesOf(variables)} without a mean or variance.`,
);

export const noShocks = defineProblem(
  {
    code: 'no-shocks',
    severity: 'warning',
    cause: 'No shock has a variance, so nothing moves at random.',
    hint: "Give each shock a size, as in 'shocks; var e; stderr 0.01; end;'.",
  },
  (keyword: string) => `No shock has a variance, so ${keyword} has nothing random to show.`,
);

export const valuesIgnored = defineProblem(
  {
    code: 'values-not-used',
    severity: 'warning',
    cause: 'The file gives values that this command has no use for.',
    hint: 'Remove them, or use the command that the message names.',
  },
  (message: string) => message,
);
