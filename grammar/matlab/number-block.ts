/** Shorter literals go through the grammar, and keep a span for each element. */
const FEWEST_NUMBERS = 1000;

/** A number and what may follow it on its line. A sign that touches its digits always starts a new element. */
const ELEMENT = /[ \t]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|NaN)(?:[ \t]*,|(?=[ \t;\r\n\]]))/y;
const CONTINUATION = /[ \t]*\.\.\.[^\r\n]*(?:\r\n?|\n)(?![ \t]*%)/y;
const ROW_END = /[ \t]*(?:[;\r\n]|%(?!\{)[^\r\n]*|(?=\]))/y;

export interface NumberBlock {
  readonly columns: number;
  /** Row by row. */
  readonly values: readonly number[];
}

/**
 * Reads a long, rectangular literal of plain numbers and NaN in one step, without a token and a node for each.
 * Anything else in it leaves it to the grammar.
 */
export function numberBlockAt(text: string, offset: number): (NumberBlock & { image: string }) | undefined {
  const values: number[] = [];
  let [at, columns, rowStart] = [offset + 1, 0, 0];
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  for (;;) {
    const element = take(ELEMENT);
    if (element) values.push(Number(element[1]));
    if (element || take(CONTINUATION)) continue;
    if (!take(ROW_END)) return undefined;
    const width = values.length - rowStart;
    if (width > 0 && width !== (columns ||= width)) return undefined;
    rowStart = values.length;
    if (text[at] !== ']') continue;
    return values.length < FEWEST_NUMBERS
      ? undefined
      : { columns, values, image: text.slice(offset, at + 1) };
  }
}
