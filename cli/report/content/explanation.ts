import type { Contribution, ExplanationSection } from '../../results/index.js';
import { formatLike, largest, withoutNoise } from '../../terminal/numbers.js';
import { keyHorizons, positionOfLargest } from './horizons.js';
import type { Labels } from './labels.js';
import { PROJECTION_DIGITS } from './paths.js';
import type { Shocks } from './shocks.js';
import type { Caption, Row, Table } from './table.js';
import {
  counted,
  listed,
  parametersInWords,
  periodInWords,
  sentences,
  spanInWords,
  startInWords,
} from './wording.js';

const HORIZONS = 5;
const MOST_PARTS = 10;
const MOST_NAMED = 3;
const MOST_PATH_NUMBERS = 10;
const LONGEST_VIEW = 48;
/** A sentence does not name a part below this share of the largest. */
const MINOR_SHARE = 0.05;

export type Explained = ExplanationSection['variables'][number];

export interface Piece extends Caption {
  readonly of: Contribution['of'];
  readonly values: readonly number[];
}

export const REFERENCE_NOTE =
  "The reference is the steady state, with any trend. A shock's part is that of its random draws; what a view changes in them is the view's part. A 'set', 'volatility' or soft view has no part of its own.";

export function subjectInWords({ paths, selection, scenario }: ExplanationSection): string {
  if (paths.length > 1)
    return `the mean of ${selection ?? counted(paths.length, 'path')}, in the scenario ${scenario}`;
  return `path ${paths[0]} of the scenario ${scenario}${selection ? `, ${selection}` : ''}`;
}

export function explanationInWords(section: ExplanationSection): string {
  const { periods, start, parameterSet, seed, paths } = section;
  return sentences(
    `This is ${subjectInWords(section)}.`,
    paths.length > 1 && `They are paths ${listed(paths.map(String), MOST_PATH_NUMBERS)}.`,
    `It runs over ${spanInWords(periods.length, periods[0], periods.at(-1))}, starting ${startInWords(start)}.`,
    parametersInWords(parameterSet),
    `Seed ${seed}.`,
  );
}

/** The views that have a part, in full, under the numbers that the tables give them; then the others. */
export function numberedViews({ variables, otherViews = [] }: ExplanationSection): string[] {
  const views = variables.at(0)?.contributions.filter(({ of }) => of === 'view') ?? [];
  return [
    ...views.map(({ name }, k) => `view ${k + 1}: ${name}`),
    ...otherViews.map((view) => `also in force: ${view}`),
  ];
}

export function piecesOf({ contributions }: Explained, labels: Labels): Piece[] {
  let views = 0;
  return contributions.map(({ of, name, values }) => {
    const common = { of, values: values.map((value) => withoutNoise(value)) };
    if (of === 'shock') return { ...common, ...labels.unitless(name) };
    if (of !== 'view') return { ...common, name };
    const characters = [...name];
    const longName =
      characters.length > LONGEST_VIEW ? `${characters.slice(0, LONGEST_VIEW - 3).join('')}...` : name;
    return { ...common, name: `view ${++views}`, longName };
  });
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

const gapsOf = ({ values, reference }: Explained) =>
  values.map((value, t) => withoutNoise(value - reference[t]));

export function contributorsInWords(
  { periods }: ExplanationSection,
  variable: Explained,
  labels: Labels,
): string {
  const pieces = piecesOf(variable, labels);
  if (pieces.every((piece) => largest(piece.values) === 0)) return 'Nothing moves it from its reference.';
  const gaps = gapsOf(variable);
  const t = positionOfLargest(gaps);
  const format = formatLike([largest(pieces.map((piece) => largest(piece.values)))], PROJECTION_DIGITS);
  const signed = (value: number) => `${value > 0 ? '+' : ''}${format(value)}`;
  const leaders = (amounts: readonly number[]) => {
    const named = [...amounts.keys()]
      .filter((j) => Math.abs(amounts[j]) > MINOR_SHARE * largest(amounts))
      .sort((a, b) => Math.abs(amounts[b]) - Math.abs(amounts[a]))
      .slice(0, MOST_NAMED)
      .map((j) => {
        const { of, name, longName = name } = pieces[j];
        return `${of === 'view' ? name : longName} (${signed(amounts[j])})`;
      });
    return named.length > 0
      ? `; the largest ${named.length > 1 ? 'parts are' : 'part is'} ${listed(named)}`
      : '';
  };
  return sentences(
    `It is furthest from its reference in ${periodInWords(periods[t])}, by ${signed(gaps[t])}${leaders(pieces.map((piece) => piece.values[t]))}.`,
    periods.length > 1 &&
      `Summed over all ${counted(periods.length, 'period')} the gap is ${signed(sum(gaps))}${leaders(pieces.map((piece) => sum(piece.values)))}.`,
  );
}

/** The parts that move, with the smallest lumped together where there are many. */
function mainPieces(pieces: readonly Piece[]): Omit<Piece, 'of'>[] {
  const moving = pieces.filter(({ values }) => largest(values) > 0);
  if (moving.length <= MOST_PARTS) return moving;
  const sizes = new Map(moving.map((piece) => [piece, sum(piece.values.map(Math.abs))]));
  const rest = new Set(
    moving.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0)).slice(MOST_PARTS - 1),
  );
  const values = moving[0].values.map((_, t) => sum([...rest].map((piece) => piece.values[t])));
  return [...moving.filter((piece) => !rest.has(piece)), { name: counted(rest.size, 'other part'), values }];
}

/** Each column adds up as printed: a row of its own takes what rounding leaves over. */
export function contributionsTable(
  { periods }: ExplanationSection,
  variable: Explained,
  labels: Labels,
): Table {
  const round = keyHorizons(periods.length, HORIZONS, periods[0]);
  // The period that the sentence names takes the place of a late one.
  const peak = positionOfLargest(gapsOf(variable));
  const chosen = round.includes(peak) ? round : round.with(-2, peak).sort((a, b) => a - b);
  const spans = [...new Set([round[round.length >> 1] + 1, periods.length])].filter((span) => span > 1);
  const pieces = mainPieces(piecesOf(variable, labels));
  const size = largest(pieces.map(({ values }) => largest(values))) || largest(variable.values);
  const format = formatLike([size], PROJECTION_DIGITS);
  const rowOf = ({ name, longName, values }: Omit<Piece, 'of'>): Row => ({
    name,
    longName,
    cells: [...chosen.map((t) => values[t]), ...spans.map((span) => sum(values.slice(0, span)))].map(format),
  });
  const parts = [{ name: 'reference', values: variable.reference }, ...pieces].map(rowOf);
  const total = { ...rowOf({ name: 'Total', values: variable.values }), isTotal: true };
  const left = total.cells.map((cell, j) =>
    format(Number(cell) - sum(parts.map(({ cells }) => Number(cells[j])))),
  );
  return {
    corner: 'Period',
    columns: [...chosen.map((t) => periods[t]), ...spans.map((span) => `Sum 1-${span}`)],
    rows: [...parts, ...(left.some(Number) ? [{ name: 'rounding', cells: left }] : []), total],
  };
}

/** Once only where the views change no shock. */
export function explainedShocks(section: ExplanationSection): Shocks & { readonly title: string } {
  const { periods, inOwnUnits, drawnShocks, adjustedShocks, paths } = section;
  const isAdjusted = adjustedShocks.some(({ values }, j) =>
    values.some((value, t) => withoutNoise((value ?? 0) - (drawnShocks[j].values[t] ?? 0)) !== 0),
  );
  const title = paths.length > 1 ? "The paths' mean shocks" : "The path's shocks";
  const groups = [
    { name: 'As drawn', series: drawnShocks },
    { name: 'After the views', series: adjustedShocks },
  ];
  return isAdjusted
    ? { periods, inOwnUnits, title, groups }
    : { periods, inOwnUnits, title: `${title}, as drawn`, groups: [{ series: drawnShocks }] };
}
