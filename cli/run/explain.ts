import {
  badScenario,
  count,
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
import { column, explainPaths, type PathExplanation, type VariableExplanation } from '../../runtime/index.js';
import type { Contribution, ExplanationSection } from '../results/index.js';
import { seriesOf } from './numbers.js';
import { chooseByRank, type Chosen } from './ranked-paths.js';
import type { Run } from './run.js';
import { prepareScenarios, type SeededSet } from './scenario-set.js';

/** Regenerates the path, or the paths of a rank, and attributes each variable's movement. */
export async function explain(run: Run, step: Step): Promise<void> {
  const { flags } = run.job;
  const set = await prepareScenarios(run, step, flags.path);
  const { outset, outputs, seed, settings } = set;
  const scenario = findScenario(set, flags.scenario ?? 'baseline');
  const chosen: Chosen = flags.by
    ? chooseByRank(run, set, scenario, flags.by)
    : onePath(set, flags.path ?? 1);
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
    otherViews: scenario.views.filter((_, view) => !found.views.includes(view)).map(({ text }) => text),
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

function onePath({ settings, step }: SeededSet, path: number): Chosen {
  if (path <= settings.paths) return { paths: [path] };
  const message = `There is no path ${path}, as the set has ${count(settings.paths, 'path')}.`;
  throw new ModelError(badScenario(step.span, message, 'Choose a lower number, or add --paths.'));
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
