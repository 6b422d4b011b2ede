// Exact order statistics of a stream in random order, after Munro and Paterson (1980): keep only the values
// in a window around the wanted rank, count those below it, and narrow the window whenever it fills.
// Values are held as integer keys in the same order, which compare faster.
import { selectRank } from './select';

/** Seeks the values of rank `rank` and `rank + 1`, from 0, in one cell. It takes 64 bytes. */
@unmanaged
class Window {
  lower: i64;
  upper: i64;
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
const MASK_BITS = 64;

let total: f64 = 0;
let deviations: f64 = 0;
let scratch: usize = 0;

/**
 * Starts a pass over `paths` values a cell. A window reaches `margin` standard deviations either side of where
 * its rank is expected. `room` holds twice the largest capacity, and a row of staged keys besides.
 */
export function beginPass(paths: f64, margin: f64, room: usize): void {
  total = paths;
  deviations = margin;
  scratch = room;
}

export function openWindow(w: Window, cell: i32, rank: f64, values: usize, capacity: i32): void {
  memory.fill(changetype<usize>(w), 0, WINDOW_BYTES);
  w.lower = keyOf(-Infinity);
  w.upper = keyOf(Infinity);
  w.rank = rank;
  w.cell = cell;
  w.values = values;
  w.capacity = capacity;
}

/** Copies each column of a paths x cells batch into a row of keys. Rows are `stride` apart. */
export function stage(batch: usize, paths: i32, cells: i32, rows: usize, stride: i32): void {
  for (let cell = 0; cell < cells; cell++) {
    let to = rows + ((<usize>(cell * stride)) << 3);
    let from = batch + (cell << 3);
    for (let i = 0; i < paths; i++, to += 8, from += cells << 3) store<i64>(to, keyOf(load<f64>(from)));
    // Keys are read in pairs: an odd row ends in one above every window.
    store<i64>(to, i64.MAX_VALUE);
  }
}

/** Passes `paths` staged keys of its cell through each of `count` windows. `seen` includes those paths. */
export function sift(windows: usize, count: i32, rows: usize, stride: i32, paths: i32, seen: f64): void {
  for (let i = 0; i < count; i++) {
    const w = changetype<Window>(windows + <usize>i * WINDOW_BYTES);
    const row = rows + ((<usize>(w.cell * stride)) << 3);
    let to = scratch;
    for (let done = 0; done < paths; done += MASK_BITS) {
      to = inline.always(siftRun(w, row + (done << 3), min(MASK_BITS, paths - done), to));
    }
    absorb(w, <i32>((to - scratch) >> 3), seen);
  }
}

/** Counts the keys below the window and copies those within it, ends included. Returns the end of the copies. */
function siftRun(w: Window, keys: usize, count: i32, to: usize): usize {
  const lower = i64x2.splat(w.lower);
  const beyond = i64x2.splat(w.upper + 1);
  // One bit a key, shifted in from the right: a lane for the even positions and one for the odd.
  let below = i64x2.splat(0);
  let notAbove = i64x2.splat(0);
  let end = keys;
  for (; end < keys + (count << 3); end += 16) {
    const pair = v128.load(end);
    below = i64x2.sub(i64x2.add(below, below), i64x2.gt_s(lower, pair));
    notAbove = i64x2.sub(i64x2.add(notAbove, notAbove), i64x2.gt_s(beyond, pair));
  }
  w.below += <f64>popcnt(joinLanes(below));
  for (let inside = joinLanes(v128.xor(below, notAbove)); inside; inside &= inside - 1, to += 8) {
    const bit = <usize>ctz(inside);
    store<i64>(to, load<i64>(end - 16 - ((bit & 31) << 4) + ((bit >> 5) << 3)));
  }
  return to;
}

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
  w.size = keepInside(w, scratch, count, scratch);
  memory.copy(w.values, scratch, (<usize>w.size) << 3);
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

function moveEnds(w: Window, lower: i64, upper: i64): void {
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

function countOutside(w: Window, value: i64, copies: f64): void {
  if (value < w.lower) w.below += copies;
  else if (value === w.lower) w.atLower += copies;
  else if (value === w.upper) w.atUpper += copies;
}

/**
 * Copies the values strictly inside the window and counts the others. Returns how many it copied.
 * `to` has room for them all.
 */
function keepInside(w: Window, values: usize, count: i32, to: usize): i32 {
  const lower = w.lower;
  const upper = w.upper;
  let kept = 0;
  let below = 0;
  for (let at = values; at < values + ((<usize>count) << 3); at += 8) {
    const value = load<i64>(at);
    // Only ties branch, as they are either rare or regular.
    if (value === lower || value === upper) countOutside(w, value, 1);
    store<i64>(to + (kept << 3), value);
    kept += (<i32>(value > lower)) & (<i32>(value < upper));
    below += <i32>(value < lower);
  }
  w.below += below;
  return kept;
}

/** Once every path is in: the value `fraction` of the way from the window's rank to the next. NaN if it was missed. */
export function windowQuantile(w: Window, fraction: f64): f64 {
  const low = orderStatistic(w, w.rank);
  return fraction > 0 ? low + fraction * (orderStatistic(w, w.rank + 1) - low) : low;
}

function orderStatistic(w: Window, rank: f64): f64 {
  const position = rank - w.below - w.atLower;
  if (position < 0) return rank >= w.below ? valueOf(w.lower) : NaN;
  if (position < w.size) return valueOf(selectRank(w.values, w.size, <i32>position));
  return position < w.size + w.atUpper ? valueOf(w.upper) : NaN;
}

function keyOf(value: f64): i64 {
  return flipNegative(reinterpret<i64>(value));
}

function valueOf(key: i64): f64 {
  return reinterpret<f64>(flipNegative(key));
}

function flipNegative(bits: i64): i64 {
  return bits ^ ((bits >> 63) >>> 1);
}
