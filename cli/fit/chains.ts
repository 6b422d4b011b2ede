import {
  advanceChain,
  type ChainDraws,
  chainDraws,
  type ChainOptions,
  loadModule,
  type Mode,
  type ObservedModel,
  Posterior,
  startChain,
} from '../../runtime/index.js';
import type { WorkerEntry } from '../workers/index.js';

const STEPS_BETWEEN_REPORTS = 200;

interface ChainJob {
  /** The generated code of the model. */
  readonly source: string;
  readonly problem: ObservedModel;
  readonly mode: Pick<Mode, 'point' | 'covariance'>;
}

/** Runs whole chains. A chain's draws depend on the seed and its number alone, not on the thread. */
export const CHAINS: WorkerEntry<ChainJob, ChainOptions, ChainDraws> = {
  name: 'chains',
  start({ source, problem, mode }, advance) {
    const posterior = new Posterior(loadModule(source), problem);
    return (options) => {
      const state = startChain(posterior, mode, options);
      while (state.step < state.draws) {
        const before = state.step;
        advance(advanceChain(posterior, state, STEPS_BETWEEN_REPORTS).step - before);
      }
      return chainDraws(state);
    };
  },
};
