import {
  badScenario,
  count,
  figure,
  groupShocks,
  ModelError,
  namesOf,
  periodLabels,
  type PlannedScenario,
  quote,
  scenarioError,
  type ShockGroup,
  shockGroupsIn,
  startOf,
  type Step,
} from '../../compiler/index.js';
import {
  column,
  explainPaths,
  type PathExplanation,
  type PathRanking,
  rankPaths,
  type VariableExplanation,
} from '../../runtime/index.js';
import type { Ranking, Share } from '../commands/flags.js';
import type { Contribution, ExplanationSection } from '../results/index.js';
import { seriesOf } from './numbers.js';
import type { Run } from './run.js';
import { prepareScenarios, type SeededSet } from './scenario-set.js';

const STATISTICS = {
  sum: 'the sum of',
  mean: 'the mean of',
  min: 'the lowest value of',
  max: 'the highest value of',
  last: 'the last value of',
};

interface Chosen {
  readonly paths: readonly number[];
  readonly weights?: readonly number[];
  readonly selection?: string;
}

/** Regenerates the path, or the paths of a rank, and attributes each variable's movement. */
export async function explain(run: Run, step: Step): Promise<void> {
  const { flags } = run.job;
  const set = await prepareScenarios(run, step, flags.path);
  const { outset, outputs, seed, settings } = set;
  const scenario = findScenario(set, flags.scenario ?? 'baseline');
  const chosen: Chosen = flags.by ? chooseByRank(run, set, scenario, flags.by) : { paths: [flags.path ?? 1] };
  const found = explainPaths(scenario, { ...chosen, seed, periods: settings.periods, variables: outputs });
  if (found.kind !== 'explanation') throw scenarioError({ ...found, scenario: 0 }, [scenario], step.span);

  const { variables, shocks } = outset.central.space;
  const moving = [...shocks.keys()].filter((j) =>
    [found.drawnShocks, found.adjustedShocks].some((matrix) =>
      column(matrix, j).some((value) => value !== 0),
    ),
  );
  const groups = groupShocks(
    moving.map((j) => shocks[j]),
    chosenGroups(run, step),
  );
  const section: ExplanationSection = {
    kind: 'explanation',
    scenario: scenario.name,
    seed,
    parameterSet: set.parameterSet,
    start: startOf(outset),
    periods: periodLabels(outset, settings.periods),
    paths: chosen.paths,
    selection: chosen.selection,
    variables: found.variables.map((parts) => ({
      name: variables[parts.variable],
      values: [...parts.values],
      reference: [...parts.reference],
      contributions: contributionsOf(parts, found, {
        scenario,
        groups,
        shocks,
        grouped: flags.groups !== undefined,
      }),
    })),
    drawnShocks: seriesOf(found.drawnShocks, shocks, moving),
    adjustedShocks: seriesOf(found.adjustedShocks, shocks, moving),
    inOwnUnits: found.shocksWithoutVariance.filter((j) => moving.includes(j)).map((j) => shocks[j]),
  };
  const { kind: _kind, ...fields } = section;
  Object.assign(run.fields, fields);
  await run.add(section);
}

function findScenario({ scenarios, step }: SeededSet, name: string): PlannedScenario {
  const found = scenarios.find((scenario) => scenario.name === name);
  if (found) return found;
  const message = `There is no scenario ${quote(name)}; there ${scenarios.length > 1 ? 'are' : 'is'} ${namesOf(scenarios.map((scenario) => scenario.name))}.`;
  throw new ModelError(
    badScenario(step.span, message, 'Pass the same --views files as to the scenarios command.'),
  );
}

function chosenGroups({ workspace, job }: Run, { span }: Step): ShockGroup[] | undefined {
  const { groups: wanted } = job.flags;
  if (wanted === undefined) return undefined;
  const all = shockGroupsIn(workspace.program);
  const groups = wanted === true ? (all.get('default') ?? [...all.values()][0]) : all.get(wanted);
  if (groups) return groups;
  const message = `The file has no shock_groups block${wanted === true ? '' : ` named ${quote(wanted)}`}.`;
  throw new ModelError(badScenario(span, message, "Add one, as in 'shock_groups; supply = e_a, e_u; end;'."));
}

function contributionsOf(
  parts: VariableExplanation,
  { views }: PathExplanation,
  {
    scenario,
    groups,
    shocks,
    grouped,
  }: {
    scenario: PlannedScenario;
    groups: readonly ShockGroup[];
    shocks: readonly string[];
    grouped: boolean;
  },
): Contribution[] {
  const sumOver = (members: readonly string[]) =>
    Array.from(parts.values, (_, t) =>
      members.reduce((sum, shock) => sum + parts.shocks[shocks.indexOf(shock)][t], 0),
    );
  return [
    { of: 'start', name: 'starting state', values: [...parts.start] },
    ...groups.map(({ name, members }): Contribution => ({
      of: grouped ? 'group' : 'shock',
      name,
      values: sumOver(members),
    })),
    ...views.map((view, k): Contribution => ({
      of: 'view',
      name: scenario.views[view].text,
      values: [...parts.views[k]],
    })),
    ...(parts.remainder
      ? [{ of: 'remainder' as const, name: 'non-linear interaction', values: [...parts.remainder.values] }]
      : []),
  ];
}

function chooseByRank(
  { workspace, job }: Run,
  set: SeededSet,
  scenario: PlannedScenario,
  { statistic, name, from = 1, to }: Ranking,
): Chosen {
  const { outset, seed, step } = set;
  const { paths, periods } = set.settings;
  const last = to ?? periods;
  if (workspace.symbols.get(name)?.kind !== 'variable')
    throw new ModelError(
      badScenario(
        step.span,
        `--by names ${quote(name)}, which is not a variable.`,
        "Write it as in --by 'sum(dy)'.",
      ),
    );
  if (last > periods)
    throw new ModelError(
      badScenario(
        step.span,
        `--by reaches period ${last}, but ${periods} are simulated.`,
        'Shorten the range, or add --periods.',
      ),
    );
  const ranking = rankPaths(scenario, {
    paths,
    periods,
    seed,
    variable: outset.model.indexOf(name),
    statistic,
    from,
    to: last,
  });
  if (ranking.kind !== 'ranking') throw scenarioError({ ...ranking, scenario: 0 }, [scenario], step.span);
  const { lowest, highest } = job.flags;
  const picked = takeTail(ranking, (lowest ?? highest) as Share, lowest ? 1 : -1);
  const [first, final] = [picked[0], picked[picked.length - 1]].map((k) => figure(ranking.statistics[k]));
  const what = `${STATISTICS[statistic]} ${name} over periods ${from} to ${last}`;
  return {
    paths: picked.map((k) => k + 1),
    weights: picked.map((k) => ranking.weights[k]),
    selection: `the ${lowest ? 'lowest' : 'highest'} ${count(picked.length, 'path')} of ${paths.toLocaleString('en-US')} by ${what} (${picked.length > 1 ? `${first} to ${final}` : first})`,
  };
}

/** A share is of the paths' weight, and takes at least one path. */
function takeTail({ statistics, weights }: PathRanking, share: Share, direction: 1 | -1): number[] {
  const order = [...statistics.keys()].sort((a, b) => direction * (statistics[a] - statistics[b]) || a - b);
  if ('paths' in share) return order.slice(0, share.paths);
  let taken = 0;
  const end = order.findIndex((k) => (taken += weights[k]) >= share.fraction - weights[k] / 2);
  return end < 0 ? order : order.slice(0, end + 1);
}
