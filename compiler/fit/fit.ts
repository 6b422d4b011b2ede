import type { Matrix } from '../../runtime/index.js';

/** How a fit was asked for. The same settings, model and data give the same fit. */
export interface FitSettings {
  /** False where `mode_compute = 0` asks for the starting values as they are. */
  readonly search: boolean;
  /** For each chain, burn-in included; 0 without sampling. */
  readonly draws: number;
  readonly burnIn: number;
  readonly chains: number;
  readonly seed: number;
  readonly coverage: number;
}

/** Null stands for what does not exist or could not be measured. */
export interface FittedParameter {
  readonly name: string;
  readonly mode: number;
  readonly mean: number;
  readonly median: number;
  readonly sd: number | null;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly rhat: number | null;
  /** The smaller of the bulk and tail effective sample sizes. */
  readonly ess: number | null;
}

export interface FittedChain {
  readonly acceptance: number;
  /** Evenly spaced draws after burn-in, a row each. The summaries were made from all of them. */
  readonly draws: Matrix;
}

export interface Fit {
  readonly productVersion: string;
  readonly fingerprints: { readonly model: string; readonly data: string };
  readonly settings: FitSettings;
  readonly method: 'mcmc' | 'posterior-mode' | 'maximum-likelihood' | 'initial-values';
  readonly parameters: readonly FittedParameter[];
  readonly mode: {
    readonly logLikelihood: number;
    readonly logPrior: number;
    readonly converged: boolean;
    /** Positions in `parameters`. */
    readonly onBound: number[];
    readonly onCliff: number[];
    readonly flat: number[];
  };
  /** Logs of the marginal likelihood. */
  readonly laplace?: number;
  readonly harmonicMean?: number;
  readonly chains: readonly FittedChain[];
  readonly convergence?: { readonly converged: boolean; readonly verdict: string };
}

type ParameterSet = 'mode' | 'mean' | 'median';

export function pointOf({ parameters }: Fit, set: ParameterSet): Float64Array {
  return Float64Array.from(parameters, (parameter) => parameter[set]);
}

/** What the workspace holds after this fit, in words. */
export function describePoint({ method }: Pick<Fit, 'method'>): string {
  const words = {
    mcmc: 'posterior mean',
    'posterior-mode': 'posterior mode',
    'maximum-likelihood': 'maximum-likelihood estimates',
    'initial-values': 'initial values',
  };
  return words[method];
}

/** Up to `most` draws from all chains, in an order in which any first few are spread over the whole sample. */
export function spreadDraws({ chains }: Fit, most: number): Float64Array[] {
  const all = chains.flatMap(({ draws: { rows, columns, data } }) =>
    Array.from({ length: rows }, (_, i) => data.subarray(i * columns, (i + 1) * columns)),
  );
  const GOLDEN = (Math.sqrt(5) - 1) / 2;
  const rank = (i: number) => (i * GOLDEN) % 1;
  return [...all.keys()]
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, most)
    .map((i) => all[i]);
}
