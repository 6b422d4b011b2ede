import {
  betaLaw,
  gammaLaw,
  inverseGamma1Law,
  inverseGamma2Law,
  type Law,
  normalLaw,
  weibullLaw,
} from './laws.js';
import type { Prior, PriorOutcome, PriorProblem, PriorSpec } from './types.js';

/** Dynare's default `prior_trunc`. */
export const DEFAULT_PRIOR_TRUNCATION = 1e-10;

const POSITIVE_LAWS = {
  gamma: gammaLaw,
  inv_gamma: inverseGamma1Law,
  inv_gamma1: inverseGamma1Law,
  inv_gamma2: inverseGamma2Law,
  weibull: weibullLaw,
};

const UNIT_UNIFORM: Law = { logDensity: () => 0, quantile: (p) => p };

type Facts = Pick<Prior, 'mean' | 'sd' | 'lower' | 'upper'>;

/** The prior of origin + width * X. */
function place(law: Law, origin: number, width: number, facts: Facts): PriorOutcome {
  const { lower, upper } = facts;
  const logWidth = Math.log(width);
  const logDensity = (x: number): number =>
    x >= lower && x <= upper && Number.isFinite(x)
      ? law.logDensity((x - origin) / width) - logWidth
      : -Infinity;
  const quantile = (p: number): number => {
    if (p <= 0 || p >= 1) return p <= 0 ? lower : upper;
    return Math.min(upper, origin + width * law.quantile(p));
  };
  return { kind: 'prior', prior: { ...facts, logDensity, quantile } };
}

function uniformBetween(lower: number | undefined, upper: number | undefined): PriorOutcome {
  if (lower === undefined) return { kind: 'missing', field: 'third' };
  if (upper === undefined) return { kind: 'missing', field: 'fourth' };
  const width = upper - lower;
  const facts = { mean: lower + width / 2, sd: width / Math.sqrt(12), lower, upper };
  return supportProblem(lower, upper) ?? place(UNIT_UNIFORM, lower, width, facts);
}

function supportProblem(lower: number, upper: number): PriorProblem | undefined {
  if (!Number.isFinite(lower)) return { kind: 'not-finite', field: 'third' };
  if (!Number.isFinite(upper)) return { kind: 'not-finite', field: 'fourth' };
  return lower < upper ? undefined : { kind: 'empty-support', lower, upper };
}

function betaPrior(mean: number, sd: number, lower: number, upper: number): PriorOutcome {
  const problem = supportProblem(lower, upper);
  if (problem) return problem;
  if (!(mean > lower && mean < upper)) return { kind: 'mean-outside-support', lower, upper };
  const largest = Math.sqrt((mean - lower) * (upper - mean));
  if (sd >= largest) return { kind: 'sd-too-large', largest };
  const width = upper - lower;
  return place(betaLaw((mean - lower) / width, sd / width), lower, width, { mean, sd, lower, upper });
}

/** Dynare reads NaN as a field left empty. */
function given(value: number | undefined): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}

/**
 * As in Dynare, `mean` is that of the parameter itself, except that an inverse gamma's is taken before the
 * shift by `third`; a normal ignores `third` and `fourth`; and the laws on a half-line ignore `fourth`.
 */
export function createPrior(spec: PriorSpec): PriorOutcome {
  const { shape } = spec;
  const [mean, sd, third, fourth] = [spec.mean, spec.sd, spec.third, spec.fourth].map(given);
  if (shape === 'uniform') {
    if (mean === undefined && sd === undefined) return uniformBetween(third, fourth);
    if (third !== undefined && fourth !== undefined) return { kind: 'uniform-given-twice' };
  }
  if (mean === undefined) return { kind: 'missing', field: 'mean' };
  if (sd === undefined) return { kind: 'missing', field: 'sd' };
  if (!Number.isFinite(mean)) return { kind: 'not-finite', field: 'mean' };
  if (sd <= 0) return { kind: 'sd-not-positive' };
  const inverse = shape.startsWith('inv_gamma');
  if (sd === Infinity && !inverse) return { kind: 'not-finite', field: 'sd' };

  if (shape === 'uniform') return uniformBetween(mean - Math.sqrt(3) * sd, mean + Math.sqrt(3) * sd);
  if (shape === 'normal')
    return place(normalLaw(mean, sd), 0, 1, { mean, sd, lower: -Infinity, upper: Infinity });
  const lower = third ?? 0;
  if (shape === 'beta') return betaPrior(mean, sd, lower, fourth ?? 1);
  if (!Number.isFinite(lower)) return { kind: 'not-finite', field: 'third' };
  const shifted = inverse ? lower + mean : mean;
  if (shifted <= lower) return { kind: 'mean-outside-support', lower: inverse ? 0 : lower, upper: Infinity };
  const law = POSITIVE_LAWS[shape](inverse ? mean : mean - lower, sd);
  return place(law, lower, 1, { mean: shifted, sd, lower, upper: Infinity });
}

/** The support less a probability of `truncation` in each tail. The density is not rescaled. */
export function truncatedSupport(
  prior: Prior,
  truncation = DEFAULT_PRIOR_TRUNCATION,
): { lower: number; upper: number } {
  return { lower: prior.quantile(truncation), upper: prior.quantile(1 - truncation) };
}
