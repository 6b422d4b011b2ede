/** Whether the observed variables can tell the parameters apart, near one point. */
export interface IdentificationSection {
  readonly kind: 'identification';
  /** In words, such as "prior mean". */
  readonly parameterSet: string;
  readonly observables: readonly string[];
  /** Observables with a unit root: those taken in differences, and those taken net of them. */
  readonly differenced: readonly string[];
  readonly cointegrated: readonly string[];
  /** The moments are means, covariances, and autocovariances or autocorrelations up to this lag. */
  readonly lags: number;
  readonly autocorrelations: boolean;
  /** Each is absent where an option leaves it out. */
  readonly solution?: RankCheck;
  readonly moments?: RankCheck;
  /** The sample that strength is for. It is `singular` when some observables determine others. */
  readonly information?: { readonly periods: number; readonly singular: boolean };
  readonly parameters: readonly ParameterIdentification[];
}

/** The rank of a Jacobian with a column a parameter. */
export interface RankCheck {
  readonly rank: number;
  /** Parameters that move nothing. */
  readonly ineffective: readonly string[];
  /** Sets whose effects offset each other, each with how many of its members must be fixed. */
  readonly collinear: readonly { readonly names: readonly string[]; readonly excess: number }[];
}

export interface ParameterIdentification {
  /** `rho`, `stderr e` or `corr e, u` */
  readonly name: string;
  readonly value: number;
  readonly precision?: Precision;
  /** The others that best imitate its effect on the moments, for groups of at most 1, 2 and so on. */
  readonly patterns: readonly { readonly names: readonly string[]; readonly cosine: number }[];
}

export interface Precision {
  /** The least that an unbiased estimator can have; null where it is infinite. */
  readonly standardError: number | null;
  /** The value's size over that error, and the same were all other parameters known. Null for a value of 0. */
  readonly strength: number | null;
  readonly sensitivity: number | null;
  /** The same two with the prior's standard deviation in place of the value; null without a finite one. */
  readonly priorStrength: number | null;
  readonly priorSensitivity: number | null;
}
