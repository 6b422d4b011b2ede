// What a result depends on, as text to take a fingerprint of. Comments, layout, labels and commands are no part of it.
import type { CheckedModel } from '../check/checked-model.js';
import type { Sample } from '../data/sample.js';
import { isLeaf, type Term } from '../symbolic/term.js';
import { subterms } from '../symbolic/walk.js';
import type { Observed } from './observed.js';

/** The last digits of a log or a power may differ between versions of Node. */
const DIGITS = 12;
/** A guess matters only in which steady state it picks. */
const GUESS_DECIMALS = 5;

function asText(value: unknown): string {
  return JSON.stringify(value, (_, inner: unknown) => {
    if (inner instanceof Float64Array) return Array.from(inner);
    return typeof inner === 'number' ? inner.toPrecision(DIGITS) : inner;
  });
}

export function equationsIdentity({
  variables,
  shocks,
  equations,
  staticEquations,
  closedForm,
  observationTrends,
}: CheckedModel): string {
  const named = [closedForm?.variables, closedForm?.parameters, observationTrends].flatMap((map) => [
    ...(map ?? []),
  ]);
  const roots = [
    ...[...equations, ...staticEquations].map(({ residual }) => residual),
    ...named.map(([, term]) => term),
  ];
  const terms = subterms(roots);
  const places = new Map(terms.map((term, place) => [term, String(place)]));
  const describe = (term: Term) => [
    term.kind,
    term.kind === 'constant' ? term.value : term.kind === 'application' ? term.operator : String(term.shift),
    isLeaf(term) ? term.name : term.operands.map((operand) => places.get(operand)),
  ];
  return asText([
    variables,
    shocks,
    terms.map(describe),
    roots.map((root) => places.get(root)),
    named.map(([name]) => name),
  ]);
}

/** The equations, the values held fixed, the priors and the way that the likelihood is computed. */
export function modelIdentity({ model, posterior: { problem } }: Observed): string {
  const {
    parameters,
    guess,
    observations,
    estimated,
    shocks,
    errors,
    shockValues,
    filter,
    logged,
    stabilityBound,
  } = problem;
  const used = model.module.parameters.flatMap((name, i) =>
    model.parameterUses.has(name) ? [[name, parameters[i]]] : [],
  );
  return asText([
    equationsIdentity(model.lowered.checked),
    used,
    Array.from(guess, (value) => Number(value.toFixed(GUESS_DECIMALS)) + 0),
    [shockValues, shocks.matrix.data, errors.matrix.data, shocks.correlations, errors.correlations],
    estimated.map(({ name, initial, lower, upper, prior }) => [name, initial, lower, upper, prior]),
    observations.observed.map((i) => model.module.variables[i]),
    [filter.start, filter.presample, logged !== undefined, problem.sampleMeans !== undefined, stabilityBound],
    model.module.observationTrends ? problem.firstRow : 1,
  ]);
}

/** The numbers that the filter sees, however the file spelt them. */
export function dataIdentity({ names, data, start }: Sample): string {
  return asText([names, start, data.data]);
}
