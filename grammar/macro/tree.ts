import type { Place } from '../source/source-file.js';
import type { MacroType } from '../syntax/index.js';

export type Value = boolean | number | string | Collection;

export interface Collection {
  readonly type: 'array' | 'tuple';
  readonly items: readonly Value[];
  /** How many values and letters it holds at all levels, and how many levels there are. */
  readonly size: number;
  readonly depth: number;
}

export type MacroExpression = { readonly place: Place } & (
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'variable' | 'defined'; readonly name: string }
  | { readonly kind: 'array' | 'tuple'; readonly items: readonly MacroExpression[] }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly MacroExpression[] }
  | { readonly kind: 'index'; readonly target: MacroExpression; readonly indices: readonly MacroExpression[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: MacroExpression }
  | { readonly kind: 'cast'; readonly to: MacroType; readonly operand: MacroExpression }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: MacroExpression;
      readonly right: MacroExpression;
    }
  /** `from:to` or `from:step:to` */
  | { readonly kind: 'range'; readonly bounds: readonly MacroExpression[] }
  /** Without `result`, it keeps the items themselves. */
  | { readonly kind: 'comprehension'; readonly loop: Loop; readonly result?: MacroExpression }
);

/** `name in source when filter`, or `(a, b) in ...` */
export interface Loop {
  readonly names: readonly string[];
  readonly source: MacroExpression;
  readonly filter?: MacroExpression;
}

export interface Definition {
  readonly name: string;
  /** Present for a function. */
  readonly parameters?: readonly string[];
  readonly value?: MacroExpression;
}

export interface Branch {
  /** Absent for `@#else`. */
  readonly condition?: MacroExpression;
  readonly body: MacroNode[];
}

export type MacroNode = { readonly place: Place } & (
  | { readonly kind: 'text' }
  | {
      readonly kind: 'substitution' | 'include' | 'includepath' | 'echo' | 'error';
      readonly value: MacroExpression;
    }
  | { readonly kind: 'define'; readonly definition: Definition }
  | { readonly kind: 'if'; readonly branches: Branch[] }
  | { readonly kind: 'for'; readonly loop: Loop; readonly body: MacroNode[] }
  | { readonly kind: 'echomacrovars'; readonly names: readonly string[] }
  /** Stands for a definition that could not be read. */
  | { readonly kind: 'broken'; readonly defines: string }
);
