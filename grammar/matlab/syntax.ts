import type { Span } from '../syntax/index.js';

/** Octave's `!=` and `**` are given in MATLAB's spelling. */
// prettier-ignore
export type MatlabOperator =
  | '+' | '-' | '*' | '/' | '\\' | '^' | '.*' | './' | '.\\' | '.^'
  | '==' | '~=' | '<' | '<=' | '>' | '>=' | '&' | '|' | '&&' | '||';

export type MatlabExpression = { readonly span: Span } & (
  | { readonly kind: 'number' | 'imaginary'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  /** Dynare's `1990Q3`, which it turns into a date before MATLAB sees it. */
  | { readonly kind: 'date'; readonly text: string }
  | { readonly kind: 'name'; readonly name: string }
  /** `:` and `end` in an index, and `~` for an output that is thrown away. */
  | { readonly kind: 'colon' | 'end' | 'placeholder' }
  | { readonly kind: 'unary'; readonly operator: '+' | '-' | '~'; readonly operand: MatlabExpression }
  | { readonly kind: 'transpose'; readonly operand: MatlabExpression }
  | {
      readonly kind: 'binary';
      readonly operator: MatlabOperator;
      readonly left: MatlabExpression;
      readonly right: MatlabExpression;
    }
  | {
      readonly kind: 'range';
      readonly start: MatlabExpression;
      readonly step?: MatlabExpression;
      readonly stop: MatlabExpression;
    }
  /** `base(...)`, which is a call if `base` is not a variable, and `base{...}`. */
  | {
      readonly kind: 'index' | 'cell-index';
      readonly base: MatlabExpression;
      readonly arguments: readonly MatlabExpression[];
    }
  | { readonly kind: 'field'; readonly base: MatlabExpression; readonly name: string }
  | { readonly kind: 'dynamic-field'; readonly base: MatlabExpression; readonly field: MatlabExpression }
  | { readonly kind: 'matrix' | 'cell'; readonly rows: readonly (readonly MatlabExpression[])[] }
  /** A long matrix literal of plain numbers, row by row. */
  | { readonly kind: 'numbers'; readonly columns: number; readonly values: readonly number[] }
  | { readonly kind: 'handle'; readonly name: string }
  | { readonly kind: 'lambda'; readonly parameters: readonly string[]; readonly body: MatlabExpression }
);

export interface MatlabTarget {
  /** The dotted name up to the first index: `M_.params` in `M_.params(3) = 1`, `s` in `s(2).x = 1`. */
  readonly name: string;
  /** The whole target. It is a `placeholder`, named `~`, for an output that is thrown away. */
  readonly expression: MatlabExpression;
}

/** `x = 1`, `x(2) = 1`, `s.x = 1` or `[a, b] = f(x)`. Octave's `x += 1` is given as `x = x + 1`. */
export interface MatlabAssignment {
  readonly kind: 'assignment';
  readonly targets: readonly MatlabTarget[];
  readonly value: MatlabExpression;
  readonly span: Span;
}

/**
 * Blocks are not nested: `if`, `for`, `while`, `switch`, `try` and `function` open one and `end` closes it.
 * Where such a header cannot be read, an `unparsed` statement names the keyword, so blocks still pair up.
 */
export type MatlabStatement =
  | MatlabAssignment
  | ({ readonly span: Span } & (
      | { readonly kind: 'expression'; readonly expression: MatlabExpression }
      /** `close all`, `load foo`, `global x`. A lone word such as `clc` is an expression. */
      | { readonly kind: 'command'; readonly name: string; readonly words: readonly string[] }
      | {
          readonly kind: 'if' | 'elseif' | 'while' | 'switch' | 'case';
          readonly expression: MatlabExpression;
        }
      | { readonly kind: 'for'; readonly variable: string; readonly expression: MatlabExpression }
      | { readonly kind: 'catch'; readonly variable?: string }
      | { readonly kind: 'function'; readonly name: string }
      | { readonly kind: 'else' | 'otherwise' | 'try' | 'end' | 'break' | 'continue' | 'return' }
      | {
          readonly kind: 'unparsed';
          readonly cause: 'syntax' | 'too-deep';
          readonly keyword?: MatlabKeyword;
          /** Every name in it, in order and once, leaving out field names. */
          readonly identifiers: readonly string[];
          readonly hasAssignment: boolean;
        }
    ));

// prettier-ignore
export type MatlabKeyword =
  | 'if' | 'elseif' | 'else' | 'for' | 'while' | 'switch' | 'case' | 'otherwise' | 'try' | 'catch'
  | 'function' | 'end' | 'break' | 'continue' | 'return';
