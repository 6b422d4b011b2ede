import { distance } from 'fastest-levenshtein';

const LONGEST_LIST = 8;

/** `a`, `a and b`, `a, b and c`; a long list ends in "and 5 more". */
export function listOf(items: readonly (string | number)[], conjunction = 'and'): string {
  const hidden = items.length > LONGEST_LIST + 1 ? items.length - LONGEST_LIST : 0;
  const shown = hidden ? [...items.slice(0, LONGEST_LIST), `${hidden} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function quote(name: string): string {
  return `'${name}'`;
}

export function namesOf(names: readonly string[], conjunction = 'and'): string {
  return listOf(names.map(quote), conjunction);
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Four significant digits, which is what a message needs. */
export function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(4))) : String(value);
}

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  let best: string | undefined;
  let least = Math.floor((name.length + 1) / 3) + 1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    const edits = isSwap(lower, other) ? 1 : distance(lower, other);
    if (edits < least && candidate !== name) [best, least] = [candidate, edits];
  }
  return best;
}

/** Two neighbouring letters typed in the wrong order, which edit distance counts twice. */
function isSwap(a: string, b: string): boolean {
  const i = [...a].findIndex((letter, k) => letter !== b[k]);
  return (
    i >= 0 &&
    a.length === b.length &&
    a[i] === b[i + 1] &&
    a[i + 1] === b[i] &&
    a.slice(i + 2) === b.slice(i + 2)
  );
}
