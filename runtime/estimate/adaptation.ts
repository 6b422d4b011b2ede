import { cholesky } from '../linalg/cholesky.js';
import { at, type Matrix, tabulate, zeros } from '../linalg/matrix.js';
import { multiply } from '../linalg/multiply.js';
import { AUTOREGRESSIVE, INDEPENDENT, type Proposal, WALK } from './proposal.js';
import { affine, logDeterminant } from './vectors.js';

/** What one window of burn-in has seen, in the proposal's standard coordinates. */
export interface Window {
  /** The step at which it closes. */
  readonly end: number;
  /** How many independent draws the current proposal is worth. */
  readonly trust: number;
  readonly sum: Float64Array;
  /** The lower triangle of the sum of w w'. */
  readonly products: Matrix;
  /** For each kind of move: how often it was tried, and the expected squared distance it has covered. */
  readonly tried: Float64Array;
  readonly travelled: Float64Array;
  accepted: number;
}

/** For the walk and the autoregressive move; shorter steps of the latter cope better with curved ridges. */
const WANTED_ACCEPTANCE = [0.25, 0.4];
/** Step sizes follow a Robbins-Monro rule whose gain is (GAIN_DELAY + tries)^-GAIN_DECAY. */
const GAIN_DELAY = 10;
const GAIN_DECAY = 0.6;
/** A window is this share of the steps before it, and at least this many steps per parameter. */
const WINDOW_GROWTH = 0.3;
const SHORTEST_WINDOW = 20;
/** The last share of burn-in only tunes step sizes and weights, for the final centre and covariance. */
const SETTLING_SHARE = 0.1;
/** A proposal is always worth this many draws per parameter, and keeps this share of its worth a window. */
const LEAST_TRUST = 2;
const MEMORY = 0.7;
/** Every kind of move keeps this weight: the walk leaves places where the others stick. */
const LEAST_WEIGHT = 0.1;
/** The independent move's merit is multiplied by the autoregressive step size to this power. */
const POOR_FIT_DISCOUNT = 8;
/** Weights are not revised on fewer tries. */
const FEWEST_TRIES = 20;

export function openWindow(n: number, step: number, burnIn: number, trust = 0): Window {
  const settling = Math.floor((1 - SETTLING_SHARE) * burnIn);
  const length = Math.ceil(Math.max(SHORTEST_WINDOW * n, WINDOW_GROWTH * step));
  const last = step + 2 * length > settling;
  return {
    end: step >= settling ? burnIn : last ? settling : step + length,
    trust: Math.max(trust, LEAST_TRUST * n),
    sum: new Float64Array(n),
    products: zeros(n, n),
    tried: new Float64Array(3),
    travelled: new Float64Array(3),
    accepted: 0,
  };
}

/** Notes a move from w to v that is accepted with the given probability, and tunes its step size. */
export function observe(
  window: Window,
  proposal: Proposal,
  move: number,
  w: Float64Array,
  v: Float64Array,
  probability: number,
): void {
  const n = w.length;
  const { sum, products } = window;
  let distance = 0;
  for (let i = 0; i < n; i++) {
    distance += (v[i] - w[i]) ** 2;
    sum[i] += w[i];
    for (let j = 0; j <= i; j++) products.data[i * n + j] += w[i] * w[j];
  }
  window.accepted += probability;
  window.travelled[move] += probability * distance;
  const gain = (GAIN_DELAY + window.tried[move]++) ** -GAIN_DECAY;
  if (move === INDEPENDENT) return;
  const size = proposal.sizes[move] * Math.exp(gain * (probability - WANTED_ACCEPTANCE[move]));
  proposal.sizes[move] = move === WALK ? size : Math.min(1, size);
}

/** Shares the weight by the square of the distance each kind of move covers a try, which favours the best. */
function reweigh({ tried, travelled }: Window, proposal: Proposal): void {
  const merits = travelled.map((distance, move) => (distance / tried[move]) ** 2);
  // Where the t fits poorly, independent draws cover their distance in rare leaps and stick in between.
  merits[INDEPENDENT] *= proposal.sizes[AUTOREGRESSIVE] ** POOR_FIT_DISCOUNT;
  const total = merits[WALK] + merits[AUTOREGRESSIVE] + merits[INDEPENDENT];
  if (Math.min(...tried) < FEWEST_TRIES || !(total > 0)) return;
  proposal.weights.set(merits.map((merit) => LEAST_WEIGHT + ((1 - 3 * LEAST_WEIGHT) * merit) / total));
}

/** Moves the centre and covariance towards the window's, as far as its effective draws deserve. */
function refit(window: Window, proposal: Proposal): number {
  const n = window.sum.length;
  const count = window.tried.reduce((total, tries) => total + tries);
  const mean = window.sum.map((total) => total / count);
  const second = (i: number, j: number): number =>
    at(window.products, Math.max(i, j), Math.min(i, j)) / count;
  const variance = mean.reduce((total, m, i) => total + second(i, i) - m * m, 0);
  // An AR(1) of variance V whose mean squared jump is J has J / (4V - J) effective draws a step.
  const jump = window.travelled.reduce((total, distance) => total + distance) / count;
  const effective = Math.min(window.accepted, (count * jump) / Math.max(4 * variance - jump, jump)) || 0;
  const share = effective / (effective + window.trust);
  const root = cholesky(
    tabulate(n, n, (i, j) => share * (second(i, j) - share * mean[i] * mean[j]) + (i === j ? 1 - share : 0)),
  );
  if (!root || logDeterminant(root) === -Infinity) return 0;
  const shift = mean.map((m) => share * m);
  affine(proposal.factor, shift, proposal.centre, proposal.centre);
  proposal.factor = multiply(proposal.factor, root);
  return effective;
}

/** Revises the proposal and opens the next window. */
export function closeWindow(window: Window, proposal: Proposal, burnIn: number): Window {
  reweigh(window, proposal);
  if (window.end === burnIn) return window;
  const effective = refit(window, proposal);
  return openWindow(window.sum.length, window.end, burnIn, MEMORY * (window.trust + effective));
}
