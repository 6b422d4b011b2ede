import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { fromRows } from '../../../runtime/linalg/index.js';
import { normalCdf, normalQuantile } from '../../../runtime/math/index.js';
import { simulatePath } from '../../../runtime/simulate/index.js';
import { createWorkspace } from '../../../runtime/simulate/kernels.js';
import { streamKey } from '../../../runtime/simulate/streams.js';
import { expectClose, uniforms } from '../../support/numbers.js';
import { covariance, everyNth, mean, noise, simulate } from './support.js';

const ONES = 2n ** 64n - 1n;

function wordSpace(count) {
  const { kernels, arrays } = createWorkspace((allocate) => allocate.doubles(count));
  return { kernels, numbers: arrays, words: new BigUint64Array(arrays.buffer, arrays.byteOffset, count) };
}

function threefry(key, counter) {
  const { kernels, words } = wordSpace(4);
  kernels.threefryPair(...key, ...counter, words.byteOffset);
  return [...words];
}

describe('the generator', () => {
  it.each([
    [
      [0n, 0n],
      [0n, 0n],
      [0xc2b6e3a8c2c69865n, 0x6f81ed42f350084dn],
    ],
    [
      [ONES, ONES],
      [ONES, ONES],
      [0xe02cb7c4d95d277an, 0xd06633d0893b8b68n],
    ],
    [
      [0xa4093822299f31d0n, 0x082efa98ec4e6c89n],
      [0x243f6a8885a308d3n, 0x13198a2e03707344n],
      [0x263c7d30bb0f0af1n, 0x56be8361d3311526n],
    ],
  ])("gives Random123's known answer %#", (key, counter, answer) => {
    expect(threefry(key, counter).slice(0, 2)).toEqual(answer);
    expect(threefry(key, [counter[0] - 1n, counter[1]]).slice(2)).toEqual(answer);
  });

  it("hashes names to FNV-1a's known answers", () => {
    expect(['a', 'foobar'].map(streamKey)).toEqual([0xaf63dc4c8601ec8cn, 0x85944171f73967e8n]);
  });

  it('inverts the normal distribution from the centre to the last word, symmetrically', () => {
    const uniform = uniforms(1);
    const steps = Array.from({ length: 6000 }, (_, i) =>
      Math.floor(i % 2 ? 2 ** (51 * uniform()) - 1 : 2 ** 51 * uniform()),
    );
    const { kernels, words, numbers } = wordSpace(2 * steps.length);
    const low = steps.map((step) => BigInt(step) << 12n);
    words.set([...low, ...low.map((word) => ONES - word)]);
    kernels.normalsFromWords(words.byteOffset, words.length);
    const lower = numbers.slice(0, steps.length);
    expectClose(
      lower,
      steps.map((step) => normalQuantile((step + 0.5) / 2 ** 52)),
      1e-15,
    );
    expect(numbers.slice(steps.length)).toEqual(lower.map((z) => -z));
    expect(Math.min(...lower)).toBeLessThan(-8.2);
  });
});

describe('a draw', () => {
  // From the definition in docs/methods/simulation.md, with Python's integers and scipy.special.ndtri.
  it.each([
    [0, 'e', 1, 1, -0.3942744189051145],
    [1, 'eps_a', 2, 1, -0.30483148215332806],
    [1, 'eps_a', 7, 120, 0.2315665122312593],
    [9007199254740991, 'é', 5000000, 500, -0.9880461518823964],
    [4294967296, 'eps_r', 1099511627779, 33, 2.035338109727105],
    [1, 'eps_a', 5, 2, -0.04918335053021579],
    [1, 'eps_a', 3, 3, -0.8303431501331043],
  ])(
    'for seed %d, shock %s, path %d and period %d follows the definition',
    (seed, name, path, periods, expected) => {
      expectClose(
        simulatePath(noise([name]), { seed, path, periods }).shocks.data[periods - 1],
        expected,
        1e-15,
      );
    },
  );

  it('never changes by a bit, since stored scenario sets depend on it', () => {
    const draws = simulate([noise(['eps_a', 'eps_r'])], { paths: 1000, periods: 100, seed: 2024 });
    expect(createHash('sha256').update(draws).digest('hex')).toBe(
      'a9d9484f9c9e0c51187bdc17da200241ac5daaab17f7cc849de6fe643d45607e',
    );
  });

  it('is standard normal', () => {
    const z = simulate([noise(['e'])], { paths: 4000, periods: 250 }).sort();
    const n = z.length;
    const distance = z.reduce(
      (most, value, i) => (i % 20 ? most : Math.max(most, Math.abs(normalCdf(value) - i / n))),
      0,
    );
    expect(distance * Math.sqrt(n)).toBeLessThan(1.63);
    expect(Math.abs(mean(z.map((value) => value * value)) - 1)).toBeLessThan(4 * Math.sqrt(2 / n));
    expect(Math.abs(mean(z.map((value) => value ** 4)) - 3)).toBeLessThan(4 * Math.sqrt(96 / n));
    const expected = 2 * n * normalCdf(-3.5);
    expect(Math.abs(z.filter((value) => Math.abs(value) > 3.5).length - expected)).toBeLessThan(
      4 * Math.sqrt(expected),
    );
  });

  it('is uncorrelated with its neighbours in period, path, name and seed', () => {
    const [paths, periods] = [1000, 100];
    const draws = (name, seed) => simulate([noise([name])], { paths, periods, seed });
    const z = draws('e1', 1);
    const lagged = (lag) => z.map((_, i) => z[(i + lag) % z.length]);
    for (const other of [
      lagged(1),
      lagged(periods),
      lagged(2 * periods),
      draws('e2', 1),
      draws('e1', 2),
      draws('e1', 2 ** 32 + 1),
    ]) {
      expect(Math.abs(covariance(z, other))).toBeLessThan(4 / Math.sqrt(z.length));
    }
  });

  it('is unchanged by other shocks, their order, and the numbers of paths and periods', () => {
    const alone = simulate([noise(['m'])], { paths: 1, periods: 40, firstPath: 7 });
    const among = simulate([noise(['z', 'm', '__proto__'])], { paths: 9, periods: 50 });
    expect(everyNth(among, 3, 1).slice(6 * 50, 6 * 50 + 40)).toEqual(alone);
  });

  it('of correlated shocks does not depend on their order, or on an independent shock between them', () => {
    const size = { paths: 5, periods: 5 };
    const two = simulate(
      [
        noise(
          ['a', 'c'],
          fromRows([
            [1, 0.6],
            [0.6, 4],
          ]),
        ),
      ],
      size,
    );
    const three = simulate(
      [
        noise(
          ['c', 'b', 'a'],
          fromRows([
            [4, 0, 0.6],
            [0, 9, 0],
            [0.6, 0, 1],
          ]),
        ),
      ],
      size,
    );
    expect(everyNth(three, 3, 2)).toEqual(everyNth(two, 2, 0));
    expect(everyNth(three, 3, 0)).toEqual(everyNth(two, 2, 1));
  });

  it.each([-1, 0.5, 2 ** 53, NaN])('refuses the seed %d', (seed) => {
    expect(() => simulatePath(noise(['e']), { seed, path: 1, periods: 1 })).toThrow(RangeError);
  });
});
