import { closeWindow, observe, openWindow, type Window } from './adaptation.js';
import { densityAt, slope, stretch, unstretch } from './box.js';
import { chooseMove, firstProposal, type Proposal, propose } from './proposal.js';
import { fillNormals, nextUniform, type RandomState, seedRandom } from './random.js';
import { reshape } from './reshape.js';
import type { ChainDraws, ChainOptions, Mode, Target } from './types.js';
import { affine, moved, solveLower } from './vectors.js';

interface Position {
  /** The proposal's standard coordinates. */
  readonly w: Float64Array;
  readonly theta: Float64Array;
  logDensity: number;
  /** log |d theta / d z| */
  logJacobian: number;
}

/** A Metropolis-Hastings chain, as plain data. It is over when `step` reaches `draws`. */
export interface ChainState {
  readonly draws: number;
  readonly burnIn: number;
  readonly thin: number;
  step: number;
  /** Proposals accepted after burn-in. */
  accepted: number;
  position: Position;
  window: Window;
  readonly proposal: Proposal;
  readonly random: RandomState;
  /** Evenly spaced draws of the burn-in, one a row. */
  readonly history: Float64Array;
  /** One row a kept draw. */
  readonly kept: Float64Array;
  readonly keptDensities: Float64Array;
}

const MOST_KEPT_DRAWS = 100_000;
const HISTORY_DRAWS = 1000;
/** Starts are this many times as dispersed as the normal approximation, less after each refused attempt. */
const OVERDISPERSION = 2;
const START_SHRINKAGE = 0.9;
const START_ATTEMPTS = 200;
/** A start is refused if it is further below the mode than this, per parameter and once more. */
const DEEPEST_START = 10;

function emptyPosition(n: number): Position {
  return { w: new Float64Array(n), theta: new Float64Array(n), logDensity: -Infinity, logJacobian: 0 };
}

/** Works out the rest of a position from its w. */
function locate(target: Target, { factor, centre, poles: { a, b } }: Proposal, position: Position): void {
  const { theta } = position;
  affine(factor, position.w, centre, theta);
  let logJacobian = 0;
  for (let i = 0; i < theta.length; i++) {
    theta[i] = unstretch(theta[i], a[i], b[i]);
    logJacobian += Math.log(slope(theta[i], a[i], b[i]));
  }
  const open = Number.isFinite(logJacobian);
  position.logJacobian = open ? logJacobian : 0;
  position.logDensity = open ? densityAt(target, theta) : -Infinity;
}

/** A dispersed draw, pulled towards the mode until it is feasible and not absurdly unlikely. */
function firstPosition(
  target: Target,
  proposal: Proposal,
  point: Float64Array,
  random: RandomState,
): Position {
  const n = point.length;
  const { factor, centre, poles } = proposal;
  const height = densityAt(target, point);
  const position = emptyPosition(n);
  for (let k = 0, spread = 1; k < START_ATTEMPTS; k++, spread *= START_SHRINKAGE) {
    // The centre lies `spread` of the way out from the mode, which also keeps it off the poles.
    const anchor = point.map((x, i) => {
      const [a, b] = [poles.a[i], poles.b[i]];
      return stretch(x + spread * (unstretch(centre[i], a, b) - x), a, b) - centre[i];
    });
    position.w.set(
      moved(solveLower(factor, anchor), fillNormals(random, position.w), OVERDISPERSION * spread),
    );
    locate(target, proposal, position);
    if (position.logDensity > height - DEEPEST_START * (n + 1)) return position;
  }
  if (height === -Infinity) throw new RangeError('a chain needs a mode where the density is positive');
  // The mode itself may lie on a pole; with no Jacobian to its credit, the first feasible proposal replaces it.
  return { w: new Float64Array(n), theta: point.slice(), logDensity: height, logJacobian: -Infinity };
}

/** A chain whose draws depend on the target, the mode and the options alone. */
export function startChain(
  target: Target,
  mode: Pick<Mode, 'point' | 'covariance'>,
  options: ChainOptions,
): ChainState {
  const n = mode.point.length;
  const draws = Math.floor(options.draws);
  const burnIn = Math.min(draws, Math.floor(options.burnIn));
  const thin = Math.max(1, Math.ceil(options.thin ?? (draws - burnIn) / MOST_KEPT_DRAWS));
  const capacity = Math.floor((draws - burnIn) / thin);
  const random = seedRandom(options.seed, options.chain);
  const proposal = firstProposal(target, mode);
  return {
    draws,
    burnIn,
    thin,
    step: 0,
    accepted: 0,
    position: firstPosition(target, proposal, mode.point, random),
    window: openWindow(n, 0, burnIn),
    proposal,
    random,
    history: new Float64Array(HISTORY_DRAWS * n),
    kept: new Float64Array(capacity * n),
    keptDensities: new Float64Array(capacity),
  };
}

/** Notes a burn-in draw. At the end of a window, revises the proposal and restates the position in its terms. */
function adapt(target: Target, state: ChainState): void {
  const { step, burnIn, proposal, position, history } = state;
  const n = position.theta.length;
  const spacing = Math.ceil(burnIn / HISTORY_DRAWS);
  const rows = Math.floor(step / spacing);
  if (step % spacing === 0) history.set(position.theta, (rows - 1) * n);
  if (step !== state.window.end) return;
  state.window = closeWindow(state.window, proposal, burnIn);
  if (step === burnIn || position.logJacobian === -Infinity) return;
  reshape(target, proposal, { rows, columns: n, data: history });
  const { a, b } = proposal.poles;
  const offset = position.theta.map((x, i) => stretch(x, a[i], b[i]) - proposal.centre[i]);
  position.w.set(solveLower(proposal.factor, offset));
  position.logJacobian = position.theta.reduce((sum, x, i) => sum + Math.log(slope(x, a[i], b[i])), 0);
}

function keep(state: ChainState): void {
  const { theta, logDensity } = state.position;
  const index = (state.step - state.burnIn) / state.thin - 1;
  if (!Number.isInteger(index)) return;
  state.kept.set(theta, index * theta.length);
  state.keptDensities[index] = logDensity;
}

/** Takes up to `steps` more steps, changing the state in place and returning it. */
export function advanceChain(target: Target, state: ChainState, steps: number): ChainState {
  const { proposal, random, burnIn } = state;
  let next = emptyPosition(state.position.w.length);
  for (const end = Math.min(state.draws, state.step + steps); state.step < end;) {
    const current = state.position;
    const move = chooseMove(proposal, random);
    const correction = propose(proposal, move, current.w, next.w, random);
    locate(target, proposal, next);
    const logRatio =
      next.logDensity + next.logJacobian - (current.logDensity + current.logJacobian) + correction;
    const probability = Math.min(1, Math.exp(logRatio)) || 0;
    const adapting = state.step++ < burnIn;
    if (adapting) observe(state.window, proposal, move, current.w, next.w, probability);
    if (nextUniform(random) < probability) {
      [state.position, next] = [next, current];
      if (!adapting) state.accepted++;
    }
    if (adapting) adapt(target, state);
    else keep(state);
  }
  return state;
}

/** The draws kept so far, as views of the state's own arrays. */
export function chainDraws(state: ChainState): ChainDraws {
  const columns = state.position.theta.length;
  const steps = Math.max(0, state.step - state.burnIn);
  const rows = Math.floor(steps / state.thin);
  return {
    draws: { rows, columns, data: state.kept.subarray(0, rows * columns) },
    logDensities: state.keptDensities.subarray(0, rows),
    acceptance: steps > 0 ? state.accepted / steps : 0,
    thin: state.thin,
  };
}
