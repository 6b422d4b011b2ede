import type { SimulationSettings, Solution } from '../../compiler/index.js';
import {
  at,
  column,
  impulseResponse,
  type Matrix,
  orthogonalImpulses,
  prunedImpulseResponse,
  type StateSpace,
} from '../../runtime/index.js';
import type { ResponsesSection } from '../results/index.js';
import { seriesOf } from './numbers.js';

type ResponseSettings = Pick<SimulationSettings, 'horizon'> &
  Partial<Pick<SimulationSettings, 'shocks' | 'relative'>>;

/** By shock, for those with a variance: periods x n. */
function responsesOf(
  space: StateSpace,
  { horizon, shocks, relative }: ResponseSettings,
): Map<number, Matrix> {
  const impulses = orthogonalImpulses(space);
  const respond = space.secondOrder ? prunedImpulseResponse : impulseResponse;
  const wanted = [...space.shocks.keys()].filter(
    (j) => at(impulses, j, j) > 0 && (shocks?.includes(space.shocks[j]) ?? true),
  );
  // Dynare's `relative_irf` is a shock of 100 at first order, and of 0.01 at second.
  const size = space.secondOrder ? 0.01 : 100;
  return new Map(
    wanted.map((j) => [
      j,
      respond(
        space,
        column(impulses, j).map((value) => (relative ? (size * value) / at(impulses, j, j) : value)),
        horizon,
      ),
    ]),
  );
}

export function responsesSection(
  { space, loglinear }: Solution,
  shown: readonly number[],
  settings: ResponseSettings,
  parameterSet?: string,
): ResponsesSection {
  return {
    kind: 'responses',
    order: space.secondOrder ? 2 : 1,
    relative: settings.relative ?? false,
    parameterSet,
    inLogs: loglinear,
    shocks: [...responsesOf(space, settings)].map(([j, response]) => ({
      name: space.shocks[j],
      sd: Math.sqrt(at(space.covariance, j, j)),
      series: seriesOf(response, space.variables, shown),
    })),
  };
}

/** Puts the mean over posterior draws, and an equal-tailed band, in place of the responses at one point. */
export function withPosteriorBands(
  section: ResponsesSection,
  spaces: readonly StateSpace[],
  horizon: number,
  coverage: number,
): ResponsesSection {
  const [{ variables, shocks }] = spaces;
  const draws = spaces.map((space) => responsesOf(space, { horizon }));
  const tail = Math.floor(((1 - coverage) / 2) * spaces.length);
  const band = (shock: string, name: string) => {
    const [j, i] = [shocks.indexOf(shock), variables.indexOf(name)];
    const sorted = Array.from({ length: horizon }, (_, t) =>
      Float64Array.from(draws, (draw) => draw.get(j)?.data[t * variables.length + i] ?? 0).sort(),
    );
    return {
      name,
      values: sorted.map((values) => values.reduce((sum, value) => sum + value, 0) / values.length),
      lower: sorted.map((values) => values[tail]),
      upper: sorted.map((values) => values[values.length - 1 - tail]),
    };
  };
  return {
    ...section,
    coverage,
    parameterSet: `${spaces.length} posterior draws`,
    shocks: section.shocks.map((shock) => ({
      ...shock,
      series: shock.series.map(({ name }) => band(shock.name, name)),
    })),
  };
}
