// How much room each quantile's window gets, and which windows share a pass over the paths.

/** A window must have at least this much more room than it keeps when narrowed. */
const LEAST_SLACK = 1.15;
/** Smaller sets get nearly the room that this many paths need, and narrow less often for it. */
const FLAT_MEMORY_PATHS = 100_000;
const MOST_SLACK = 2.5;
/** The size of a window's own record in the kernel, in numbers. */
export const WINDOW_LENGTH = 8;

/** The quantile is `fraction` of the way from the value of rank `rank` (from 0) to the next. */
export interface Position {
  readonly rank: number;
  readonly fraction: number;
}

export interface QuantilePass {
  /** Ascending. A target is `cell * probabilities + probability`. */
  readonly targets: Int32Array;
  /** By probability. */
  readonly capacities: readonly number[];
  /** How far windows reach, in standard deviations of a rank. */
  readonly margin: number;
  /** The numbers that its windows and their values take. */
  readonly length: number;
}

/** Hyndman and Fan's (1996) type 7, the default of R and NumPy. */
export function positionOf(probability: number, paths: number): Position {
  const h = (paths - 1) * probability;
  return { rank: Math.floor(h), fraction: h - Math.floor(h) };
}

/**
 * Splits the targets into passes of at most `budget` numbers each. The last periods come first:
 * the first pass runs to the end anyway, and later ones can then stop early.
 */
export function planPasses(
  targets: Int32Array,
  positions: readonly Position[],
  { paths, margin, budget }: { paths: number; margin: number; budget: number },
): QuantilePass[] {
  const kept = positions.map(({ rank }) => mostKept(rank, paths, margin));
  // One more for each window, as capacities are rounded up.
  const room = budget - targets.length * (WINDOW_LENGTH + 1);
  const affordable = room / targets.reduce((sum, target) => sum + kept[target % kept.length], 0);
  const generous = Math.min(MOST_SLACK, LEAST_SLACK * Math.sqrt(FLAT_MEMORY_PATHS / paths));
  const slack = Math.max(LEAST_SLACK, Math.min(affordable, generous));
  const capacities = kept.map((count) => Math.min(paths, Math.ceil(slack * count)));
  const lengthAt = (i: number) => WINDOW_LENGTH + capacities[targets[i] % kept.length];
  const passes: QuantilePass[] = [];
  for (let end = targets.length; end > 0;) {
    let start = end - 1;
    let length = lengthAt(start);
    while (start > 0 && length + lengthAt(start - 1) <= budget) length += lengthAt(--start);
    passes.push({ targets: targets.subarray(start, end), capacities, margin, length });
    end = start;
  }
  return passes;
}

/** What the kernel's `narrow` can leave in a window: twice its reach, which is greatest halfway through the paths. */
function mostKept(rank: number, paths: number, margin: number): number {
  const p = (rank + 1) / (paths + 1);
  return margin * (Math.sqrt(paths * p * (1 - p)) + 2) + 2;
}
