import { expect, test } from 'vitest';
import { uniforms } from '../../../support/numbers.js';
import { bytesOf, fixture, read } from './reading.js';

const ROUNDS = 300;
const MARKS = bytesOf(',;\t\n\r "\'.-#%()[]:=019Qe');

function mutated(bytes, uniform, isText) {
  const below = (limit) => Math.floor(uniform() * limit);
  const copy = [...bytes];
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const byte = isText && below(10) ? MARKS[below(MARKS.length)] : below(256);
    if (isText) copy.splice(below(copy.length), below(8), ...(below(3) ? [byte] : []));
    else copy[below(copy.length)] = byte;
  }
  return Uint8Array.from(copy);
}

test.each([
  ['dated.csv', 'Title\ndate,a,"b"\n01/10/1990,1.5,NA\n01/01/1991,"1,234",3\n01/04/1991,-2,4\n'],
  ['parts.csv', 'Year;Quarter;a\n1990;4;1,5\n1991;1;2\n'],
  ['plain.csv', 'a b\n1 2\n3 4\n'],
  [
    'script.m',
    "INIT__ = '1990Q1';\nd = [1 2; 3 -4]';\na = d(:, end);\nif a(1), b(3) = 1; end\nload x\nc = 1:3;",
  ],
  ...['octave-v4', 'octave-v6', 'octave-text', 'scipy-v5'].map((name) => [`${name}.mat`, undefined]),
])('no damage to %s throws anything but a diagnostic', async (file, text) => {
  const [good, uniform] = [text ? bytesOf(text) : fixture(`data/${file}`), uniforms(7)];
  for (let round = 0; round < ROUNDS; round++) {
    expect(await read(mutated(good, uniform, text !== undefined), file)).toBeDefined();
  }
});
