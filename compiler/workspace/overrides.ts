import { parseExpression } from '../../grammar/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badOverride } from '../diagnostics/values.js';
import { closest, quote } from '../diagnostics/wording.js';
import { KIND_IN_WORDS } from '../check/symbols.js';
import type { Program } from '../program.js';
import { evaluateScalar, type ScalarContext } from './scalars.js';

/** `--set`, by `rho` or `stderr e`. The value replaces every one that the file gives, so what depends on it follows. */
export type Overrides = ReadonlyMap<string, number>;

export function readOverrides(
  texts: ReadonlyMap<string, string | number>,
  program: Program,
  context: ScalarContext,
): Overrides {
  return new Map(
    [...texts].map(([written, text]) => {
      const name = written.trim().replace(/\s+/g, ' ');
      const fault = faultOfName(name, program);
      if (fault) throw new ModelError(badOverride(program.start, fault));
      const { expression, problems } = parseExpression(String(text), program.file);
      const value =
        problems.length === 0 &&
        evaluateScalar(expression, quote(name), { ...context, report: () => undefined });
      if (typeof value === 'number' && Number.isFinite(value) && (value >= 0 || !name.startsWith('stderr ')))
        return [name, value];
      throw new ModelError(
        badOverride(
          program.start,
          `--set gives ${quote(name)} the value ${quote(String(text))}, which is not a number that it can take.`,
        ),
      );
    }),
  );
}

function faultOfName(written: string, { symbols, checked, observables }: Program): string | undefined {
  const name = written.replace(/^stderr /, '');
  const kind = symbols.get(name)?.kind;
  if (!kind) {
    const suggestion = closest(name, symbols.names(name === written ? 'parameter' : 'shock'));
    return `--set names ${quote(name)}, which the model does not declare.${suggestion ? ` Did you mean ${quote(suggestion)}?` : ''}`;
  }
  const isRandom = kind === 'shock' || observables.some((observable) => observable.name === name);
  if (name === written ? kind !== 'parameter' : !isRandom)
    return `--set cannot set ${quote(written)}: ${quote(name)} is ${KIND_IN_WORDS[kind]}.`;
  return checked?.closedForm?.parameters.has(name)
    ? `--set cannot set ${quote(name)}, because steady_state_model computes it.`
    : undefined;
}
