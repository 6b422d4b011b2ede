import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PATHS_PER_BATCH, PathStatistics } from '../../../runtime/simulate/index.js';
import { expectClose, normals, uniforms } from '../../support/numbers.js';
import { covariance, mean, sortedQuantiles } from './support.js';

const probabilities = [0, 0.005, 0.05, 0.25, 0.5, 0.9, 0.995, 1];

/** A column for each awkward distribution. */
function awkwardColumns(paths, seed) {
  const z = normals(seed);
  const draws = [
    z,
    () => z() / z(),
    () => Math.exp(8 * z()),
    () => Math.max(0, z()),
    () => Math.min(z(), -1.645),
    () => Math.floor(z()),
    () => 0.1,
  ];
  return draws.map((draw) => Float64Array.from({ length: paths }, draw));
}

/** Each column is a period of one output. */
function block(columns, from, to, periods) {
  const paths = Math.min(to, columns[0].length) - from;
  const values = new Float64Array(paths * periods).map(
    (_, i) => columns[i % periods][from + Math.floor(i / periods)],
  );
  return { firstPath: from + 1, paths, periods, values };
}

function summarise(columns, options = {}) {
  const paths = columns[0].length;
  const statistics = new PathStatistics({
    paths,
    periods: columns.length,
    outputs: 1,
    probabilities,
    ...options,
  });
  for (;;) {
    statistics.add(block(columns, 0, paths, statistics.periods));
    const summary = statistics.endPass();
    if (summary) return { summary, passes: statistics.passes };
  }
}

function expectExactQuantiles({ quantiles }, columns) {
  expect([...quantiles]).toEqual(columns.flatMap((column) => sortedQuantiles(column, probabilities)));
}

describe('quantiles', () => {
  it.each([1, 2, 3, 63, 64, 65, 201, 1000, 10_001, 120_000])('of %d paths are exact in one pass', (paths) => {
    const columns = awkwardColumns(paths, paths);
    const { summary, passes } = summarise(columns);
    expectExactQuantiles(summary, columns);
    expect(passes).toBe(1);
  });

  it('are the same in more passes when memory is short', () => {
    const columns = awkwardColumns(5000, 1);
    const { summary, passes } = summarise(columns, { memory: 10_000 });
    expect(passes).toBeGreaterThan(3);
    expect(summary).toEqual(summarise(columns).summary);
  });

  it('are exact even when the paths come sorted, which misleads every window', () => {
    const rising = awkwardColumns(6000, 2).map((column) => column.sort());
    const columns = [...rising, ...rising.map((column) => column.toReversed())];
    const { summary, passes } = summarise(columns);
    expect(passes).toBeGreaterThan(1);
    expectExactQuantiles(summary, columns);
  });

  it('take room that is nearly flat up to 100,000 paths and bounded beyond', () => {
    const bytes = (paths) =>
      new PathStatistics({ paths, periods: 10, outputs: 1, probabilities, memory: 2 ** 20 }).partial().windows
        .length;
    expect(bytes(100_000)).toBeLessThan(1.4 * bytes(10_000));
    expect(bytes(50_000_000)).toBeLessThanOrEqual(2 ** 20);
  });
});

describe('moments', () => {
  it('match the two-pass formulas', () => {
    const columns = awkwardColumns(3001, 3);
    const { summary } = summarise(columns, { probabilities: [] });
    expectClose(summary.mean, columns.map(mean), 1e-12);
    expectClose(
      summary.sd,
      columns.map((column) => Math.sqrt(covariance(column))),
      1e-12,
    );
  });

  it('are exact for a constant, and for a single path', () => {
    const { summary } = summarise([new Float64Array(1000).fill(0.1)]);
    expect([summary.mean[0], summary.sd[0]]).toEqual([0.1, 0]);
    expect(summarise([Float64Array.of(7)]).summary.sd[0]).toBe(0);
  });

  it('lose no digits at a level of 1e6 with a deviation of 1e-3', () => {
    const z = normals(4);
    const column = Float64Array.from({ length: 20_000 }, () => 1e6 + 1e-3 * z());
    const exact = Math.sqrt(covariance(column.map((value) => value - 1e6)));
    expectClose(summarise([column]).summary.sd[0] / exact, 1, 1e-13);
  });
});

describe('the summary', () => {
  it('has the same bits however paths are cut into blocks, dealt to shards and merged', () => {
    const paths = 9000;
    const columns = awkwardColumns(paths, 5);
    const request = { paths, periods: columns.length, outputs: 1, probabilities };
    const expected = summarise(columns).summary;
    const property = fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (count, seed) => {
      const uniform = uniforms(seed);
      const pick = (n) => Math.floor(n * uniform());
      const blocks = [];
      for (let from = 0, to; from < paths; from = to) {
        to = from + PATHS_PER_BATCH * (1 + pick(9));
        blocks.splice(pick(blocks.length + 1), 0, block(columns, from, to, columns.length));
      }
      const shards = Array.from({ length: count }, () => new PathStatistics(request));
      for (const each of blocks) shards[pick(count)].add(each);
      while (shards.length > 1) {
        const [shard] = shards.splice(pick(shards.length), 1);
        shards[pick(shards.length)].merge(structuredClone(shard.partial()));
      }
      expect(shards[0].endPass()).toEqual(expected);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it('is exact after merging shards whose windows do not overlap', () => {
    const columns = [0, 0.3, 100].map((gap) =>
      awkwardColumns(6400, 6)[0].map((value, i) => value + (i < 3200 ? 0 : gap)),
    );
    const [a, b] = [0, 1].map(
      () => new PathStatistics({ paths: 6400, periods: 3, outputs: 1, probabilities }),
    );
    a.add(block(columns, 0, 3200, 3));
    b.add(block(columns, 3200, 6400, 3));
    a.merge(b.partial());
    let summary;
    while (!(summary = a.endPass())) a.add(block(columns, 0, 6400, a.periods));
    expectExactQuantiles(summary, columns);
  });

  it('refuses a block out of step, and a pass with paths missing', () => {
    const columns = awkwardColumns(200, 7).slice(0, 1);
    const statistics = new PathStatistics({ paths: 200, periods: 1, outputs: 1, probabilities });
    expect(() => statistics.add(block(columns, 0, 100, 1))).toThrow(RangeError);
    statistics.add(block(columns, 0, 128, 1));
    expect(() => statistics.endPass()).toThrow(RangeError);
  });
});
