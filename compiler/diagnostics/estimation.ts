import type { PriorProblem } from '../../runtime/index.js';
import { defineProblem, type Wording } from './diagnostic.js';
import { count, figure, listOf, namesOf, quote } from './wording.js';

export const nothingToEstimate = defineProblem(
  {
    code: 'estimation-incomplete',
    severity: 'error',
    cause: 'The command needs data, observables or estimated parameters, and the file gives none.',
    hint: 'Add the statement that the message names, above the command.',
  },
  (command: string, lacking: 'data' | 'varobs' | 'estimated_params'): Wording => ({
    message: `${command} needs ${lacking === 'data' ? 'a data file' : lacking}, but none is given before it.`,
    hint: {
      data: "Add data(file = 'us.csv'); or pass --data FILE.",
      varobs: "List the variables that the data holds, as in 'varobs dy pi r;'.",
      estimated_params: "List what to estimate, as in 'estimated_params; rho, beta_pdf, 0.7, 0.1; end;'.",
    }[lacking],
  }),
);

const FIELDS = {
  mean: 'mean',
  sd: 'standard deviation',
  third: 'third parameter',
  fourth: 'fourth parameter',
};

function priorFault(problem: PriorProblem): string {
  switch (problem.kind) {
    case 'missing':
      return `it lacks its ${FIELDS[problem.field]}`;
    case 'not-finite':
      return `its ${FIELDS[problem.field]} must be finite`;
    case 'sd-not-positive':
      return 'its standard deviation must be positive';
    case 'uniform-given-twice':
      return 'a uniform prior takes a mean and a standard deviation, or two bounds, but not both';
    case 'sd-too-large':
      return `with that mean, its standard deviation must be below ${figure(problem.largest)}`;
    case 'empty-support':
      return `its lower end, ${figure(problem.lower)}, is not below its upper end, ${figure(problem.upper)}`;
    case 'mean-outside-support':
      return `its mean must lie between ${figure(problem.lower)} and ${figure(problem.upper)}`;
  }
}

export const badPrior = defineProblem(
  {
    code: 'bad-prior',
    severity: 'error',
    cause: 'No distribution has the shape, mean and standard deviation given for a prior.',
    hint: 'The order is: name, [initial value, lower bound, upper bound,] shape, mean, standard deviation.',
  },
  (name: string, problem: PriorProblem) =>
    `The prior of ${quote(name)} is impossible: ${priorFault(problem)}.`,
);

export const badStart = defineProblem(
  {
    code: 'bad-initial-value',
    severity: 'error',
    cause: 'An estimated parameter has no initial value, or one outside its bounds or its prior.',
    hint: 'Change the initial value or the bounds.',
  },
  (name: string, initial: number | undefined, lower: number, upper: number) => {
    const bounds = `[${figure(lower)}, ${figure(upper)}]`;
    if (!(lower < upper)) return `The bounds and prior of ${quote(name)} leave it no room: ${bounds}.`;
    return initial === undefined
      ? `${quote(name)} has neither a prior nor an initial value.`
      : `${quote(name)} starts at ${figure(initial)}, outside ${bounds}, which its bounds and prior allow.`;
  },
);

export const estimateUnused = defineProblem(
  {
    code: 'estimate-not-used',
    severity: 'warning',
    cause: 'An estimated parameter appears in no equation, so the data cannot speak to it.',
    hint: "Values computed from it outside the model do not follow it. Define them inside, as in '# kappa = ...;'.",
  },
  (name: string) => `${quote(name)} is estimated but appears in no equation.`,
);

export const staleParameter = defineProblem(
  {
    code: 'stale-parameter',
    severity: 'warning',
    cause: 'A parameter is computed once from an estimated one, and does not follow it during estimation.',
    hint: "If it should, define it inside the model, as in '# kappa = ...;', or in steady_state_model.",
  },
  (names: readonly string[], estimated: readonly string[]) =>
    `${namesOf(names)} ${names.length > 1 ? 'are' : 'is'} computed from the estimated ${namesOf(estimated)}, and will stay fixed while estimation runs.`,
);

export const singularObservables = defineProblem(
  {
    code: 'singular-observables',
    severity: 'error',
    cause:
      'The model predicts an observable, or a combination of observables, exactly, so the data has no likelihood.',
    hint: "Drop one from varobs, or give it a shock or a measurement error, as in 'shocks; var y; stderr 0.1; end;'.",
  },
  (names: readonly string[], period: string, tally: { observables: number; sources: number }) => {
    const fault =
      names.length > 1
        ? `The observables ${namesOf(names)} are collinear`
        : `The observable ${namesOf(names)} has no variance of its own`;
    const { observables, sources } = tally;
    const why =
      sources < observables
        ? ` There are ${count(observables, 'observable')} but only ${count(sources, 'shock or measurement error', 'shocks and measurement errors')}.`
        : '';
    return `${fault} in the model (first in period ${period}).${why}`;
  },
);

export const notStationary = defineProblem(
  {
    code: 'not-stationary',
    severity: 'error',
    cause: 'The model has a unit root, so the filter has no unconditional distribution to start from.',
    hint: 'Add the option diffuse_filter, or write the model in growth rates or ratios to the trend.',
  },
  (variables: readonly string[]) =>
    `The filter cannot start, because of a unit root${variables.length ? ` in ${namesOf(variables)}` : ''}.`,
);

export const dataFarFromModel = defineProblem(
  {
    code: 'data-far-from-model',
    severity: 'warning',
    cause: "An observable's mean or scale in the data is far from the model's.",
    hint: 'Check units (percent or fractions, annual or quarterly, logs or levels) and the constant of its equation.',
  },
  (name: string, moment: 'mean' | 'standard deviation', inData: number, inModel: number, at: string) =>
    `The ${moment} of ${quote(name)} is ${figure(inData)} in the data but ${figure(inModel)} in the model at ${at}.`,
);

export const onBound = defineProblem(
  {
    code: 'parameter-on-bound',
    severity: 'warning',
    cause:
      'At the mode a parameter sits on a bound, or at the edge of the region where the model has a solution.',
    hint: 'Its standard error means little. Widen the bound, tighten the prior, or fix the parameter.',
  },
  (name: string, value: number, edge: 'bound' | 'solution') =>
    `At the mode, ${quote(name)} = ${figure(value)} is ${edge === 'bound' ? 'on its bound' : 'at the edge of the region with a unique stable solution'}.`,
);

export const flatAtMode = defineProblem(
  {
    code: 'parameter-flat',
    severity: 'warning',
    cause: 'The data and priors do not pin down a parameter, alone or in combination with others.',
    hint: 'Fix one of them, give it an informative prior, or observe a variable that it moves.',
  },
  (names: readonly string[]) =>
    `The fit is flat at the mode in ${namesOf(names)}, so the data does not identify ${names.length > 1 ? 'them' : 'it'}.`,
);

export const modeUncertain = defineProblem(
  {
    code: 'mode-uncertain',
    severity: 'warning',
    cause: 'The search for the mode ended without being sure of it, or a stored mode could not be used.',
    hint: 'Posterior draws do not depend on an exact mode. Without draws, try other initial values.',
  },
  (message: string) => message,
);

export const notConverged = defineProblem(
  {
    code: 'not-converged',
    severity: 'warning',
    cause: 'The chains do not yet agree, or hold too few effective draws.',
    hint: 'Estimate again with more draws before relying on the results.',
  },
  (verdict: string) => verdict,
);

export const estimationNotRun = defineProblem(
  {
    code: 'estimation-not-run',
    severity: 'warning',
    cause:
      'A command that does not estimate passed over an estimation, so it uses the values from before it.',
    hint: "Use 'saddlepath run' for results at the estimates.",
  },
  () => 'This estimation was not run: the result is for the calibrated values.',
);

export const heldFixed = defineProblem(
  {
    code: 'held-fixed',
    severity: 'warning',
    cause: '--set names a parameter that the file estimates.',
    hint: 'Leave out --set to estimate it.',
  },
  (names: readonly string[]) =>
    `--set holds ${listOf(names.map(quote))} fixed instead of estimating ${names.length > 1 ? 'them' : 'it'}.`,
);

export const badFit = defineProblem(
  {
    code: 'bad-fit',
    severity: 'error',
    cause: 'A stored fit is damaged, or was written by a later version.',
    hint: "Restore the file, or run 'saddlepath estimate' to replace it.",
  },
  (message: string, hint?: string): Wording => ({ message, hint }),
);

export const drawsNeedPriors = defineProblem(
  {
    code: 'draws-need-priors',
    severity: 'warning',
    cause: '--draws is given, but estimated_params has no priors.',
    hint: "Give each parameter a prior, as in 'rho, beta_pdf, 0.7, 0.1;', or leave out --draws.",
  },
  () => 'Without priors there is no posterior to draw, so these are maximum-likelihood estimates.',
);
