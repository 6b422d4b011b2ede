// Which paths `explain --lowest` and `--highest` choose.
import {
  badScenario,
  count,
  figure,
  ModelError,
  type PlannedScenario,
  quote,
  scenarioError,
} from '../../compiler/index.js';
import { type PathRanking, rankPaths } from '../../runtime/index.js';
import type { Ranking, Share } from '../commands/flag-values.js';
import type { Run } from './run.js';
import type { SeededSet } from './scenario-set.js';

const STATISTICS = {
  sum: 'the sum of',
  mean: 'the mean of',
  min: 'the lowest value of',
  max: 'the highest value of',
  last: 'the last value of',
};

export interface Chosen {
  readonly paths: readonly number[];
  readonly weights?: readonly number[];
  readonly selection?: string;
}

export function chooseByRank(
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
