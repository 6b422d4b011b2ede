import type { Scenario, ScenariosSection } from '../../results/index.js';
import { type Block, heading, leftOut, listing, type Part, table, text } from '../blocks.js';
import type { Labels } from '../content/labels.js';
import { MOST_SCENARIOS } from '../content/scenarios.js';
import {
  hasViews,
  IMPLIED_SHOCKS,
  judgementsOf,
  PLAUSIBILITY_CAVEAT,
  plausibilityTable,
  scenarioHeading,
} from '../content/views.js';
import { shockBlocks } from './shocks.js';

export function viewsPart(section: ScenariosSection, labels: Labels): Part | undefined {
  const { title, periods, paths } = section;
  const scenarios = section.scenarios.filter(hasViews);
  if (scenarios.length === 0) return undefined;
  const describe = (scenario: Scenario): Block[] => {
    const { views = [], impliedShocks = [], inOwnUnits = [] } = scenario;
    return [
      heading(scenarioHeading(scenario)),
      ...listing(views, 'views'),
      ...judgementsOf(scenario, paths).map((words) => text(words)),
      ...shockBlocks({ periods, inOwnUnits, groups: [{ series: impliedShocks }] }, labels, IMPLIED_SHOCKS),
    ];
  };
  return {
    title: title ? `${title}: plausibility` : 'Views and plausibility',
    guide:
      'What each scenario assumes, as its author wrote it, and what the model needs to bring that about.',
    blocks: [
      ...(scenarios.length > 1 ? table(plausibilityTable(section)) : []),
      ...(scenarios.some(({ plausibility }) => plausibility) ? [text(PLAUSIBILITY_CAVEAT)] : []),
      ...scenarios.slice(0, MOST_SCENARIOS).flatMap(describe),
      ...leftOut(scenarios.length, MOST_SCENARIOS, 'scenarios with views'),
    ],
  };
}
