import path from 'node:path';
import { type ModelSymbol, modelToTex } from '../../compiler/index.js';
import type { Label, ModelDescription } from '../results/index.js';
import type { Run } from './run.js';

function label({ name, longName, tex, units }: ModelSymbol): Label {
  return { name, longName, tex, units };
}

/** The model's names and values as they now stand. Only the report needs its equations. */
export function describeModel({ workspace, job, estimate }: Run, withEquations: boolean): ModelDescription {
  const { symbols, values, program } = workspace;
  const number = (value: unknown) => (typeof value === 'number' && Number.isFinite(value) ? value : null);
  const estimated = new Set(estimate?.fit.parameters.map(({ name }) => name));
  return {
    title: job.name === 'model' ? path.basename(path.resolve(path.dirname(job.file))) : job.name,
    variables: symbols.ofKind('variable').map(label),
    shocks: symbols
      .ofKind('shock', 'deterministic')
      .map((shock) => ({ ...label(shock), sd: Math.sqrt(number(values.moment(shock.name)?.value) ?? 0) })),
    parameters: symbols.ofKind('parameter').map((parameter) => ({
      ...label(parameter),
      value: number(values.levels.get(parameter.name)),
      estimated: estimated.has(parameter.name),
    })),
    ...(withEquations ? modelToTex(program.model(1).lowered.checked) : { locals: [], equations: [] }),
  };
}
