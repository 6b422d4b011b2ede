export interface EstimationSection {
  readonly kind: 'estimation';
  /** `posterior-mode` is Bayesian without draws; `initial-values` means nothing was searched (`mode_compute = 0`). */
  readonly method: 'mcmc' | 'posterior-mode' | 'maximum-likelihood' | 'initial-values';
  /** Whether a stored fit was read instead of estimating again. */
  readonly reused: boolean;
  readonly sample: {
    readonly first: string;
    readonly last: string;
    readonly periods: number;
    readonly observables: readonly string[];
    readonly missing: number;
  };
  /** At the mode. */
  readonly logLikelihood: number;
  readonly logPosterior?: number;
  /** Logs of the marginal likelihood. */
  readonly laplace?: number;
  readonly harmonicMean?: number;
  readonly sampler?: SamplerSummary;
  /** The probability between each parameter's `lower` and `upper`. */
  readonly coverage: number;
  readonly parameters: readonly ParameterEstimate[];
}

export interface SamplerSummary {
  readonly seed: number;
  readonly chains: number;
  /** For each chain, burn-in included. */
  readonly draws: number;
  readonly burnIn: number;
  readonly acceptance: readonly number[];
  readonly converged: boolean;
  /** The verdict in a sentence or two that a non-specialist can act on. */
  readonly verdict: string;
}

export interface ParameterEstimate {
  /** `rho`, `stderr e` or `corr e, u` */
  readonly name: string;
  readonly longName?: string;
  readonly prior?: { readonly shape: string; readonly mean: number | null; readonly sd: number | null };
  readonly mode: number;
  /** From the draws; without draws, the normal approximation at the mode, and null where that fails. */
  readonly mean: number;
  readonly sd: number | null;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly rhat: number | null;
  readonly ess: number | null;
  /** Prior and posterior densities on one grid. */
  readonly density?: {
    readonly grid: readonly number[];
    readonly prior: readonly number[];
    readonly posterior: readonly number[];
  };
  /** [chain][draw]: a few hundred evenly spaced draws after burn-in. */
  readonly trace?: readonly (readonly number[])[];
}
