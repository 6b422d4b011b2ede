import type { IdentificationSection } from '../../results/index.js';
import { formatFixed, formatNumber, largest } from '../../terminal/numbers.js';
import { type Block, fold, type Part, type Shares, table, text, tiers } from '../blocks.js';
import { BLUE, LIGHT_GREY, ORANGE } from '../charts/palette.js';
import {
  identificationInWords,
  parameterCaption,
  patternTables,
  strengthInWords,
  strengthTable,
  verdictsOf,
  weakestFirst,
} from '../content/identification.js';
import type { Labels } from '../content/labels.js';
import { titleOf } from '../content/wording.js';

const WEAK = 2;
/** Bars are on a log scale that starts here. */
const ORIGIN = 0.1;
/** In percent: the shortest bar still has room for its number. */
const STUB = 8;
const DIGITS = 2;

const LEGEND = [
  { name: `Strength below ${WEAK}`, colour: ORANGE, look: 'area' },
  { name: 'Strength', colour: BLUE, look: 'area' },
  { name: 'Lost to collinearity: the whole bar is sensitivity', colour: LIGHT_GREY, look: 'area' },
];

const COSINES =
  "A cosine near 1 means that other parameters can imitate this one's effect on the moments. Cosines depend on the units of the observed variables.";

export function identificationPart(section: IdentificationSection, labels: Labels): Part {
  const guide = strengthInWords(section);
  const patterns = patternTables(section).flatMap(({ title, table: rows }) => table(rows, { title }));
  return {
    title: titleOf(section),
    guide:
      'Whether data on the observed variables could tell the parameters apart. The estimate of a weakly identified parameter comes mostly from its prior.',
    blocks: [
      text(identificationInWords(section), 'note'),
      ...verdictsOf(section).map(({ words, tone }) => text(words, tone)),
      ...(guide ? [text(guide)] : []),
      ...strengthBars(section, labels),
      ...fold('Strength in numbers', table(strengthTable(section, labels))),
      ...fold('Collinearity patterns', patterns.length > 0 ? [text(COSINES, 'note'), ...patterns] : []),
    ],
  };
}

function strengthBars(section: IdentificationSection, labels: Labels): Block[] {
  const drawn = weakestFirst(section).filter(({ precision }) => precision?.strength !== null);
  if (drawn.length === 0) return [];
  const decades = (value: number) => Math.log10(Math.max(1, value / ORIGIN));
  const span = Math.max(1, decades(largest(drawn.map(({ precision }) => precision?.sensitivity))));
  const reach = (value: number) => STUB + ((100 - STUB) * decades(value)) / span;
  const rows = drawn.map((parameter): Shares => {
    const [strength, sensitivity] = [
      parameter.precision?.strength ?? 0,
      parameter.precision?.sensitivity ?? 0,
    ];
    const hint = `Strength ${formatNumber(strength)}, sensitivity ${formatNumber(sensitivity)}`;
    return {
      ...parameterCaption(parameter, labels),
      segments: [
        {
          colour: strength < WEAK ? ORANGE : BLUE,
          width: reach(strength),
          text: formatNumber(strength, DIGITS),
        },
        { colour: LIGHT_GREY, width: reach(sensitivity) - reach(strength), text: '' },
      ].map(({ width, ...segment }) => ({ ...segment, percent: formatFixed(width, 2), hint, dark: true })),
    };
  });
  return tiers(rows, { open: 20, most: 200, plural: 'parameters' }, (chosen) => [
    { kind: 'shares', title: 'Strength, weakest first (log scale)', legend: LEGEND, rows: chosen },
  ]);
}
