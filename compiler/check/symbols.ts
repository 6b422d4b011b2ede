import type { Declaration, DeclaredName, Identifier, Span, Statement } from '../../grammar/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { duplicateName, repeatedDeclaration, unknownName, wrongKind } from '../diagnostics/names.js';
import { closest } from '../diagnostics/wording.js';

export type Report = (diagnostic: Diagnostic) => void;

export type SymbolKind = 'variable' | 'shock' | 'deterministic' | 'parameter' | 'trend' | 'local';

export interface ModelSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  readonly tex?: string;
  readonly longName?: string;
  readonly units?: string;
  /** Absent for names that the compiler adds. */
  readonly declaration?: Declaration;
}

const DECLARES = new Map<string, SymbolKind>([
  ['var', 'variable'],
  ['varexo', 'shock'],
  ['varexo_det', 'deterministic'],
  ['parameters', 'parameter'],
  ['trend_var', 'trend'],
  ['log_trend_var', 'trend'],
  ['model_local_variable', 'local'],
]);

export const KIND_IN_WORDS: Record<SymbolKind, string> = {
  variable: 'a variable',
  shock: 'a shock',
  deterministic: 'a deterministic shock',
  parameter: 'a parameter',
  trend: 'a trend',
  local: 'a model-local name',
};

/** Every declared name, in the order of declaration. */
export class Symbols {
  private readonly byName = new Map<string, ModelSymbol>();

  get(name: string): ModelSymbol | undefined {
    return this.byName.get(name);
  }

  set(symbol: ModelSymbol): void {
    this.byName.set(symbol.name, symbol);
  }

  remove(name: string): void {
    this.byName.delete(name);
  }

  /** All of the first kind, then all of the second, and so on. */
  ofKind(...kinds: SymbolKind[]): ModelSymbol[] {
    return kinds.flatMap((kind) => [...this.byName.values()].filter((symbol) => symbol.kind === kind));
  }

  names(...kinds: SymbolKind[]): string[] {
    return this.ofKind(...kinds).map(({ name }) => name);
  }

  /** The symbol for a name that `place` needs to be of one of these kinds; otherwise reports why it is not. */
  expect(name: Identifier, kinds: SymbolKind[], place: string, report: Report): ModelSymbol | undefined {
    const symbol = this.get(name.name);
    if (symbol && kinds.includes(symbol.kind)) return symbol;
    const wanted = kinds.map((kind) => KIND_IN_WORDS[kind]);
    if (symbol) report(wrongKind(name.span, name.name, KIND_IN_WORDS[symbol.kind], place, wanted));
    else report(unknownName(name.span, name, closest(name.name, this.names(...kinds))));
    return undefined;
  }
}

export function collectSymbols(statements: readonly Statement[], report: Report): Symbols {
  const symbols = new Symbols();
  for (const statement of statements) {
    if (statement.kind !== 'declaration') continue;
    const kind = DECLARES.get(statement.keyword.name);
    if (!kind) continue;
    for (const declared of statement.names) declare(symbols, describe(declared, kind, statement), report);
  }
  return symbols;
}

export function declare(symbols: Symbols, symbol: ModelSymbol, report: Report): void {
  const { name, kind, span } = symbol;
  const earlier = symbols.get(name);
  if (!earlier) symbols.set(symbol);
  else if (earlier.kind === kind) report(repeatedDeclaration(span, name, earlier.span.line));
  else report(duplicateName(span, name, KIND_IN_WORDS[earlier.kind], earlier.span.line));
}

function describe(
  { name, span, tex, tags }: DeclaredName,
  kind: SymbolKind,
  declaration: Declaration,
): ModelSymbol {
  const tag = (key: string) => tags.find((candidate) => candidate.key.name.toLowerCase() === key)?.value;
  return { name, kind, span, tex, longName: tag('long_name'), units: tag('units'), declaration };
}
