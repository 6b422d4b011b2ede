import type { AssignmentsBlock, Call, Identifier } from '../../grammar/index.js';
import { unsupported } from '../diagnostics/equations.js';
import { usedBeforeSet } from '../diagnostics/names.js';
import { closest, quote } from '../diagnostics/wording.js';
import { builtinNames } from '../symbolic/functions.js';
import type { Term, TermPool } from '../symbolic/term.js';
import type { ClosedForm } from './checked-model.js';
import { Resolver } from './resolve.js';
import type { Report, Symbols } from './symbols.js';

const BLOCK = 'steady_state_model';
const INSTEAD =
  'Write its formula out, or move the guesses to initval and let the steady state be searched for.';

/** Reads the `steady_state_model` blocks. A name that is not declared is a temporary of the block. */
export function checkClosedForm(
  blocks: readonly AssignmentsBlock[],
  pool: TermPool,
  symbols: Symbols,
  report: Report,
): ClosedForm | undefined {
  if (blocks.length === 0) return undefined;
  const entries = blocks.flatMap((block) => block.entries);
  const assigned = new Set(entries.flatMap(({ targets }) => targets.map(({ name }) => name)));
  const values = new Map<string, Term>();

  const name = ({ name, span }: Identifier): Term | undefined => {
    const kind = symbols.get(name)?.kind;
    if (values.has(name)) return values.get(name);
    if (kind === 'parameter') return pool.leaf('parameter', name);
    if (kind === 'shock' || kind === 'deterministic') return pool.leaf('shock', name);
    if (!kind && !assigned.has(name)) return undefined;
    report(usedBeforeSet(span, name, BLOCK));
    return resolver.faulty();
  };
  const candidates = () => [...values.keys(), ...symbols.names('variable', 'parameter', 'shock')];
  // Dynare hands any other function to MATLAB. One that is nearly a name of ours is more likely a slip.
  const call = ({ callee }: Call): Term | undefined => {
    const known = [...builtinNames(), ...candidates()];
    if (known.includes(callee.name) || closest(callee.name, builtinNames())) return undefined;
    report(unsupported(callee.span, `MATLAB functions such as ${quote(callee.name)} in ${BLOCK}`, INSTEAD));
    return resolver.faulty();
  };
  const resolver: Resolver = new Resolver(pool, { timed: false, name, call, candidates }, report);

  const lines = entries.flatMap(({ targets, value, span }) => {
    if (targets.length > 1)
      report(unsupported(span, `MATLAB functions with several results in ${BLOCK}`, INSTEAD));
    const term = targets.length > 1 ? resolver.faulty() : resolver.resolve(value);
    return targets.map((target) => {
      if (symbols.get(target.name)) symbols.expect(target, ['variable', 'parameter', 'local'], BLOCK, report);
      values.set(target.name, term);
      return { target, value: term };
    });
  });
  const ofKind = (kind: string) => new Map([...values].filter(([key]) => symbols.get(key)?.kind === kind));
  return {
    span: blocks[0].keyword.span,
    lines,
    variables: ofKind('variable'),
    parameters: ofKind('parameter'),
  };
}
