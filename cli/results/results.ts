// What a run found. The terminal, the report and `results.json` all show these and nothing else.
import type { EstimationSection } from './estimation.js';
import type { ExplanationSection, Scenario } from './views.js';
import type { IdentificationSection } from './identification.js';

export const RESULTS_VERSION = 1;

export interface Results {
  readonly format: 'saddlepath-results';
  readonly version: typeof RESULTS_VERSION;
  readonly provenance: Provenance;
  readonly model: ModelDescription;
  /** In the order of the file's commands; a kind may occur more than once. */
  readonly sections: readonly Section[];
  readonly warnings: readonly Warning[];
}

export interface Provenance {
  readonly productVersion: string;
  readonly modelFile: string;
  readonly modelFingerprint: string;
  readonly dataFile?: string;
  readonly dataFingerprint?: string;
  /** The flags that decided a scenario set's paths, with files named from the model's folder. */
  readonly flags?: readonly string[];
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
}

export interface Label {
  readonly name: string;
  readonly longName?: string;
  readonly tex?: string;
  readonly units?: string;
}

export interface ModelDescription {
  readonly title: string;
  readonly variables: readonly Label[];
  readonly shocks: readonly (Label & { readonly sd: number })[];
  /** With their values when the run ended; null where one was never set. */
  readonly parameters: readonly (Label & { readonly value: number | null; readonly estimated: boolean })[];
  /** Model-local `#` definitions, then equations, both as TeX. */
  readonly locals: readonly string[];
  readonly equations: readonly { readonly name?: string; readonly tex: string }[];
}

export type Section =
  | SteadyStateSection
  | ResidualsSection
  | StabilitySection
  | DecisionRuleSection
  | ResponsesSection
  | MomentsSection
  | EstimationSection
  | IdentificationSection
  | SmootherSection
  | DecompositionSection
  | ForecastSection
  | ForesightSection
  | ScenariosSection
  | ExplanationSection
  | NoteSection;

/** Numbers over time for one name. Null is a missing value. */
export interface Series {
  readonly name: string;
  readonly values: readonly (number | null)[];
}

/** Series with the labels of their periods: dates such as `2019Q4`, or numbers where the data has no dates. */
export interface History {
  readonly periods: readonly string[];
  readonly series: readonly Series[];
}

export interface SteadyStateSection {
  readonly kind: 'steady-state';
  readonly values: readonly { readonly name: string; readonly value: number }[];
}

export interface ResidualsSection {
  readonly kind: 'residuals';
  readonly equations: readonly {
    readonly name?: string;
    readonly line: number;
    readonly value: number | null;
  }[];
}

/** Only a model with a unique stable solution gets this far. */
export interface StabilitySection {
  readonly kind: 'stability';
  /** The finite roots, by rising modulus. */
  readonly roots: readonly { readonly real: number; readonly imaginary: number }[];
  readonly infiniteRoots: number;
  readonly explosiveRoots: number;
  readonly forwardLooking: number;
}

/** Each variable as a function of last period's states, as deviations from their steady state, and today's shocks. */
export interface DecisionRuleSection {
  readonly kind: 'decision-rule';
  readonly inLogs?: boolean;
  readonly order: 1 | 2;
  readonly variables: readonly string[];
  /** `steady state`, `risk correction`, `k(-1)`, `e`, `k(-1)*e` and so on, each with a coefficient a variable. */
  readonly terms: readonly Series[];
}

/** Deviations from the steady state, in each variable's units, from the period of the shock on. */
export interface ResponsesSection {
  readonly kind: 'responses';
  readonly order: 1 | 2;
  /** Whether responses are in percent of the shock (`relative_irf`) rather than to one standard deviation. */
  readonly relative: boolean;
  /** In words, such as "posterior mean"; absent for calibrated values. */
  readonly parameterSet?: string;
  /** Whether the variables are in logs (`loglinear`). */
  readonly inLogs: boolean;
  /** The probability between `lower` and `upper`, where the responses have them. */
  readonly coverage?: number;
  readonly shocks: readonly {
    readonly name: string;
    readonly sd: number;
    readonly series: readonly Response[];
  }[];
}

export interface Response extends Series {
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
}

/** Matrices are indexed as `variables`. Null marks a moment that does not exist, as under a unit root. */
export interface MomentsSection {
  readonly kind: 'moments';
  readonly order: 1 | 2;
  readonly parameterSet?: string;
  readonly inLogs: boolean;
  /** Absent for theoretical moments. */
  readonly simulatedPeriods?: number;
  /** In words, such as "HP filter, lambda 1600". */
  readonly filter?: string;
  readonly variables: readonly string[];
  readonly mean: readonly (number | null)[];
  readonly sd: readonly (number | null)[];
  readonly correlation?: readonly (readonly (number | null)[])[];
  /** [variable][lag - 1] */
  readonly autocorrelation?: readonly (readonly (number | null)[])[];
  readonly decompositions: readonly VarianceDecomposition[];
}

export interface VarianceDecomposition {
  /** Absent for the unconditional variance. */
  readonly horizon?: number;
  readonly shocks: readonly string[];
  /** [variable][shock], in percent. */
  readonly shares: readonly (readonly (number | null)[])[];
}

export interface SmootherSection {
  readonly kind: 'smoother';
  readonly inLogs: boolean;
  /** In words, such as "posterior mean". */
  readonly parameterSet: string;
  readonly periods: readonly string[];
  readonly observed: readonly Series[];
  readonly variables: readonly Series[];
  readonly shocks: readonly Series[];
}

/** Each variable's deviation from its steady state is the sum of its contributions and `initial`. */
export interface DecompositionSection {
  readonly kind: 'decomposition';
  readonly inLogs: boolean;
  readonly parameterSet: string;
  readonly periods: readonly string[];
  readonly variables: readonly {
    readonly name: string;
    readonly total: readonly number[];
    /** By shock, or by group of shocks. */
    readonly contributions: readonly Series[];
    readonly initial: readonly number[];
  }[];
}

/** Where a projection starts, and the last period before it where that is the end of the data. */
export interface Start {
  readonly from: 'data' | 'histval' | 'steady-state';
  readonly period?: string;
}

export interface ForecastSection {
  readonly kind: 'forecast';
  readonly parameterSet?: string;
  readonly inLogs: boolean;
  readonly start: Start;
  readonly periods: readonly string[];
  /** The probability between `lower` and `upper`. */
  readonly coverage: number;
  readonly variables: readonly {
    readonly name: string;
    readonly mean: readonly number[];
    readonly lower: readonly number[];
    readonly upper: readonly number[];
  }[];
  readonly history?: History;
}

/** Paths from period 1. */
export interface ForesightSection {
  readonly kind: 'foresight';
  readonly variables: readonly Series[];
  /** Only those that move. */
  readonly shocks: readonly Series[];
}

export interface ScenariosSection {
  readonly kind: 'scenarios';
  /** Where it is not a `scenarios` command's. */
  readonly title?: string;
  readonly start: Start;
  readonly paths: number;
  readonly seed: number;
  readonly order: 1 | 2;
  /** In words, such as "posterior mean" or "500 posterior draws". */
  readonly parameterSet: string;
  readonly periods: readonly string[];
  /** Rising, and symmetric about 0.5. */
  readonly probabilities: readonly number[];
  /** The baseline first. All are simulated on the same draws. */
  readonly scenarios: readonly Scenario[];
  /** The mixture of the scenarios, where they have weights. */
  readonly weighted?: readonly Fan[];
  /** The data, or the smoothed values of what is not observed. */
  readonly history?: History;
  /** The files written beside the report. */
  readonly files: readonly string[];
}

export interface Fan {
  readonly name: string;
  readonly mean: readonly number[];
  readonly sd: readonly number[];
  /** [probability][period] */
  readonly quantiles: readonly (readonly number[])[];
  /** The first few paths, [path][period]. */
  readonly samples: readonly (readonly number[])[];
}

/** What a command has to say in words, such as `model_diagnostics` finding nothing. */
export interface NoteSection {
  readonly kind: 'note';
  readonly title: string;
  readonly lines: readonly string[];
}
