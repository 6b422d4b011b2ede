export type DecimalMark = '.' | ',';

const LONGEST_NUMBER = 400;
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** Thousands come in threes, after a first group without a leading zero, and all with the same mark. */
const GROUPED = /^[-+]?[1-9]\d{0,2}([, '’\u00a0\u202f\u2009])\d{3}(?:\1\d{3})*(?:\.\d*)?$/;

/** Undefined unless the text is a finite number under this decimal mark. */
export function readNumber(text: string, decimal: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (decimal === ',') text = text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ','));
  if (!PLAIN.test(text)) {
    // Typographic minus signs, accountants' brackets and Fortran's exponents.
    text = text
      .replace(/[−–]/g, '-')
      .replace(/^\(([\d.][^()]*)\)$/, '-$1')
      .replace(/(?<=\d)d(?=[-+]\d)/i, 'e');
    if (GROUPED.test(text)) text = text.replace(/[^-\d.]/g, '');
    if (!PLAIN.test(text)) return undefined;
  }
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

/** How many cells make sense under one decimal mark only. */
export interface Evidence {
  readonly point: number;
  readonly comma: number;
}

export function evidenceIn(cells: readonly (string | number)[]): Evidence {
  let [point, comma] = [0, 0];
  for (const cell of cells) {
    if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
    const [asPoint, asComma] = [readNumber(cell, '.'), readNumber(cell, ',')];
    if (asComma === undefined && asPoint !== undefined) point++;
    if (asPoint === undefined && asComma !== undefined) comma++;
  }
  return { point, comma };
}

/**
 * The mark that a column's own cells show, else the one that the rest of the file agrees on. Where nothing shows
 * it, `1.234` is taken as a decimal only if the separator rules out the conventions that write 1234 that way.
 */
export function decimalMarkOf(
  cells: readonly (string | number)[],
  inFile: () => Evidence,
  separator: string | undefined,
): DecimalMark | undefined {
  const own = evidenceIn(cells);
  if (own.point + own.comma > 0) return own.comma > own.point ? ',' : '.';
  const { point, comma } = inFile();
  if (point > 0 && comma === 0) return '.';
  const has = (mark: string) => cells.some((cell) => typeof cell === 'string' && cell.includes(mark));
  const usesPoints = separator === ',' || separator === ' ';
  if (comma > 0) return point > 0 || (usesPoints && has('.')) ? undefined : ',';
  return usesPoints && !has(',') ? '.' : undefined;
}

/**
 * Whether `2.125` in this column could be a slip for `2,125`: it stands among decimals of the other kind, none of
 * which groups its thousands.
 */
export function mayMixMarks(cells: readonly (string | number)[], mark: DecimalMark): boolean {
  const decimals = cells.filter((cell) => typeof cell === 'string' && cell.includes(mark)).map(String);
  return decimals.length > 0 && !decimals.some((cell) => cell.includes(mark === '.' ? ',' : '.'));
}
