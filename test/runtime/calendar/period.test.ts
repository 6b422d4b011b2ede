import { expect, test } from 'vitest';
import { formatPeriod, parsePeriod, shiftPeriod } from '../../../runtime/calendar/index.js';

test.each([
  ['1990Q3', 2, '1991Q1'],
  ['1990m11', -11, '1989M12'],
  ['1990Y', 1, '1991'],
  ['1990A', 0, '1990'],
  ['1990S2', 1, '1991S1'],
  ['0Q1', -1, '-1Q4'],
])('%s shifted by %i is %s', (text, shift, expected) => {
  expect(formatPeriod(shiftPeriod(parsePeriod(text)!, shift))).toBe(expected);
});

test.each(['1990', '1990Q5', '1990Q0', '1990M13', '1990S3', '1990W1', 'Q1', ''])(
  '%j is no period',
  (text) => {
    expect(parsePeriod(text)).toBeUndefined();
  },
);
