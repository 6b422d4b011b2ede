import type { PathSummary } from '../simulate/index.js';
import type { PathFan, ScenarioSetting, VarianceOverflow } from './types.js';

export const SAMPLE_PATHS = 5;

/** `samples` is [path][period][output], of which the first few are kept. */
export function fansOf(
  names: readonly string[],
  summary: PathSummary,
  samples: Float64Array,
  { periods, probabilities }: ScenarioSetting,
): PathFan[] | VarianceOverflow {
  const n = names.length;
  const overflow = summary.sd.findIndex((sd) => !Number.isFinite(sd));
  if (overflow >= 0)
    return { kind: 'variance-overflow', variable: names[overflow % n], period: 1 + Math.floor(overflow / n) };
  return names.map((name, output) => {
    const series = (value: (cell: number) => number) =>
      Array.from({ length: periods }, (_, t) => value(t * n + output));
    return {
      name,
      mean: series((cell) => summary.mean[cell]),
      sd: series((cell) => summary.sd[cell]),
      quantiles: probabilities.map((_, i) =>
        series((cell) => summary.quantiles[cell * probabilities.length + i]),
      ),
      samples: Array.from({ length: Math.min(SAMPLE_PATHS, samples.length / (periods * n)) }, (_, i) =>
        series((cell) => samples[i * periods * n + cell]),
      ),
    };
  });
}
