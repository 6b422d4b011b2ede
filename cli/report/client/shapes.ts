// Bands and stacked bars as outlines in the chart's own coordinates. One outline a series keeps the page light.
import type { Chart, Values } from '../charts/chart.js';

export type Point = readonly [x: number, y: number];

export interface Shape {
  readonly colour: string;
  readonly points: readonly Point[];
}

/** Of a period, on each side of its centre. */
export const HALF_BAR = 0.5;

export function shapesOf({ x, areas, base: floor }: Chart): Shape[] {
  let above = x.map((_, i) => floor?.[i] ?? 0);
  let below = above;
  return areas.flatMap(({ colour, ...area }) => {
    if (!('bars' in area)) return [{ colour, points: band(x, area.lower, area.upper) }];
    const top = above.map((base, i) => base + Math.max(0, area.bars[i] ?? 0));
    const bottom = below.map((base, i) => base + Math.min(0, area.bars[i] ?? 0));
    const outlines = [steps(x, above, top), steps(x, bottom, below)];
    [above, below] = [top, bottom];
    return outlines.map((points) => ({ colour, points }));
  });
}

function band(x: readonly number[], lower: Values, upper: Values): Point[] {
  const known = [...x.keys()].filter((i) => lower[i] !== null && upper[i] !== null);
  const [at, low, high] = [x, lower, upper].map((values) => known.map((i) => values[i] ?? 0));
  if (known.length === 1) return steps(at, low, high);
  return [
    ...at.map((position, i): Point => [position, high[i]]),
    ...at.map((position, i): Point => [position, low[i]]).reverse(),
  ];
}

function steps(x: readonly number[], lower: readonly number[], upper: readonly number[]): Point[] {
  const edge = (values: readonly number[]) =>
    x.flatMap((position, i): Point[] => [
      [position - HALF_BAR, values[i]],
      [position + HALF_BAR, values[i]],
    ]);
  return [...edge(upper), ...edge(lower).reverse()];
}
