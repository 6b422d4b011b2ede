import type { Fix, Span } from './span.js';

/** What the parser was ready for when it met something else. */
export type Expected =
  | 'expression'
  | 'name'
  | 'number'
  | 'integer'
  | 'option'
  | 'option-value'
  | 'quoted-text'
  | 'shock-entry'
  | 'shock-detail'
  | 'shock-periods'
  | 'shock-values'
  | 'shock-value'
  | 'operator'
  | 'end-of-statement'
  | 'end-of-directive'
  | 'in'
  | '='
  | ','
  | '('
  | ')'
  | ']';

export type MacroType = 'boolean' | 'real' | 'string' | 'tuple' | 'array';

export type MacroFault =
  | { readonly kind: 'unexpected'; readonly found?: string; readonly expected: Expected }
  | { readonly kind: 'unknown-directive'; readonly name: string; readonly known: readonly string[] }
  | { readonly kind: 'unclosed'; readonly opener: string; readonly closer: string }
  | { readonly kind: 'unopened'; readonly directive: string; readonly opener: string }
  | {
      readonly kind: 'unknown-variable' | 'unknown-function';
      readonly name: string;
      readonly known: readonly string[];
    }
  | { readonly kind: 'operands'; readonly operator: string; readonly types: readonly MacroType[] }
  | { readonly kind: 'type'; readonly wanted: MacroType; readonly found: MacroType }
  | {
      readonly kind: 'arity';
      readonly name: string;
      readonly wanted: readonly number[];
      readonly found: number;
    }
  | { readonly kind: 'index'; readonly index: number; readonly length: number }
  | { readonly kind: 'cast'; readonly value: string; readonly to: MacroType }
  | { readonly kind: 'unpack'; readonly value: string; readonly names: number }
  | { readonly kind: 'zero-step' }
  /** `@#error` */
  | { readonly kind: 'raised'; readonly message: string };

export type MacroLimit = 'output' | 'elements' | 'steps' | 'recursion' | 'nesting' | 'includes';

/** A problem without its place. */
export type SyntaxFault =
  | { readonly kind: 'missing-semicolon'; readonly after: string }
  | { readonly kind: 'missing-end'; readonly keyword: string; readonly before?: string }
  | { readonly kind: 'unbalanced-bracket'; readonly bracket: string }
  /** `found` is absent at the end of the text. */
  | {
      readonly kind: 'unexpected';
      readonly found?: string;
      readonly after?: string;
      readonly expected: Expected;
    }
  /** A statement outside any block starts with a declared name but does not assign to it. */
  | { readonly kind: 'not-an-assignment'; readonly name: string }
  | { readonly kind: 'chained-power' }
  | { readonly kind: 'reserved-name'; readonly name: string }
  | { readonly kind: 'invalid-character'; readonly character: string; readonly replacement?: string }
  | { readonly kind: 'unterminated-comment' }
  | { readonly kind: 'unterminated-text'; readonly quote: string }
  | { readonly kind: 'misspelt-keyword'; readonly word: string; readonly keyword: string }
  | { readonly kind: 'too-deep'; readonly limit: number }
  | { readonly kind: 'macro'; readonly fault: MacroFault }
  | { readonly kind: 'macro-limit'; readonly what: MacroLimit; readonly limit: number }
  | { readonly kind: 'include-not-found'; readonly path: string; readonly searchPaths: readonly string[] }
  /** From the file that is included again, round to itself. */
  | { readonly kind: 'include-cycle'; readonly files: readonly string[] };

export type SyntaxProblem = SyntaxFault & { readonly span: Span; readonly fix?: Fix };
