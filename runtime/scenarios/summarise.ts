import { addScaled, zeros } from '../linalg/index.js';
import {
  type PathBlock,
  PathSimulator,
  PathStatistics,
  type PathSummary,
  type SteeredProjection,
  STEERING_MEMORY,
  WeightedPathStatistics,
} from '../simulate/index.js';
import { fansOf, SAMPLE_PATHS } from './fans.js';
import { blockWeights, type PathPass, type PathPasses, requireCounts, runPasses } from './passes.js';
import { type PreparedPlan, preparePlan } from './prepare.js';
import { lastPeriod, reweightedShocks, softWeights } from './soft.js';
import type {
  PlanFailure,
  ScenarioFacts,
  ScenarioPlan,
  ScenarioSetFailure,
  ScenarioSetSummary,
  ScenarioSetting,
  ScenarioSummary,
} from './types.js';

/** Periods x outputs. A batch of paths is held whole, as is the summary. */
const MOST_VALUES_PER_PATH = 1_000_000;
/** This many paths of a scenario show weighted statistics where its values lie. */
const PILOT_PATHS = 32;

/** A scenario whose views are solved and whose paths have their weights. */
interface Member {
  readonly plan: ScenarioPlan;
  readonly scenario: number;
  readonly projections: readonly SteeredProjection[];
  readonly facts: ScenarioFacts;
  readonly weights?: Float64Array;
  /** Its first paths. */
  readonly samples: Float64Array;
}

/** The fans and facts of a scenario set, computed in this thread. They are those of `scenarioPasses`, bit for bit. */
export function summariseScenarios(
  plans: readonly ScenarioPlan[],
  setting: ScenarioSetting,
): ScenarioSetSummary | ScenarioSetFailure {
  return runPasses(scenarioPasses(plans, setting), setting);
}

/** Every fault in the views is found before the first pass that is to be published. */
export function* scenarioPasses(
  plans: readonly ScenarioPlan[],
  setting: ScenarioSetting,
): PathPasses<ScenarioSetSummary | ScenarioSetFailure> {
  const values = setting.periods * setting.outputs.length;
  if (values > MOST_VALUES_PER_PATH) return { kind: 'path-too-long', values, limit: MOST_VALUES_PER_PATH };
  requireCounts(setting.paths, setting.periods);
  const set = new ScenarioSet(plans, setting);
  const members: Member[] = [];
  const memory = { bytes: STEERING_MEMORY };
  for (const [scenario, plan] of plans.entries()) {
    const prepared = preparePlan(plan, setting, memory);
    const member = prepared.kind === 'prepared' ? yield* set.weigh(scenario, prepared) : prepared;
    if ('kind' in member) return { ...member, scenario };
    members.push(member);
  }
  return yield* set.summarise(members);
}

class ScenarioSet {
  private readonly names: readonly string[];
  private readonly foreseen: number;

  constructor(
    private readonly plans: readonly ScenarioPlan[],
    private readonly setting: ScenarioSetting,
  ) {
    this.names = setting.outputs.map((variable) => plans[0].projections[0].space.variables[variable]);
    this.foreseen = plans.reduce(
      (sum, { soft, weight }) => sum + (soft.length ? 3 : 1) + (weight ? 1 : 0),
      0,
    );
  }

  *weigh(scenario: number, { projections, facts }: PreparedPlan): PathPasses<Member | PlanFailure> {
    const { paths, periods, outputs, seed } = this.setting;
    const plan = this.plans[scenario];
    const count = Math.min(paths, plan.soft.length > 0 || plan.weight ? PILOT_PATHS : SAMPLE_PATHS);
    const first = new PathSimulator(projections, outputs, seed).block({
      firstPath: 1,
      paths: count,
      periods,
    });
    if (first.kind !== 'block') return first;
    const member = { plan, scenario, projections, facts, samples: first.values };
    if (plan.soft.length === 0) return member;

    const found = yield* softWeights(plan.soft, paths, { scenario, projections, foreseen: this.foreseen });
    if ('kind' in found) return found;
    const { weights, ...reweighting } = found;
    // Later shocks cannot affect the features, unless a hard condition ties them to earlier ones.
    const tied = projections[0].views?.hard.reduce((last, { period }) => Math.max(last, period), 0) ?? 0;
    const reach = Math.min(periods, Math.max(tied, lastPeriod(plan.soft)));
    const moves = reweightedShocks(projections, weights, { seed, periods: reach });
    if ('kind' in moves) return moves;
    const impliedShocks = facts.impliedShocks ?? zeros(periods, moves.columns);
    addScaled(impliedShocks.data, moves.data, 1);
    return { ...member, weights, facts: { ...facts, impliedShocks, reweighting } };
  }

  *summarise(members: readonly Member[]): PathPasses<ScenarioSetSummary | ScenarioSetFailure> {
    const mixed = members.filter(({ plan }) => plan.weight);
    const mixture = mixed.length > 0 ? this.weightedStatistics(mixed) : undefined;
    const mix = ({ plan, weights }: Member, block: PathBlock) => {
      if (plan.weight)
        mixture?.add(block.values, blockWeights(block, weights, this.setting.paths, plan.weight));
    };
    const scenarios: ScenarioSummary[] = [];
    for (const member of members) {
      const { plan, scenario, facts, samples } = member;
      const summary = yield* this.statisticsOf(member, (block) => mix(member, block));
      const fans = 'kind' in summary ? summary : fansOf(this.names, summary, samples, this.setting);
      if ('kind' in fans) return { ...fans, scenario };
      scenarios.push({ name: plan.name, weight: plan.weight, fans, ...facts });
    }
    if (!mixture) return { kind: 'summarised', scenarios };

    let summary = mixture.endPass();
    for (; !summary; summary = mixture.endPass()) {
      for (const member of mixed) {
        const failure = yield { ...this.passOver(member), take: (block) => mix(member, block) };
        if (failure) return { ...failure, scenario: member.scenario };
      }
    }
    const fans = fansOf(this.names, summary, new Float64Array(0), this.setting);
    if ('kind' in fans) return { ...fans, scenario: mixed[mixed.length - 1].scenario };
    return { kind: 'summarised', scenarios, mixture: fans };
  }

  /** Runs over the paths as often as their statistics need them. The first pass is published, and goes to `also`. */
  private *statisticsOf(member: Member, also: PathPass['take']): PathPasses<PathSummary | PlanFailure> {
    const { weights } = member;
    const { paths, outputs } = this.setting;
    const weighted = weights && this.weightedStatistics([member]);
    const statistics = weighted ?? new PathStatistics({ ...this.setting, outputs: outputs.length });
    for (let first = true; ; first = false) {
      const failure = yield {
        ...this.passOver(member),
        ...(statistics instanceof PathStatistics && { periods: statistics.periods }),
        publish: first ? { weights } : undefined,
        take(block) {
          if (statistics instanceof PathStatistics) statistics.add(block);
          else statistics.add(block.values, blockWeights(block, weights, paths));
          if (first) also(block);
        },
      };
      const outcome = failure ?? statistics.endPass();
      if (outcome) return outcome;
    }
  }

  private weightedStatistics(members: readonly Member[]): WeightedPathStatistics {
    const { paths, outputs } = this.setting;
    return new WeightedPathStatistics(
      { ...this.setting, paths: paths * members.length, outputs: outputs.length },
      members.map(({ samples }) => samples),
    );
  }

  private passOver({ scenario, projections }: Member): Omit<PathPass, 'take'> {
    const { outputs, periods } = this.setting;
    return { scenario, projections, outputs, periods, foreseen: this.foreseen };
  }
}
