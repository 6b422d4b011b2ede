import type {
  ScenarioPlan,
  ScenarioSetFailure,
  ScenarioSetSummary,
  ScenarioSetting,
} from '../../runtime/index.js';
import type { ExportFormat, ExportLimit } from '../exports/index.js';

export const DEFAULT_PROBABILITIES: readonly number[] = [
  0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.995,
];

export type PathFormat = 'csv' | ExportFormat;

export interface ScenarioRequest extends Omit<ScenarioSetting, 'probabilities'> {
  /** The baseline first. */
  readonly plans: readonly ScenarioPlan[];
  /** One a period. */
  readonly dates?: readonly string[];
  readonly probabilities?: readonly number[];
  readonly summaryOnly?: boolean;
  /** `csv` where absent. */
  readonly format?: PathFormat;
  /**
   * Each output in period 0, as reported, for the formats that show it. Where absent, it is the first projection's
   * steady state plus, for a state, its start.
   */
  readonly initial?: readonly number[];
}

export interface ScenarioOptions {
  /** The most threads to use; a small job uses none. */
  readonly threads: number;
  /** Counts paths, over all scenarios and passes. `total` grows if exact quantiles need another pass. */
  readonly onProgress?: (done: number, total: number) => void;
}

export type ScenarioFailure =
  | ScenarioSetFailure
  /** The format cannot hold this set. */
  | { readonly kind: 'export-limit'; readonly format: ExportFormat; readonly limit: ExportLimit };

export interface GeneratedScenarios extends Omit<ScenarioSetSummary, 'kind'> {
  readonly kind: 'generated';
  readonly probabilities: readonly number[];
  /** The names of the files added to the batch. */
  readonly files: readonly string[];
}

export type ScenarioOutcome = GeneratedScenarios | ScenarioFailure;
