import { defineProblem } from './diagnostic.js';
import { namesOf } from './wording.js';

export const notIdentified = defineProblem(
  {
    code: 'not-identified',
    severity: 'warning',
    cause: 'Other values of some parameters give the observed variables the same means and autocovariances.',
    hint: 'Fix those parameters, observe more variables, or raise the option ar to count more autocovariances.',
  },
  (names: readonly string[]) => `The moments of the observed variables do not identify ${namesOf(names)}.`,
);

export const noParameterDerivative = defineProblem(
  {
    code: 'no-parameter-derivative',
    severity: 'error',
    cause:
      'Identification needs a smooth solution on both sides of each parameter’s value. A parameter that sets a unit root, or lies at the edge of stability, has none.',
    hint: 'List the other parameters in estimated_params, or choose a value away from the edge.',
  },
  (names: readonly string[]) =>
    `Identification cannot be judged here: the solution fails or jumps at the slightest change in ${namesOf(names)}.`,
);

export const noStationaryForm = defineProblem(
  {
    code: 'no-stationary-form',
    severity: 'error',
    cause:
      'An observed variable has a root on the unit circle that differencing does not remove, as a seasonal one.',
    hint: 'Observe a stationary transformation of it, such as its change over a year.',
  },
  (names: readonly string[]) =>
    `Identification needs moments, and ${namesOf(names)} ${names.length === 1 ? 'has' : 'have'} none even in differences.`,
);
