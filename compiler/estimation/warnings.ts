// What is worth telling before and after a fit.
import type { Expression } from '../../grammar/index.js';
import { at, column, type Mode, variances } from '../../runtime/index.js';
import { namesIn } from '../check/model-edits.js';
import { meanOf } from '../data/series.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import {
  dataFarFromModel,
  estimateUnused,
  flatAtMode,
  onBound,
  staleParameter,
} from '../diagnostics/estimation.js';
import type { Program } from '../program.js';
import type { Observed } from './observed.js';
import type { EstimatedRow } from './rows.js';

/** A mean this many standard deviations (the larger of the model's and the data's) away is no sampling error. */
const FAR_MEAN = 3;
/** Mixing up percent and fractions gives 100; an honest misfit seldom gives this. */
const FAR_SCALE = 20;

/** Parameters that are estimated in vain, and those that look as if they follow an estimate but do not. */
export function checkEstimatedUse(program: Program, rows: readonly EstimatedRow[]): Diagnostic[] {
  const { parameterUses } = program.model(1);
  const parameters = rows.filter(({ syntax }) => syntax.kind === 'name');
  const unused = parameters.filter(({ name }) => !parameterUses.has(name));
  const stale = computedFrom(program, new Set(parameters.map(({ name }) => name)));
  const [first] = stale.keys();
  const place = program.statements.findLast(
    (statement) => statement.kind === 'assignment' && statement.target.name === first,
  )?.span;
  return [
    ...unused.map(({ name, syntax }) => estimateUnused(syntax.span, name)),
    ...(place ? [staleParameter(place, [...stale.keys()], [...new Set([...stale.values()].flat())])] : []),
  ];
}

/** The model's parameters that the file computes, outside the model, from these: each with those that it comes from. */
export function computedFrom(program: Program, roots: ReadonlySet<string>): Map<string, string[]> {
  const { parameterUses } = program.model(1);
  const sources = new Map<string, string[]>();
  const sourcesOf = (value: Expression) =>
    namesIn(value).flatMap((name) => (roots.has(name) ? [name] : (sources.get(name) ?? [])));
  for (const statement of program.statements) {
    if (statement.kind === 'assignment')
      sources.set(statement.target.name, [...new Set(sourcesOf(statement.value))]);
  }
  return new Map(
    [...sources].filter(([name, from]) => from.length > 0 && parameterUses.has(name) && !roots.has(name)),
  );
}

/** Compares the data with the model as the posterior last solved it; `when` says where that was. */
export function compareWithData(
  program: Program,
  { sample, posterior }: Observed,
  when: string,
): Diagnostic[] {
  const { space, measurement, problem } = posterior;
  const modelVariances = variances(space);
  return program.observables.flatMap(({ name, span }, j) => {
    const modelSd = Math.sqrt(
      modelVariances[problem.observations.observed[j]] + at(measurement.errorCovariance, j, j),
    );
    const values = column(sample.data, j).map((value, t) => value - measurement.trend[j] * (t + 1));
    const mean = meanOf(values);
    const sd = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
    const scaleIsFar = sd > FAR_SCALE * modelSd || (modelSd > FAR_SCALE * sd && sd > 0);
    const meanIsFar = Math.abs(mean - measurement.mean[j]) > FAR_MEAN * Math.max(sd, modelSd);
    return [
      ...(meanIsFar ? [dataFarFromModel(span, name, 'mean', mean, measurement.mean[j], when)] : []),
      ...(scaleIsFar ? [dataFarFromModel(span, name, 'standard deviation', sd, modelSd, when)] : []),
    ];
  });
}

export function checkMode(
  rows: readonly EstimatedRow[],
  mode: Pick<Mode, 'onBound' | 'onCliff' | 'flat'> & { point: ArrayLike<number> },
): Diagnostic[] {
  const atEdge = (edge: 'bound' | 'solution') => (i: number) =>
    onBound(rows[i].syntax.span, rows[i].name, mode.point[i], edge);
  const flat = mode.flat.map((i) => rows[i]);
  return [
    ...mode.onBound.map(atEdge('bound')),
    ...mode.onCliff.map(atEdge('solution')),
    ...(flat.length > 0
      ? [
          flatAtMode(
            flat[0].syntax.span,
            flat.map(({ name }) => name),
          ),
        ]
      : []),
  ];
}
