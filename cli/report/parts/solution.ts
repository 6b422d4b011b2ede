import type {
  DecisionRuleSection,
  MomentsSection,
  ResidualsSection,
  StabilitySection,
  SteadyStateSection,
} from '../../results/index.js';
import { formatNumber } from '../../terminal/numbers.js';
import { type Block, figures, fold, type Part, table, text } from '../blocks.js';
import type { Line } from '../charts/chart.js';
import { BLUE, GREY } from '../charts/palette.js';
import { timeChart } from '../charts/time-chart.js';
import { periodNumbers } from '../content/horizons.js';
import type { Labels } from '../content/labels.js';
import { autocorrelationTable, correlationTable, momentsTable } from '../content/moments.js';
import {
  decisionRuleInWords,
  decisionRuleTable,
  residualsTable,
  rootsTable,
  stabilityInWords,
  steadyStateTable,
} from '../content/solution.js';
import type { Table } from '../content/table.js';
import { counted, momentsInWords, sentences, titleOf } from '../content/wording.js';

const OPEN_ROWS = 25;
const OPEN_COLUMNS = 8;
/** Larger roots would flatten the chart near 1, which is where it matters. */
const LARGEST_DRAWN = 2;
/** A root within this of 1 is a unit root. */
const UNIT_ROOT = 1e-6;

/** In view if it is small, and folded under its size if not. */
export function foldIfLarge(numbers: Table, options: Parameters<typeof table>[1] = {}): Block[] {
  const isSmall = numbers.rows.length <= OPEN_ROWS && numbers.columns.length <= OPEN_COLUMNS;
  const blocks = table(numbers, options);
  return isSmall
    ? blocks
    : fold(`Table of ${counted(numbers.rows.length, numbers.corner.toLowerCase())}`, blocks);
}

export function momentsPart(section: MomentsSection, labels: Labels): Part {
  return {
    title: titleOf(section),
    guide:
      'The mean is where a variable sits on average, and the standard deviation how far it typically strays. Correlations run from -1 to 1 and have no units.',
    blocks: [
      text(momentsInWords(section), 'note'),
      ...foldIfLarge(momentsTable(section, labels), { units: true }),
      ...fold('Correlations between variables', table(correlationTable(section, labels))),
      ...fold("Correlations with a variable's own past", table(autocorrelationTable(section, labels))),
    ],
  };
}

export function steadyStatePart(section: SteadyStateSection, labels: Labels): Part {
  return {
    title: titleOf(section),
    guide: 'Where each variable settles if no shock occurs.',
    blocks: foldIfLarge(steadyStateTable(section, labels), { units: true }),
  };
}

export function residualsPart(section: ResidualsSection): Part {
  return {
    title: titleOf(section),
    guide:
      "Each equation's left side minus its right side, in model units, at the values that the file had set. At a steady state all are zero.",
    blocks:
      section.equations.length > 0 ? foldIfLarge(residualsTable(section)) : [text('Every residual is zero.')],
  };
}

export function stabilityPart(section: StabilitySection): Part {
  const moduli = section.roots.map(({ real, imaginary }) => Math.hypot(real, imaginary));
  const drawn = moduli.filter((modulus) => modulus <= LARGEST_DRAWN);
  const lines: Line[] = [
    { name: 'Unit circle', colour: GREY, look: 'dashed', values: drawn.map(() => 1) },
    { name: 'Root', colour: BLUE, look: 'dots', values: drawn },
  ];
  const chart = timeChart(periodNumbers(drawn.length), { areas: [], lines, zero: true });
  const name = drawn.length < moduli.length ? `Roots of modulus up to ${LARGEST_DRAWN}` : 'Finite roots';
  return {
    title: titleOf(section),
    guide:
      'Roots with a modulus below 1 set how fast the effects of shocks fade: the nearer to 1, the slower. One stable solution needs as many roots above 1 as there are forward-looking variables.',
    blocks: [
      text(sentences(stabilityInWords(section), persistenceInWords(moduli))),
      ...figures(
        'medium',
        drawn.length > 1
          ? [{ name, units: 'modulus, no units', across: 'root, by rising modulus', chart }]
          : [],
      ),
      ...fold('The finite roots in numbers', table(rootsTable(section))),
    ],
  };
}

function persistenceInWords(moduli: readonly number[]): string | undefined {
  const slowest = moduli.findLast((modulus) => modulus < 1 + UNIT_ROOT) ?? 0;
  if (slowest > 1 - UNIT_ROOT) return 'It has a unit root, so some effects may never fade.';
  const halfLife = Math.log(0.5) / Math.log(slowest);
  return halfLife > 1
    ? `The slowest stable root, ${formatNumber(slowest)}, halves an effect in ${formatNumber(halfLife, 2)} periods.`
    : undefined;
}

export function decisionRulePart(section: DecisionRuleSection): Part {
  return {
    title: titleOf(section),
    guide: decisionRuleInWords(section),
    blocks: foldIfLarge(decisionRuleTable(section), {
      title: "Coefficients, in the variable's units for each unit of the term",
    }),
  };
}
