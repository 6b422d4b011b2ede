import type { MomentsSection, VarianceDecomposition } from '../../results/index.js';
import { formatFixed } from '../../terminal/numbers.js';
import { type Block, fold, leftOut, type Part, type Shares, table, text, tiers } from '../blocks.js';
import { type Cause, chooseCauses } from '../charts/causes.js';
import type { Labels } from '../content/labels.js';
import { sharesTable, sharesTitle } from '../content/moments.js';
import { parametersInWords, sentences } from '../content/wording.js';

const MOST_DECOMPOSITIONS = 8;
/** In percent: a narrower segment has no room for its number. */
const NARROWEST_LABELLED = 7;
/** A wide segment of several shocks names the largest of them. */
const WIDE = 30;
const NARROWEST_DRAWN = 0.05;
/** Of 255: below this brightness a fill needs white text. */
const DARK = 125;

/** Undefined where there is nothing to decompose. */
export function variancePart(section: MomentsSection, labels: Labels): Part | undefined {
  const { decompositions, filter, inLogs, parameterSet } = section;
  if (decompositions.length === 0) return undefined;
  const shown = decompositions.slice(0, MOST_DECOMPOSITIONS);
  const blocks = shown.flatMap((decomposition, k) => {
    // Decompositions of the same shocks share their colours.
    const alike = shown.filter(({ shocks }) => shocks.join() === decomposition.shocks.join());
    const sizes = alike.flatMap(({ shares }) => shares.map((row) => row.map((share) => share ?? 0)));
    const causes = chooseCauses(
      decomposition.shocks.map((name) => labels.title(name)),
      sizes,
    );
    const bars = barsOf(section, decomposition, causes, labels);
    const numbers = table(sharesTable(section, decomposition, labels), { title: sharesTitle(decomposition) });
    return k === 0
      ? [...bars, ...fold('The shares in numbers', numbers)]
      : fold(sharesTitle(decomposition), [...bars, ...numbers]);
  });
  const basis = sentences(
    parametersInWords(parameterSet),
    inLogs && 'Variables are in logs.',
    filter && `Long-run variances are filtered (${filter}).`,
  );
  return {
    title: 'Variance decomposition',
    guide:
      "Each bar splits a variable's variance among the shocks that cause it. The widest segment is its main source of risk.",
    blocks: [
      text(basis, 'note'),
      ...blocks,
      ...leftOut(decompositions.length, MOST_DECOMPOSITIONS, 'horizons'),
    ],
  };
}

function barsOf(
  { variables }: MomentsSection,
  decomposition: VarianceDecomposition,
  causes: readonly Cause[],
  labels: Labels,
): Block[] {
  const legend = causes.map(({ name, colour }) => ({ name, colour, look: 'area' }));
  const leader = (i: number, members: readonly number[]) => {
    const shares = decomposition.shares[i];
    const j = members.reduce((best, other) => ((shares[other] ?? 0) > (shares[best] ?? 0) ? other : best));
    return `${formatFixed(shares[j], 0)} ${labels.title(decomposition.shocks[j])}`;
  };
  const row = (i: number): Shares => ({
    ...labels.unitless(variables[i]),
    segments: causes.flatMap(({ name, colour, members }) => {
      const share = members.reduce((sum, j) => sum + (decomposition.shares[i][j] ?? 0), 0);
      if (share < NARROWEST_DRAWN) return [];
      const figure = share >= NARROWEST_LABELLED ? formatFixed(share, 0) : '';
      const words =
        members.length > 1 && share >= WIDE ? `${figure}, of which ${leader(i, members)}` : figure;
      return [
        {
          colour,
          percent: formatFixed(share, 2),
          text: words,
          hint: `${name}: ${formatFixed(share, 1)}%`,
          dark: isDark(colour),
        },
      ];
    }),
  });
  return tiers([...variables.keys()], { open: 20, most: 60, plural: 'variables' }, (chosen) => [
    { kind: 'shares', title: sharesTitle(decomposition), legend, rows: chosen.map(row) },
  ]);
}

function isDark(colour: string): boolean {
  const [red, green, blue] = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < DARK;
}
