import { defineProblem, type Wording } from './diagnostic.js';
import { count, figure, listOf, namesOf, quote } from './wording.js';

export const badView = defineProblem(
  {
    code: 'bad-view',
    severity: 'error',
    cause: 'A view does not have the form of its kind, or its periods or values cannot be used.',
    hint: 'docs/views.md gives the form of each view.',
  },
  (message: string, hint?: string): Wording => ({ message, hint }),
);

export const badScenario = defineProblem(
  {
    code: 'bad-scenario',
    severity: 'error',
    cause: 'A scenario is named twice or does not exist, or the weights of the scenarios are impossible.',
    hint: 'Give each scenario its own name, and weights that add up to at most 1.',
  },
  (message: string, hint?: string): Wording => ({ message, hint }),
);

export const viewsContradict = defineProblem(
  {
    code: 'views-contradict',
    severity: 'error',
    cause: 'Views of one scenario cannot all hold.',
    hint: 'Change or remove one of them, or let more shocks move.',
  },
  (scenario: string, views: readonly string[], detail?: string) =>
    `In the scenario ${quote(scenario)}, ${listOf(views)} cannot hold together${detail ? `: ${detail}` : ''}.`,
);

export const viewUnreachable = defineProblem(
  {
    code: 'view-unreachable',
    severity: 'error',
    cause: 'Nothing that is allowed to move can bring about what a view asks for.',
    hint: 'Name other shocks after using, or move the view to a period that they can reach.',
  },
  (scenario: string, views: readonly string[], why: string, hint?: string): Wording => ({
    message: `In the scenario ${quote(scenario)}, ${listOf(views)} cannot be reached: ${why}.`,
    hint,
  }),
);

export const setNotFollowed = defineProblem(
  {
    code: 'set-not-followed',
    severity: 'warning',
    cause:
      'A view sets a parameter from which others are computed outside the model; those keep their values.',
    hint: "Set them in the view too, or define them inside the model, as in '# kappa = ...;'.",
  },
  (name: string, dependents: readonly string[]) =>
    `${namesOf(dependents)} will not follow the value that this view gives to ${quote(name)}.`,
);

export const weightMissing = defineProblem(
  {
    code: 'weight-missing',
    severity: 'warning',
    cause: 'Some scenarios have weights and others have none.',
    hint: 'Give it a weight if it should count.',
  },
  (scenario: string) =>
    `The scenario ${quote(scenario)} has no weight, so the weighted results leave it out.`,
);

export const fewEffectivePaths = defineProblem(
  {
    code: 'few-effective-paths',
    severity: 'warning',
    cause: 'Soft views put nearly all the weight on a few paths, so the results are noisy.',
    hint: 'Simulate more paths, soften the view, or state it with path.',
  },
  (scenario: string, effective: number, paths: number) =>
    `In the scenario ${quote(scenario)}, the soft views leave ${Math.round(effective)} effective paths of ${paths}.`,
);

export const driftDropped = defineProblem(
  {
    code: 'drift-dropped',
    severity: 'error',
    cause:
      'An equation does not hold at the steady state, as with a drift, and nothing else states that drift.',
    hint: 'Take the constant out of the equation, and state the drift with observation_trends or a growth view.',
  },
  (scenario: string, constant: number) =>
    `In the scenario ${quote(scenario)}, the paths would miss this equation by ${figure(constant)} in every period, as it does not hold at the steady state.`,
);

export const driftLeftOut = defineProblem(
  {
    code: 'drift-left-out',
    severity: 'warning',
    cause:
      'An equation does not hold at the steady state, and only observation_trends or a growth view gives the paths a drift.',
    hint: 'Check that every variable that should drift does.',
  },
  (scenario: string, constant: number) =>
    `In the scenario ${quote(scenario)}, the paths miss this equation by ${figure(constant)} in every period, as it does not hold at the steady state.`,
);

export const rowsLeftOut = defineProblem(
  {
    code: 'rows-left-out',
    severity: 'warning',
    cause: "A view's file has gaps, or rows dated before the projection, so less is held than it may seem.",
    hint: "Fill in the file, or name the periods to use, as in 'in 1:13', which takes its first rows.",
  },
  (file: string, column: string, early: number, gaps: number) =>
    `In ${file}, ${quote(column)} has ${listOf([
      ...(early > 0 ? [`${count(early, 'value')} dated before the projection`] : []),
      ...(gaps > 0 ? [count(gaps, 'empty cell')] : []),
    ])}, which the view leaves out.`,
);

export const viewsFileEmpty = defineProblem(
  {
    code: 'views-file-empty',
    severity: 'warning',
    cause: 'A file given to --views has nothing in it.',
    hint: 'Check that it was saved.',
  },
  (file: string) => `${file} is empty, so it adds no views.`,
);
