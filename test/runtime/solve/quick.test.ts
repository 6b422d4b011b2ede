import { describe, expect, it } from 'vitest';
import { DEFAULT_STABILITY_BOUND } from '../../../runtime/solve/index.js';
import { Status } from '../../../runtime/solve/workspace.js';
import { expectClose } from '../../support/numbers.js';
import { newKeynesian, randomModel, residualOf, solverFor, workspaceFor } from './models.js';

const ruleOf = (solver) => [...solver.transition.data, ...solver.impact.data];
const sizeOf = (rule) => Math.max(1, ...rule.map(Math.abs));

function variedModel(seed) {
  const options = { strength: [0.3, 0.5, 0.8, 1.5][seed % 4], absent: seed % 5 === 0 ? 0.1 : 0 };
  return randomModel(7 * seed, 1 + (seed % 23), options);
}

describe('the quick method', () => {
  it('agrees with QZ on random models, mostly without its help', () => {
    const kinds = new Set();
    let [solved, unaided] = [0, 0];
    for (let seed = 1; seed <= 400; seed++) {
      const model = variedModel(seed);
      const solver = solverFor(model);
      const { kind } = solver.solve();
      const rule = ruleOf(solver);
      kinds.add(kind);
      solver.transition.data.fill(NaN);
      expect(solver.solveQuickly(), `seed ${seed}`).toBe(kind === 'solved');
      if (kind !== 'solved') continue;
      expectClose(ruleOf(solver), rule, 1e-9 * sizeOf(rule));
      expect(residualOf(model, solver)).toBeLessThan(1e-9 * sizeOf(rule));
      solved++;
      if (workspaceFor(model).kernels.solveByDoubling(DEFAULT_STABILITY_BOUND) === Status.solved) unaided++;
    }
    expect([...kinds].sort()).toEqual(['indeterminate', 'no-stable-solution', 'singular', 'solved']);
    expect(unaided).toBeGreaterThan(0.95 * solved);
  });

  it('agrees with QZ when the bound is next to a root', () => {
    for (let seed = 1; seed <= 80; seed++) {
      const model = variedModel(seed);
      const solver = solverFor(model);
      const { kernels } = workspaceFor(model);
      const s = solver.states.length;
      const nearest = solver.roots().roots.slice(Math.max(0, s - 1), s + 1);
      for (const { modulus } of nearest.filter((root) => root.modulus > 0.1 && root.modulus < 10)) {
        for (const gap of [0, 1e-14, 1e-11, 1e-8, 1e-7, 1e-5, 1e-2].flatMap((size) => [size, -size])) {
          const bound = modulus * (1 + gap);
          const solved = kernels.solveBySchur(bound) === Status.solved;
          expect(kernels.solveQuickly(bound) === 1, `seed ${seed}, gap ${gap}`).toBe(solved);
        }
      }
    }
  });

  it('finds the edge of the Taylor principle', () => {
    for (const gap of [1e-1, 1e-4, 1e-7, 1e-10]) {
      expect(solverFor(newKeynesian(1 + gap), { stabilityBound: 1 }).solveQuickly()).toBe(true);
      expect(solverFor(newKeynesian(1 - gap), { stabilityBound: 1 }).solveQuickly()).toBe(false);
    }
  });

  it('gives the same bits whatever was solved before', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const model = randomModel(seed, 3 + (seed % 13), { strength: 0.25 });
      const [fresh, used] = [solverFor(model), solverFor(model)];
      for (const spoil of [(x) => 1e200 * x ** 9, (x) => x + 1, () => NaN, () => 0]) {
        used.jacobian.set(model.values.map(spoil));
        used.solveQuickly();
      }
      used.jacobian.set(model.values);
      const solved = fresh.solveQuickly();
      expect(used.solveQuickly()).toBe(solved);
      if (solved) expect(ruleOf(used)).toEqual(ruleOf(fresh));
      expect([...used.jacobian]).toEqual(model.values);
    }
  });

  it('serves solve() on a large model, whose roots come on demand', () => {
    const model = randomModel(5, 150, { strength: 0.2, lags: 0.6 });
    const solver = solverFor(model);
    expect(solver.solve().kind).toBe('solved');
    const { roots, explosiveRoots } = solver.roots();
    expect(roots.length).toBeGreaterThan(120);
    expect(explosiveRoots).toBe(solver.forward.length);
    expect(residualOf(model, solver)).toBeLessThan(1e-12);
  });
});
