import { scan } from './scan.js';
import { contextOf } from './sentences.js';
import { endsOperand, type Line, type Token } from './tokens.js';

/**
 * Reads the formatted text afresh. Returns the offset of the first original token or comment that it does
 * not have alike and on the same line, or undefined if it has them all and no others.
 */
export function firstChange(original: readonly Line[], formatted: string): number | undefined {
  const reread = scan(formatted);
  if (!Array.isArray(reread)) return 0;
  const [before, after] = [original, reread].map((lines) => lines.flatMap(fingerprints));
  const changed = before.find(({ print }, index) => print !== after.at(index)?.print);
  return changed?.offset ?? (after.length === before.length ? undefined : 0);
}

function fingerprints({ tokens }: Line): { offset: number; print: string }[] {
  return tokens.map((token, index) => {
    const space = index === 0 ? 'starts' : spaceMatters(tokens[index - 1], token) && token.gap !== '';
    return { offset: token.offset, print: `${space} ${token.kind} ${token.sentence?.role} ${token.text}` };
  });
}

/** In a list, `1 -2` is two items and `1 - 2` may be one. */
function spaceMatters(left: Token, right: Token): boolean {
  if (contextOf(right) !== 'list') return false;
  return (endsOperand(left) && right.kind === 'sign') || (left.kind === 'sign' && right.kind === 'number');
}
