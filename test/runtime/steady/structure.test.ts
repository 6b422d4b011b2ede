import fc from 'fast-check';
import { SingularValueDecomposition } from 'ml-matrix';
import { expect, it } from 'vitest';
import { toDense } from '../../../runtime/linalg/index.js';
import { matchEquations, triangularBlocks } from '../../../runtime/steady/structure.js';
import { randomMatrix, uniforms } from '../../support/numbers.js';

function randomPattern(n, seed) {
  const [values, uniform] = [randomMatrix(n, n, seed), uniforms(seed + 1)];
  values.data.forEach((_, k) => (values.data[k] *= uniform() < 2.5 / n ? 1 : 0));
  const places = [...values.data.keys()].filter((k) => values.data[k] !== 0);
  return { values, rows: places.map((k) => Math.floor(k / n)), columns: places.map((k) => k % n) };
}

const forPatterns = (check) =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.integer(), (n, seed) => check(randomPattern(n, seed), n)),
    { seed: 3 },
  );

it('names the variables that lack an equation and the equations that are too many', () => {
  const matching = matchEquations({ rows: [0, 1, 2, 2, 2], columns: [0, 0, 0, 1, 2] }, 3, 4);
  expect(matching.overdetermined).toEqual({ equations: [0, 1], variables: [0] });
  expect(matching.underdetermined).toEqual({ equations: [2], variables: [1, 2, 3] });
});

it('matches as many equations as the rank of a random matrix with that pattern', () => {
  forPatterns((pattern, n) => {
    const matched = matchEquations(pattern, n, n).variableOf.filter((variable) => variable >= 0);
    const { diagonal } = new SingularValueDecomposition(toDense(pattern.values));
    expect(new Set(matched).size).toBe(diagonal.filter((value) => value > 1e-12).length);
  });
});

it('orders blocks so that no equation needs a later variable', () => {
  forPatterns((pattern, n) => {
    const blocks = triangularBlocks(pattern, n);
    expect(blocks.flatMap((block) => block.equations).length).toBe(n);
    pattern.rows.forEach((equation, k) => {
      const own = blocks.findIndex((block) => block.equations.includes(equation));
      expect(blocks.slice(0, own + 1).flatMap((block) => block.variables)).toContain(pattern.columns[k]);
    });
  });
});

it('splits a chain into single equations and keeps a cycle whole', () => {
  const blocks = triangularBlocks({ rows: [0, 0, 1, 1, 2, 2, 2, 3], columns: [0, 1, 1, 2, 1, 2, 3, 3] }, 4);
  expect(blocks.map((block) => block.variables)).toEqual([[3], [1, 2], [0]]);
});
