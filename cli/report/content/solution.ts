import type {
  DecisionRuleSection,
  ResidualsSection,
  StabilitySection,
  SteadyStateSection,
} from '../../results/index.js';
import { formatNumber, withoutNoise } from '../../terminal/numbers.js';
import type { Labels } from './labels.js';
import type { Table } from './table.js';
import { counted, sentences } from './wording.js';

const PRECISE_DIGITS = 6;

export function steadyStateTable({ values }: SteadyStateSection, labels: Labels): Table {
  const rows = values.map(({ name, value }) => ({
    ...labels.declared(name),
    cells: [formatNumber(withoutNoise(value), PRECISE_DIGITS)],
  }));
  return { corner: 'Variable', columns: ['Value'], rows };
}

export function residualsTable({ equations }: ResidualsSection): Table {
  const rows = equations.map(({ name, line, value }) => ({
    name: `line ${line}`,
    longName: name,
    cells: [formatNumber(withoutNoise(value))],
  }));
  return { corner: 'Equation', columns: ['Residual'], rows };
}

export function stabilityInWords({
  explosiveRoots,
  infiniteRoots,
  forwardLooking,
}: StabilitySection): string {
  return sentences(
    'The model has exactly one stable solution:',
    `${counted(explosiveRoots, 'root')} outside the unit circle${infiniteRoots > 0 ? ` (${infiniteRoots} infinite)` : ''}`,
    `for ${counted(forwardLooking, 'forward-looking variable')}.`,
  );
}

export function rootsTable({ roots }: StabilitySection): Table {
  const rows = roots.map(({ real, imaginary }, i) => ({
    name: String(i + 1),
    cells: [Math.hypot(real, imaginary), real, imaginary].map((value) =>
      formatNumber(withoutNoise(value), PRECISE_DIGITS),
    ),
  }));
  return { corner: 'Root', columns: ['Modulus', 'Real', 'Imaginary'], rows };
}

export function decisionRuleInWords({ order, inLogs }: DecisionRuleSection): string {
  return sentences(
    'Each variable (a column) is the sum of its coefficients times the terms (the rows).',
    "A term such as x(-1) is last period's deviation from the steady state.",
    inLogs && 'Variables and their steady states are in logs.',
    order === 2 && 'Second-order solution.',
  );
}

export function decisionRuleTable({ variables, terms }: DecisionRuleSection): Table {
  const rows = terms.map(({ name, values }) => ({
    name,
    cells: values.map((value) => formatNumber(withoutNoise(value), PRECISE_DIGITS)),
  }));
  return { corner: 'Term', columns: variables, rows };
}
