/**
 * The value of rank k (from 0) among `count` integers, by Hoare's (1961) selection. They are reordered so that
 * none before position k is greater and none after it is smaller.
 */
export function selectRank(values: usize, count: i32, k: i32): i64 {
  const target = values + ((<usize>k) << 3);
  let from = values;
  let to = values + ((<usize>count) << 3);
  while (to - from > 8) {
    const pivot = medianOfThree(from, to);
    const split = inline.always(partition(from, to, pivot, false));
    if (target < split) to = split;
    else if (split > from) from = split;
    else {
      // The pivot is the least value: step over all its ties at once.
      from = inline.always(partition(from, to, pivot, true));
      if (target < from) break;
    }
  }
  return load<i64>(target);
}

function medianOfThree(from: usize, to: usize): i64 {
  const a = load<i64>(from);
  const b = load<i64>(from + (((to - from) >> 4) << 3));
  const c = load<i64>(to - 8);
  return max(min(a, b), min(max(a, b), c));
}

/** Moves what is below the pivot to the front, without branching, and returns where the rest starts. */
function partition(from: usize, to: usize, pivot: i64, withTies: bool): usize {
  let split = from;
  for (let at = from; at < to; at += 8) {
    const value = load<i64>(at);
    store<i64>(at, load<i64>(split));
    store<i64>(split, value);
    split += (<usize>(withTies ? value <= pivot : value < pivot)) << 3;
  }
  return split;
}
