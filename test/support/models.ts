import { type FileAccess, openWorkspace } from '../../compiler/index.js';
import { check, solve, unitResponse } from '../../exports/saddlepath.js';
import { at, variances } from '../../runtime/index.js';

/** y = rho y(-1) + e, with rho = 0.5 and a shock of standard deviation 2. It takes four lines. */
export const AR1 = `var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 2; end;
`;

export function filesOf(texts = {}): FileAccess {
  const read = (path) =>
    Object.hasOwn(texts, path) ? { file: path, bytes: new TextEncoder().encode(texts[path]) } : undefined;
  return { read };
}

export function open(text, texts = {}, options = {}) {
  return openWorkspace(text, 'model.mod', { files: filesOf(texts), ...options });
}

/** The solution, read by name. */
export function solved(text, options = {}) {
  const space = solve(text, { ...options, files: filesOf(options.files) });
  const index = (name) => space.variables.indexOf(name);
  return {
    space,
    steady: (name) => space.steadyState[index(name)],
    response: (shock, name, periods = 5) => unitResponse(space, shock, periods).get(name),
    variance: (name) => variances(space)[index(name)],
    covariance: (a, b) => at(space.covariance, space.shocks.indexOf(a), space.shocks.indexOf(b)),
    risk: (name) => space.secondOrder.riskCorrection[index(name)],
  };
}

/** What `check` reports, a line each: `code:line message`. */
export async function reported(text, texts = {}, severity = 'error') {
  const diagnostics = await check(text, { files: filesOf(texts) });
  return diagnostics
    .filter((found) => found.severity === severity)
    .map(({ code, span, message }) => `${code}:${span.line} ${message}`);
}

export function csvOf(columns, dates) {
  const names = Object.keys(columns);
  const rows = columns[names[0]].map((_, t) => [
    ...(dates ? [dates(t)] : []),
    ...names.map((name) => (Number.isNaN(columns[name][t]) ? 'NA' : columns[name][t])),
  ]);
  return [[...(dates ? ['date'] : []), ...names], ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}

export const quarters = (year) => (t) => `${year + Math.floor(t / 4)}Q${(t % 4) + 1}`;
