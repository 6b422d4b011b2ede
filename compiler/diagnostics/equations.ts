import { defineProblem, type Wording } from './diagnostic.js';
import { count, listOf, namesOf, quote } from './wording.js';

export const noModel = defineProblem(
  {
    code: 'no-model',
    severity: 'error',
    cause: 'The file has no equations.',
    hint: "Declare variables with 'var', and write one equation for each between 'model;' and 'end;'.",
  },
  () => 'The file has no model block with equations.',
);

export const equationCount = defineProblem(
  {
    code: 'equation-count',
    severity: 'error',
    cause: 'The numbers of equations and of variables differ.',
    hint: 'Each name declared with var needs exactly one equation.',
  },
  (equations: number, variables: number, detail: string) =>
    `The model has ${count(equations, 'equation')} for ${count(variables, 'variable')}.${detail && ` ${detail}`}`,
);

export const variableWithoutEquation = defineProblem(
  {
    code: 'variable-without-equation',
    severity: 'error',
    cause: 'No equation is left to determine a variable.',
    hint: 'Add its equation; or, if it is given from outside, declare it with varexo or parameters instead.',
  },
  (name: string, rivals: readonly string[] | 'unused') => {
    if (rivals === 'unused') return `The variable ${quote(name)} appears in no equation.`;
    const others = rivals.length ? ` Those that it appears in are needed for ${namesOf(rivals)}.` : '';
    return `No equation is left to determine ${quote(name)}.${others}`;
  },
);

export const surplusEquation = defineProblem(
  {
    code: 'surplus-equation',
    severity: 'error',
    cause: 'Some equations together hold fewer variables than there are equations.',
    hint: 'Remove the equation that repeats the others, or declare the variable that it should determine.',
  },
  (equations: readonly string[], variables: readonly string[]) =>
    variables.length === 0
      ? `This has no variable to determine: ${listOf(equations)}.`
      : `${count(equations.length, 'equation')} determine only ${namesOf(variables)}: ${listOf(equations)}.`,
);

export const unpairedStatic = defineProblem(
  {
    code: 'unpaired-static-equation',
    severity: 'error',
    cause: 'The numbers of [static] and [dynamic] equations differ.',
    hint: 'Give each [dynamic] equation a [static] one to stand for it in the steady state.',
  },
  (statics: number, dynamics: number) =>
    `The model has ${count(statics, '[static] equation')} but ${count(dynamics, '[dynamic] equation')}.`,
);

export const notLinear = defineProblem(
  {
    code: 'not-linear',
    severity: 'error',
    cause: 'A model declared linear has an equation that is not.',
    hint: "Linearise the equation, or write 'model;' and let Saddlepath do it.",
  },
  (equation: string, name: string) =>
    `The model is declared linear, but ${equation} is not linear in ${quote(name)}.`,
);

export const kinkIgnored = defineProblem(
  {
    code: 'kink-ignored',
    severity: 'warning',
    cause: 'An equation has a kink or jump, which a solution around the steady state cannot see.',
    hint: 'Only the branch that holds at the steady state is used. Perfect foresight keeps both.',
  },
  (equation: string, part: string) => `Perturbation ignores the kink of ${part} in ${equation}.`,
);

export const noSuchEquation = defineProblem(
  {
    code: 'no-such-equation',
    severity: 'error',
    cause: 'model_remove or model_replace names a tag that no earlier equation has.',
    hint: "Tag the equation, as in [name = 'Euler'], or correct the spelling.",
  },
  (key: string, value: string) => `No earlier equation has the tag ${key} = ${quote(value)}.`,
);

export const unbalancedGrowth = defineProblem(
  {
    code: 'unbalanced-growth',
    severity: 'error',
    cause: 'A trend does not cancel from an equation once each variable is deflated.',
    hint: 'Check the deflator of each variable in the equation: both sides must grow at one rate.',
  },
  (equation: string, trend: string) => `The trend ${quote(trend)} does not cancel from ${equation}.`,
);

export const unsupported = defineProblem(
  {
    code: 'unsupported',
    severity: 'error',
    cause: 'The file asks for something that would change a result and that Saddlepath does not do.',
    hint: 'Remove it if the result without it is what you want. docs/compatibility.md lists what is supported.',
  },
  (what: string, hint?: string): Wording => ({ message: `Saddlepath does not support ${what}.`, hint }),
);

export const commandSkipped = defineProblem(
  {
    code: 'command-skipped',
    severity: 'warning',
    cause: 'A Dynare command that changes no other result was not run.',
    hint: 'The other results are unaffected. docs/compatibility.md lists what is supported.',
  },
  (keyword: string, feature?: string) =>
    `${keyword} was skipped${feature ? `: Saddlepath does not support ${feature}` : ''}.`,
);

export const modelTooLarge = defineProblem(
  {
    code: 'model-too-large',
    severity: 'error',
    cause: 'The work asked for is beyond a stated limit.',
    hint: 'Make the model, its leads and lags, or the request smaller.',
  },
  (what: string, size: number, limit: number) => `${what} is ${size}; the limit is ${limit}.`,
);
