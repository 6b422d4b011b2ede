import { type ForesightPath, solveForesight, type Step } from '../../compiler/index.js';
import { column } from '../../runtime/index.js';
import type { ForesightSection } from '../results/index.js';
import { seriesOf } from './numbers.js';
import type { Run } from './run.js';

export function foresightSection({ before, after, path, shocks }: ForesightPath): ForesightSection {
  const { checked } = after.model.lowered;
  const moving = [...checked.shocks.keys()].filter((j) =>
    column(shocks, j).some((value) => value !== before.shocks[j]),
  );
  return {
    kind: 'foresight',
    variables: seriesOf(path, checked.variables),
    shocks: seriesOf(shocks, checked.shocks, moving),
  };
}

export function perfectForesight(run: Run, step: Step): Promise<void> {
  return run.add(foresightSection(solveForesight(run.workspace, step)), {
    quiet: step.options.flag('noprint'),
  });
}
