// Exact order statistics of a stream in random order, after Munro and Paterson (1980): keep only the values
// in a window around the wanted rank, count those below it, and narrow the window whenever it fills.
import { selectRank } from './select';

/** Seeks the values of rank `rank` and `rank + 1`, from 0, in one cell. It takes 64 bytes. */
@unmanaged
class Window {
  lower: f64;
  upper: f64;
  /** Values below `lower`, and ties with each end, are only counted, so an atom takes no room. */
  below: f64;
  atLower: f64;
  atUpper: f64;
  rank: f64;
  cell: i32;
  /** The values strictly between the ends. */
  values: usize;
  size: i32;
  capacity: i32;
}

const WINDOW_BYTES: usize = 64;

let total: f64 = 0;
let deviations: f64 = 0;
let scratch: usize = 0;

/**
 * Starts a pass over `paths` values a cell. A window reaches `margin` standard deviations either side of where
 * its rank is expected. `room` holds twice the largest capacity, and a batch besides.
 */
export function beginPass(paths: f64, margin: f64, room: usize): void {
  total = paths;
  deviations = margin;
  scratch = room;
}

export function openWindow(w: Window, cell: i32, rank: f64, values: usize, capacity: i32): void {
  memory.fill(changetype<usize>(w), 0, WINDOW_BYTES);
  w.lower = -Infinity;
  w.upper = Infinity;
  w.rank = rank;
  w.cell = cell;
  w.values = values;
  w.capacity = capacity;
}

/**
 * Passes a paths x cells batch through `count` windows, sorted by cell. `seen` includes the batch.
 * `column` has room for one number more than `paths`.
 */
export function sift(
  windows: usize,
  count: i32,
  batch: usize,
  paths: i32,
  cells: i32,
  seen: f64,
  column: usize,
): void {
  const end = column + ((<usize>paths) << 3);
  const room = scratch;
  let cell = -1;
  // NaN is neither below nor inside a window.
  store<f64>(end, NaN);
  for (let i = 0; i < count; i++) {
    const w = changetype<Window>(windows + <usize>i * WINDOW_BYTES);
    if (w.cell !== cell) {
      cell = w.cell;
      let from = batch + ((<usize>cell) << 3);
      for (let at = column; at < end; at += 8, from += (<usize>cells) << 3) store<f64>(at, load<f64>(from));
    }
    const lower = f64x2.splat(w.lower);
    const upper = f64x2.splat(w.upper);
    // One bit a value, shifted in from the right: a lane for the even positions and one for the odd.
    let below = i64x2.splat(0);
    let notAbove = i64x2.splat(0);
    let last = column;
    for (; last < end; last += 16) {
      const pair = v128.load(last);
      below = i64x2.sub(i64x2.add(below, below), f64x2.lt(pair, lower));
      notAbove = i64x2.sub(i64x2.add(notAbove, notAbove), f64x2.le(pair, upper));
    }
    w.below += <f64>popcnt(joinLanes(below));
    let to = room;
    for (let inside = joinLanes(v128.xor(below, notAbove)); inside; inside &= inside - 1, to += 8) {
      const bit = <usize>ctz(inside);
      store<f64>(to, load<f64>(last - 16 - ((bit & 31) << 4) + ((bit >> 5) << 3)));
    }
    if (to > room) absorb(w, <i32>((to - room) >> 3), seen);
  }
}

/** A batch has at most 64 paths, so each lane has at most 32 bits. */
function joinLanes(bits: v128): u64 {
  return <u64>(i64x2.extract_lane(bits, 0) | (i64x2.extract_lane(bits, 1) << 32));
}

/** Adds to `w` a window that saw other paths, whose values are in the scratch room. `seen` counts both. */
export function mergeWindow(w: Window, other: Window, seen: f64): void {
  const lower = max(w.lower, other.lower);
  const upper = min(w.upper, other.upper);
  if (lower > upper) {
    // No rank can be found in it from now on.
    w.below = Infinity;
    return;
  }
  moveEnds(w, lower, upper);
  w.size = keepInside(w, w.values, w.size, w.values);
  w.below += other.below;
  countOutside(w, other.lower, other.atLower);
  countOutside(w, other.upper, other.atUpper);
  absorb(w, other.size, seen);
}

/** Takes in `count` values from the scratch room. */
function absorb(w: Window, count: i32, seen: f64): void {
  if (w.size + count <= w.capacity) {
    w.size += keepInside(w, scratch, count, w.values + ((<usize>w.size) << 3));
    return;
  }
  count = keepInside(w, scratch, count, scratch);
  memory.copy(scratch + ((<usize>count) << 3), w.values, (<usize>w.size) << 3);
  count += w.size;
  if (count > w.capacity) narrow(w, count, seen);
  w.size = keepInside(w, scratch, count, w.values);
}

/**
 * Of the n values seen, the number below the final order statistic is hypergeometric, with mean n p and variance
 * n p (1 - p) (1 - n / N). The ends move to the ranks that bracket it; the extra 1 covers its skew in the tails.
 */
function narrow(w: Window, count: i32, n: f64): void {
  const p = (w.rank + 1) / (total + 1);
  const reach = deviations * (sqrt(n * p * (1 - p) * (1 - n / total)) + 1);
  const expected = n * p - w.below - w.atLower;
  const first = <i32>max<f64>(-1, min(floor(expected - reach), count - 1));
  const last = <i32>max<f64>(0, min(ceil(expected + reach), count));
  const lower = first >= 0 ? selectRank(scratch, count, first) : w.lower;
  const skipped = max(first, 0);
  const upper =
    last < count ? selectRank(scratch + ((<usize>skipped) << 3), count - skipped, last - skipped) : w.upper;
  moveEnds(w, lower, upper);
}

function moveEnds(w: Window, lower: f64, upper: f64): void {
  const oldLower = w.lower;
  const oldUpper = w.upper;
  const atLower = w.atLower;
  const atUpper = w.atUpper;
  w.lower = lower;
  w.upper = upper;
  w.atLower = w.atUpper = 0;
  countOutside(w, oldLower, atLower);
  countOutside(w, oldUpper, atUpper);
}

function countOutside(w: Window, value: f64, copies: f64): void {
  if (value < w.lower) w.below += copies;
  else if (value === w.lower) w.atLower += copies;
  else if (value === w.upper) w.atUpper += copies;
}

/** Copies the values strictly inside the window and counts the others. Returns how many it copied. */
function keepInside(w: Window, values: usize, count: i32, to: usize): i32 {
  const lower = w.lower;
  const upper = w.upper;
  let kept = 0;
  for (let at = values; at < values + ((<usize>count) << 3); at += 8) {
    const value = load<f64>(at);
    if (value > lower && value < upper) store<f64>(to + (kept++ << 3), value);
    else countOutside(w, value, 1);
  }
  return kept;
}

/** Once every path is in: the value `fraction` of the way from the window's rank to the next. NaN if it was missed. */
export function windowQuantile(w: Window, fraction: f64): f64 {
  const low = orderStatistic(w, w.rank);
  return fraction > 0 ? low + fraction * (orderStatistic(w, w.rank + 1) - low) : low;
}

function orderStatistic(w: Window, rank: f64): f64 {
  const position = rank - w.below - w.atLower;
  if (position < 0) return rank >= w.below ? w.lower : NaN;
  if (position < w.size) return selectRank(w.values, w.size, <i32>position);
  return position < w.size + w.atUpper ? w.upper : NaN;
}
