import type { Results, Section } from '../../results/index.js';
import { type Part, text } from '../blocks.js';
import { Labels } from '../content/labels.js';
import { decompositionPart } from './decomposition.js';
import { estimationPart } from './estimation.js';
import { forecastPart, foresightPart } from './forecast.js';
import { equationsPart, parametersPart, provenancePart } from './model.js';
import { responsesPart } from './responses.js';
import { scenariosPart } from './scenarios.js';
import { smootherPart } from './smoother.js';
import { decisionRulePart, momentsPart, residualsPart, stabilityPart, steadyStatePart } from './solution.js';
import { summaryPart } from './summary.js';
import { variancePart } from './variance.js';

/** A file can run a command in a loop. Of one kind of section, the page shows this many. */
const MOST_OF_A_KIND = 8;

type SectionOf<Kind> = Extract<Section, { kind: Kind }>;

/** The parts of the page, with what a reader decides on first and what backs it up after. */
export function partsOf(results: Results): Part[] {
  const { model, sections, provenance } = results;
  const labels = new Labels(model);
  const each = <Kind extends Section['kind']>(
    kind: Kind,
    make: (section: SectionOf<Kind>, labels: Labels) => Part | undefined,
  ) => {
    const found = sections.filter((section): section is SectionOf<Kind> => section.kind === kind);
    return numbered(
      found.slice(0, MOST_OF_A_KIND).flatMap((section) => make(section, labels) ?? []),
      found.length,
    );
  };
  return [
    summaryPart(results, labels),
    ...each('scenarios', scenariosPart),
    ...each('forecast', forecastPart),
    ...each('foresight', foresightPart),
    ...each('responses', responsesPart),
    ...each('moments', variancePart),
    ...each('decomposition', decompositionPart),
    ...each('smoother', smootherPart),
    ...each('estimation', estimationPart),
    ...each('moments', momentsPart),
    ...each('steady-state', steadyStatePart),
    ...each('residuals', residualsPart),
    ...each('stability', stabilityPart),
    ...each('decision-rule', decisionRulePart),
    ...each('note', ({ title, lines }) => ({ title, guide: '', blocks: lines.map((line) => text(line)) })),
    equationsPart(model, labels),
    parametersPart(model, labels),
    provenancePart(provenance),
  ].filter((part) => part !== undefined);
}

/** Tells apart the results of a command that ran several times. */
function numbered(parts: readonly Part[], found: number): Part[] {
  return parts.map((part, i) => {
    const namesakes = parts.filter(({ title }) => title === part.title);
    const title = namesakes.length > 1 ? `${part.title} (${namesakes.indexOf(part) + 1})` : part.title;
    const isCut = found > MOST_OF_A_KIND && i === parts.length - 1;
    const note = text(
      `The file asks for this ${found} times, and only the first ${MOST_OF_A_KIND} are shown; results.json has everything.`,
      'note',
    );
    return { ...part, title, blocks: isCut ? [...part.blocks, note] : part.blocks };
  });
}
