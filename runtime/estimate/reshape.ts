import { at, type Matrix, row } from '../linalg/matrix.js';
import { slope, stretch } from './box.js';
import type { Proposal } from './proposal.js';
import type { Target } from './types.js';
import { meanAndSd } from './vectors.js';

/** How far outside its bounds a parameter's poles may lie, in standard deviations: from a logarithm to a line. */
const MARGINS = [0, 0.5, 2, 100];
/** The share of the history that is ignored, as the chain was still on its way in. */
const TRANSIENT_SHARE = 0.2;
const FEWEST_DRAWS = 50;

/** The moments of the stretched draws, and the mean log likelihood of the draws if those are normal. */
function normalFit(x: Float64Array, a: number, b: number) {
  const { mean, sd } = meanAndSd(x.map((value) => stretch(value, a, b)));
  const logSlope = x.reduce((sum, value) => sum + Math.log(slope(value, a, b)), 0) / x.length;
  return { a, b, mean, sd, likelihood: -Math.log(sd) - logSlope };
}

/**
 * Moves each parameter's poles to where its draws so far look most normal, as Box and Cox (1964) choose a power.
 * A logarithm straightens a skewed posterior, but draws out a long tail from one that leans on its bound,
 * as when two shocks can stand in for each other; chains then mix many times more slowly.
 */
export function reshape(target: Target, proposal: Proposal, history: Matrix): void {
  const first = Math.floor(TRANSIENT_SHARE * history.rows);
  const x = new Float64Array(history.rows - first);
  if (x.length < FEWEST_DRAWS) return;
  const { poles, centre, factor } = proposal;
  for (let i = 0; i < history.columns; i++) {
    for (let t = 0; t < x.length; t++) x[t] = at(history, first + t, i);
    const { sd } = meanAndSd(x);
    const old = normalFit(x, poles.a[i], poles.b[i]);
    if (!Number.isFinite(old.likelihood)) continue;
    const lower = Number.isFinite(old.a) ? target.lower[i] : old.a;
    const upper = Number.isFinite(old.b) ? target.upper[i] : old.b;
    const best = MARGINS.map((margin) => normalFit(x, lower - margin * sd, upper + margin * sd)).reduce(
      (leader, fit) => (fit.likelihood > leader.likelihood && fit.sd > 0 ? fit : leader),
      old,
    );
    const ratio = best.sd / old.sd;
    [poles.a[i], poles.b[i]] = [best.a, best.b];
    centre[i] = best.mean + ratio * (centre[i] - old.mean);
    row(factor, i).set(row(factor, i).map((value) => ratio * value));
  }
}
