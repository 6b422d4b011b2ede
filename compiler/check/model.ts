import type { Equation, Statement } from '../../grammar/index.js';
import { badEntry, repeatedEntry } from '../diagnostics/names.js';
import { quote } from '../diagnostics/wording.js';
import { type Term, TermPool } from '../symbolic/term.js';
import { leavesOf, rewrite } from '../symbolic/walk.js';
import type { CheckedEquation, CheckedModel } from './checked-model.js';
import { checkClosedForm } from './closed-form.js';
import { statementsOf } from './find.js';
import { type Gathered, gatherEquations, mentions, tagOf } from './model-edits.js';
import { ModelScope } from './model-scope.js';
import { declare, type Report, type Symbols } from './symbols.js';
import { Trends } from './trends.js';

/** Resolves the model's equations. Undefined where the file has no model block. */
export function checkModel(
  statements: readonly Statement[],
  symbols: Symbols,
  report: Report,
): CheckedModel | undefined {
  const blocks = statementsOf(statements, 'equations');
  if (blocks.length === 0) return undefined;
  const gathered = gatherEquations(statements, symbols, report);
  removeVariables(statements, gathered, symbols, report);

  const pool = new TermPool();
  const scope = new ModelScope(pool, symbols, report);
  scope.defineLocals(gathered.locals);
  const trends = new Trends(pool, symbols, (expression) => scope.resolve(expression), report);
  const logs = declareLogs(symbols, report);
  const normalise = normaliser(pool, predeterminedIn(statements, symbols, report), logs);

  const resolve = (syntax: Equation, index: number): CheckedEquation => {
    const [left, right] = [syntax.left, syntax.right].map((side) =>
      side ? normalise(scope.resolve(side), trends) : pool.constant(0),
    );
    const residual = pool.apply('-', trends.removeLevels(left), trends.removeLevels(right));
    const withTrends = trends.present ? { left, right } : undefined;
    return {
      number: index + 1,
      name: tagOf(syntax, 'name'),
      span: syntax.span,
      syntax,
      residual,
      withTrends,
    };
  };
  const written = gathered.equations.map(resolve);
  const added = logEquations(pool, symbols, logs, written.length);
  const without = (tag: string) => [
    ...written.filter(({ syntax }) => syntax && tagOf(syntax, tag) === undefined),
    ...added,
  ];
  const headers = [...blocks, ...statementsOf(statements, 'command', 'model_options')];
  return {
    pool,
    symbols,
    span: blocks[0].keyword.span,
    variables: symbols.names('variable'),
    shocks: symbols.names('shock', 'deterministic'),
    parameters: symbols.names('parameter'),
    declaredLinear: headers.some(({ options }) => options.some(({ name }) => name.name === 'linear')),
    equations: without('static'),
    staticEquations: without('dynamic'),
    locals: gathered.locals,
    logs: new Map([...logs].map(([name, log]) => [log, pool.apply('log', pool.leaf('variable', name))])),
    closedForm: checkClosedForm(
      statementsOf(statements, 'assignments', 'steady_state_model'),
      pool,
      symbols,
      report,
    ),
    observationTrends: checkObservationTrends(statements, scope, report),
  };
}

function removeVariables(
  statements: readonly Statement[],
  gathered: Gathered,
  symbols: Symbols,
  report: Report,
): void {
  for (const name of gathered.released) {
    const symbol = symbols.get(name);
    symbols.remove(name);
    if (symbol && mentions(gathered, name)) symbols.set({ ...symbol, kind: 'shock' });
  }
  for (const name of statementsOf(statements, 'command', 'var_remove').flatMap(({ names }) => names)) {
    if (!symbols.expect(name, ['variable', 'shock', 'deterministic', 'parameter'], 'var_remove', report))
      continue;
    if (!mentions(gathered, name.name)) symbols.remove(name.name);
    else
      report(
        badEntry(
          name.span,
          `${quote(name.name)} cannot be removed, as an equation uses it.`,
          'Remove or replace that equation first.',
        ),
      );
  }
}

function predeterminedIn(statements: readonly Statement[], symbols: Symbols, report: Report): Set<string> {
  const names = statementsOf(statements, 'command', 'predetermined_variables').flatMap(
    (command) => command.names,
  );
  return new Set(
    names
      .filter((name) => symbols.expect(name, ['variable'], 'predetermined_variables', report))
      .map(({ name }) => name),
  );
}

/** `var(log) y;` adds `LOG_y`, as Dynare does. Returns the added names by the declared ones. */
function declareLogs(symbols: Symbols, report: Report): Map<string, string> {
  const logs = new Map<string, string>();
  for (const { name, span, tex, longName, declaration } of symbols.ofKind('variable')) {
    if (!declaration?.options.some((option) => option.name.name === 'log')) continue;
    logs.set(name, `LOG_${name}`);
    declare(
      symbols,
      {
        name: `LOG_${name}`,
        kind: 'variable',
        span,
        tex: tex && `\\log ${tex}`,
        longName: `Log of ${longName ?? name}`,
      },
      report,
    );
  }
  return logs;
}

function logEquations(
  pool: TermPool,
  symbols: Symbols,
  logs: ReadonlyMap<string, string>,
  written: number,
): CheckedEquation[] {
  return symbols
    .ofKind('variable')
    .filter(({ name }) => logs.has(name))
    .map(({ name, span }, i) => {
      const level = pool.apply('exp', pool.leaf('variable', logs.get(name) as string));
      return {
        number: written + i + 1,
        name: `the log of ${name}`,
        span,
        residual: pool.apply('-', pool.leaf('variable', name), level),
      };
    });
}

/** Brings a side of an equation to the usual timing, deflates it, and puts it in terms of logs, in that order. */
function normaliser(pool: TermPool, predetermined: ReadonlySet<string>, logs: ReadonlyMap<string, string>) {
  const retime = (term: Term) =>
    term.kind === 'variable' && predetermined.has(term.name)
      ? pool.leaf('variable', term.name, term.shift - 1)
      : term;
  const inLogs = (term: Term) => {
    if (term.kind !== 'variable') return term;
    const log = logs.get(term.name);
    return log ? pool.apply('exp', pool.leaf('variable', log, term.shift)) : term;
  };
  return (side: Term, trends: Trends): Term => {
    const timed = predetermined.size > 0 ? rewrite(pool, side, retime) : side;
    const deflated = trends.present ? trends.deflate(timed) : timed;
    return logs.size > 0 ? rewrite(pool, deflated, inLogs) : deflated;
  };
}

function checkObservationTrends(
  statements: readonly Statement[],
  scope: ModelScope,
  report: Report,
): Map<string, Term> {
  const slopes = new Map<string, Term>();
  for (const { targets, value } of statementsOf(statements, 'assignments', 'observation_trends').flatMap(
    ({ entries }) => entries,
  )) {
    const [{ name, span }] = targets;
    const slope = scope.resolve(value);
    if (slopes.has(name)) report(repeatedEntry(span, name, 'observation_trends'));
    if (leavesOf([slope], 'variable', 'shock', 'steady', 'trend').length > 0) {
      report(
        badEntry(
          value.span,
          `The trend of ${quote(name)} may use only parameters.`,
          'Write it in parameters and numbers.',
        ),
      );
    }
    slopes.set(name, slope);
  }
  return slopes;
}
