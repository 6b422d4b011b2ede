import type * as T from './types.js';

const missing = (): never => {
  throw new Error('not available');
};

export const summariseScenarios: (
  plans: readonly T.ScenarioPlan[],
  setting: T.ScenarioSetting,
) => T.ScenarioSetSummary | T.ScenarioSetFailure = missing;

export const explainPath: (
  plan: T.ScenarioPlan,
  request: T.ExplanationRequest & { readonly path: number },
) => T.PathExplanation | T.PlanFailure = missing;

/** `weights` go with `paths`, are equal where absent, and need not sum to 1. */
export const explainPaths: (
  plan: T.ScenarioPlan,
  request: T.ExplanationRequest & { readonly paths: readonly number[]; readonly weights?: ArrayLike<number> },
) => T.PathExplanation | T.PlanFailure = missing;

export const rankPaths: (plan: T.ScenarioPlan, request: T.RankRequest) => T.PathRanking | T.PlanFailure =
  missing;
