import { gapsOf } from './spacing.js';
import type { Line } from './tokens.js';

const TAB_WIDTH = 4;

/** A line on its way out. Only its gaps change; the first is its indentation. */
export interface Row {
  readonly line: Line;
  readonly gaps: string[];
}

export function rowOf(line: Line): Row {
  return { line, gaps: gapsOf(line) };
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character === '\n' || character === '\r') width = 0;
    else width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  }
  return width;
}

/** The row's first `count` tokens. */
export function textOf({ line, gaps }: Row, count = gaps.length): string {
  let text = '';
  for (let index = 0; index < count; index++) text += gaps[index] + line.tokens[index].text;
  return text;
}

/** The column, from 0, at which a token now starts. */
export function columnOf(row: Row, index: number): number {
  return widthOf(textOf(row, index) + row.gaps[index]);
}

/** The column at which the user put it. */
export function writtenColumnOf({ line }: Row, index: number): number {
  return columnOf({ line, gaps: line.tokens.map(({ gap }) => gap) }, index);
}

/** Whether the row's first `count` tokens stand where the user put them. */
export function isAsWritten({ line, gaps }: Row, count: number): boolean {
  return line.tokens.slice(0, count).every(({ gap }, index) => gap === gaps[index]);
}

export function spansLines({ line }: Row): boolean {
  return line.tokens.some(({ text }) => /[\r\n]/.test(text));
}

/** Splits a list wherever `belongs` denies that an item goes with the run before it. */
export function runsOf<T>(items: readonly T[], belongs: (item: T, run: readonly T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && belongs(item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
