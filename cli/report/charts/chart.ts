// What the page's script is told to draw. Titles, units and legends are HTML around it.

export type Values = readonly (number | null)[];

export interface Chart {
  /** Rising; every line and area has one value for each. */
  readonly x: readonly number[];
  /** What a tooltip calls each x, where that is not the number itself. */
  readonly labels?: readonly string[];
  /** Absent where x is a plain quantity. */
  readonly ticks?: readonly Tick[];
  /** Drawn in order, under the lines. */
  readonly areas: readonly Area[];
  readonly lines: readonly Line[];
  /** Whether periods were left out. */
  readonly thinned?: boolean;
  /** Whether zero is always in view. */
  readonly zero?: boolean;
  /** What the bars stack on, where that is not zero. */
  readonly base?: Values;
  /** The vertical range that it shares with its neighbours. */
  readonly scale?: { readonly plain: Values; readonly withSamples: Values };
  /** Where the data ends and a projection begins. */
  readonly divide?: number;
}

export type Tick = readonly [x: number, text: string];

export type Look = 'solid' | 'dashed' | 'thin' | 'dots';

export interface Line {
  readonly name: string;
  readonly colour: string;
  readonly look: Look;
  readonly values: Values;
  /** A sample path, drawn only on request. */
  readonly optional?: boolean;
}

/** A band between two lines, or bars that stack on the bars before them. */
export type Area = { readonly name: string; readonly colour: string } & (
  { readonly lower: Values; readonly upper: Values } | { readonly bars: Values }
);
