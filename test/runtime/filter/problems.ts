import fc from 'fast-check';
import { GAPS, randomProblem, withRoots } from './systems.js';

/** A random walk, a local linear trend, and a pair of seasonal roots. */
const UNIT_ROOTS = [
  [[1]],
  [
    [1, 1],
    [0, 1],
  ],
  [
    [0, 1],
    [-1, 0],
  ],
];

/** Problems with every start, pattern of gaps and rank of measurement error. */
export function problems({ periods, mostStates, radii, presamples }) {
  const settings = fc.record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    start: fc.constantFrom('stationary', 'wide', 'diffuse'),
    gaps: fc.constantFrom(...Object.keys(GAPS)),
    stable: fc.integer({ min: 1, max: mostStates }),
    p: fc.integer({ min: 1, max: 4 }),
    spareShocks: fc.constantFrom(0, 1, 3),
    errorRank: fc.constantFrom(0, 0, 1, 4),
    roots: fc.constantFrom(...UNIT_ROOTS),
    radius: fc.constantFrom(...radii),
    presample: fc.constantFrom(...presamples),
  });
  return settings.map(({ stable, spareShocks, roots, ...others }) => {
    const dynamics = others.start === 'diffuse' ? withRoots(roots, stable, others.seed) : undefined;
    return randomProblem({
      ...others,
      periods,
      dynamics,
      states: dynamics?.rows ?? stable,
      shocks: others.p + spareShocks,
    });
  });
}

/** Small enough for brute force. */
export const smallProblems = problems({ periods: 12, mostStates: 5, radii: [0.3, 0.9], presamples: [0] });
