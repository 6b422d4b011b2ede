// Checks the names in statements other than the model. Their values are checked when they are reached.
import {
  type AssignmentsBlock,
  type Command,
  findStatement,
  type Identifier,
  type RowsBlock,
  type ShocksBlock,
  type Statement,
} from '../../grammar/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { badEntry, repeatedEntry, valuesMissing } from '../diagnostics/names.js';
import { quote } from '../diagnostics/wording.js';
import { statementsOf } from './find.js';
import { checkOptionTypes, refusedOptions } from './option-types.js';
import { Options, textOf } from './options.js';
import type { Report, SymbolKind, Symbols } from './symbols.js';

const OUTSIDE: SymbolKind[] = ['shock', 'deterministic'];

/** The names of `varobs`, wherever in the file it stands. */
export function observablesIn(statements: readonly Statement[]): Identifier[] {
  return statementsOf(statements, 'command', 'varobs').flatMap(({ names }) => names);
}

/** What we lack in a statement, if it would change a result. */
export function refusalsOf(statement: Statement): Diagnostic[] {
  if (!('keyword' in statement)) return [];
  const { name, span } = statement.keyword;
  const spec = findStatement(name);
  if (spec?.support === 'changes-model')
    return [unsupported(span, spec.feature === name ? name : `${spec.feature} (${name})`)];
  return 'options' in statement ? refusedOptions(name, statement.options) : [];
}

export function checkStatements(statements: readonly Statement[], symbols: Symbols, report: Report): void {
  const checker = new StatementChecker(symbols, observablesIn(statements), report);
  checker.noRepeats(observablesIn(statements), 'varobs');
  for (const statement of statements) {
    if ('options' in statement) checkOptionTypes(statement).forEach(report);
    checker.check(statement);
  }
}

class StatementChecker {
  constructor(
    private readonly symbols: Symbols,
    private readonly observables: readonly Identifier[],
    private readonly report: Report,
  ) {}

  check(statement: Statement): void {
    if ('keyword' in statement && findStatement(statement.keyword.name)?.support !== 'run') return;
    if (statement.kind === 'command') this.command(statement);
    else if (statement.kind === 'assignments') this.assignments(statement);
    else if (statement.kind === 'shocks') this.shocks(statement);
    else if (statement.kind === 'rows') this.rows(statement);
    else if (statement.kind === 'groups') {
      const names = statement.entries.flatMap((group) => group.names);
      this.expect(names, ['shock'], 'shock_groups');
      this.noRepeats(names, 'shock_groups');
    } else if (statement.kind === 'assignment' && this.symbols.get(statement.target.name)) {
      this.expect([statement.target], ['parameter'], 'an assignment outside a block');
    }
  }

  noRepeats(names: readonly Identifier[], where: string): void {
    const seen = new Set<string>();
    for (const { name, span } of names) {
      if (seen.has(name)) this.report(repeatedEntry(span, name, where));
      seen.add(name);
    }
  }

  private command({ keyword, names, options, span }: Command): void {
    if (keyword.name === 'var_remove' || keyword.name === 'predetermined_variables') return;
    this.expect(names, ['variable'], keyword.name);
    for (const option of ['irf_shocks', 'controlled_varexo']) {
      const items = new Options(options, span).items(option) ?? [];
      this.expect(
        items.map((item) => ({ name: textOf(item), span: item.span })),
        ['shock'],
        option,
      );
    }
  }

  private assignments({ keyword, entries, options, span }: AssignmentsBlock): void {
    const block = keyword.name;
    const targets = entries.flatMap((entry) => entry.targets);
    if (block === 'observation_trends') return this.observed(targets, block);
    if (block === 'series') this.noRepeats(targets, block);
    if (!['initval', 'endval', 'histval'].includes(block)) return;
    this.expect(targets, ['variable', ...OUTSIDE], block);
    for (const entry of entries) {
      if ((entry.shift ?? 0) > 0)
        this.report(
          badEntry(
            entry.span,
            'histval gives values for period 0 and earlier only.',
            'Write y(0), y(-1) and so on.',
          ),
        );
    }
    if (block === 'histval' || !new Options(options, span).flag('all_values_required')) return;
    const missing = this.symbols
      .names('variable', ...OUTSIDE)
      .filter((name) => !targets.some((target) => target.name === name));
    if (missing.length > 0) this.report(valuesMissing(keyword.span, block, missing));
  }

  private shocks({ keyword, entries }: ShocksBlock): void {
    const holdsVariables = keyword.name === 'conditional_forecast_paths';
    const moments = [];
    for (const entry of entries) {
      if (entry.kind === 'path')
        this.expect([entry.name], holdsVariables ? ['variable'] : OUTSIDE, `a path in ${keyword.name}`);
      else if (keyword.name !== 'shocks')
        this.report(badEntry(entry.span, `${keyword.name} takes only periods and values.`));
      else {
        this.random(entry.names, 'shocks');
        moments.push({
          name: [...new Set(entry.names.map(({ name }) => name))].sort().join(', '),
          span: entry.span,
        });
      }
    }
    this.noRepeats(moments, 'this shocks block');
  }

  private rows({ keyword, entries }: RowsBlock): void {
    for (const { kind, names } of entries) {
      if (keyword.name === 'homotopy_setup') this.expect(names, ['parameter', ...OUTSIDE], keyword.name);
      else if (kind !== 'name') this.random(names, keyword.name);
      else if (names[0].name !== 'dsge_prior_weight')
        this.expect(names, ['parameter'], `a line of ${keyword.name} without stderr or corr`);
    }
  }

  /** One or two shocks, or one or two observables, which stand for their measurement errors. */
  private random(names: readonly Identifier[], place: string): void {
    const kinds = names.map(
      (name) => this.symbols.expect(name, ['shock', 'variable'], place, this.report)?.kind,
    );
    if (kinds.includes('variable') && kinds.includes('shock')) {
      this.report(
        badEntry(
          names[1].span,
          'A shock cannot be correlated with a measurement error.',
          'Name two shocks or two observables.',
        ),
      );
    } else if (kinds[0] === 'variable') this.observed(names, `a measurement error in ${place}`);
    if (names.length === 2 && names[0].name === names[1].name) this.noRepeats(names, 'this line');
  }

  private observed(names: readonly Identifier[], place: string): void {
    for (const identifier of names) {
      const { name, span } = identifier;
      if (!this.symbols.expect(identifier, ['variable'], place, this.report)) continue;
      if (this.observables.some((observable) => observable.name === name)) continue;
      const hint = `Add ${quote(name)} to varobs, or name a shock if that is what you mean.`;
      this.report(
        badEntry(
          span,
          `${quote(name)} is a variable that is not observed, but ${place} needs one that is.`,
          hint,
        ),
      );
    }
  }

  private expect(names: readonly Identifier[], kinds: SymbolKind[], place: string): void {
    for (const name of names) this.symbols.expect(name, kinds, place, this.report);
  }
}
