import type { Results, Section } from '../../results/index.js';
import { fold, omission, type Part, text } from '../blocks.js';
import { Labels } from '../content/labels.js';
import { decompositionPart } from './decomposition.js';
import { estimationPart } from './estimation.js';
import { explanationPart } from './explanation.js';
import { forecastPart, foresightPart } from './forecast.js';
import { identificationPart } from './identification.js';
import { equationsPart, parametersPart, provenancePart } from './model.js';
import { responsesPart } from './responses.js';
import { scenariosPart } from './scenarios.js';
import { smootherPart } from './smoother.js';
import { decisionRulePart, momentsPart, residualsPart, stabilityPart, steadyStatePart } from './solution.js';
import { summaryPart } from './summary.js';
import { variancePart } from './variance.js';
import { viewsPart } from './views.js';

/** A file can run a command in a loop. Of one kind of section, the page shows this many. */
const MOST_OF_A_KIND = 8;

const BEFORE_ESTIMATION =
  'The file asks for this before its estimation, so it is for the earlier parameter values, not the final estimates.';

type SectionOf<Kind> = Extract<Section, { kind: Kind }>;

/** The parts of the page, with what a reader decides on first and what backs it up after. */
export function partsOf(results: Results): Part[] {
  const { model, sections, provenance } = results;
  const labels = new Labels(model);
  const each = <Kind extends Section['kind']>(
    kind: Kind,
    make: (section: SectionOf<Kind>, labels: Labels) => Part | undefined,
    among = sections,
  ) => {
    const found = among.filter((section): section is SectionOf<Kind> => section.kind === kind);
    return numbered(
      found.slice(0, MOST_OF_A_KIND).flatMap((section) => make(section, labels) ?? []),
      found.length,
    );
  };
  // These sections do not say which parameter values they are for.
  const dated =
    <Kind extends Section>(make: (section: Kind, labels: Labels) => Part) =>
    (section: Kind): Part => {
      const part = make(section, labels);
      const isEarly = sections.indexOf(section) < sections.findLastIndex(({ kind }) => kind === 'estimation');
      return isEarly ? { ...part, blocks: [text(BEFORE_ESTIMATION, 'note'), ...part.blocks] } : part;
    };
  // A conditional forecast has the form of a scenario set, and a title of its own.
  const projections = [false, true].flatMap((titled) => {
    const among = sections.filter(
      (section) => section.kind === 'scenarios' && Boolean(section.title) === titled,
    );
    return [...each('scenarios', scenariosPart, among), ...each('scenarios', viewsPart, among)];
  });
  const explanations = each('explanation', explanationPart);
  const asBackground = (part: Part): Part =>
    explanations.length > 0
      ? { ...part, guide: '', blocks: fold('The fit behind the paths', [text(part.guide), ...part.blocks]) }
      : part;
  return [
    summaryPart(results, labels),
    ...explanations,
    ...projections,
    ...each('forecast', forecastPart),
    ...each('foresight', foresightPart),
    ...each('responses', responsesPart),
    ...each('moments', variancePart),
    ...each('decomposition', decompositionPart),
    ...each('smoother', smootherPart),
    ...each('estimation', estimationPart).map(asBackground),
    ...each('identification', identificationPart),
    ...each('moments', momentsPart),
    ...each('steady-state', dated(steadyStatePart)),
    ...each('residuals', dated(residualsPart)),
    ...each('stability', dated(stabilityPart)),
    ...each('decision-rule', dated(decisionRulePart)),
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
    const note = omission(
      `The file asks for this ${found} times, and only the first ${MOST_OF_A_KIND} are shown`,
    );
    return { ...part, title, blocks: isCut ? [...part.blocks, note] : part.blocks };
  });
}
