import { expect, test } from 'vitest';
import { BURST_MILLISECONDS, Trail } from '../../lsp/vscode/webview/trail.js';

const QUICK = BURST_MILLISECONDS / 4;
const PAUSE = BURST_MILLISECONDS * 2;

/** The picture kept for comparison after these edits, each a wait and then a value or an error. */
function beforeAfter(...edits: [wait: number, value: number | 'error', uri?: string][]) {
  const trail = new Trail<{ uri: string; value: number }>();
  let now = 0;
  trail.accept({ uri: 'a', value: 0 }, now);
  for (const [wait, value, uri = 'a'] of edits) {
    now += wait;
    if (value === 'error') trail.interrupt(now);
    else trail.accept({ uri, value }, now);
  }
  return trail.before?.value;
}

test('a burst of edits is compared with what stood before it', () => {
  expect(beforeAfter()).toBeUndefined();
  expect(beforeAfter([QUICK, 1], [QUICK, 2], [QUICK, 3], [QUICK, 4], [QUICK, 5], [QUICK, 6])).toBe(0);
});

test('a pause starts a new burst', () => {
  expect(beforeAfter([QUICK, 1], [PAUSE, 2], [QUICK, 3])).toBe(1);
  expect(beforeAfter([QUICK, 1], [PAUSE, 'error'], [QUICK, 2], [QUICK, 3])).toBe(1);
});

test('time spent mending an error does not', () => {
  expect(beforeAfter([QUICK, 1], [QUICK, 'error'], [PAUSE, 'error'], [PAUSE, 2])).toBe(0);
});

test('an edit that changes no number keeps the comparison', () => {
  expect(beforeAfter([QUICK, 1], [PAUSE, 1])).toBe(0);
});

test('one model is never compared with another', () => {
  expect(beforeAfter([QUICK, 1], [QUICK, 2, 'b'])).toBeUndefined();
});
