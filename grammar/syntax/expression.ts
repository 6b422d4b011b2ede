import type { Identifier, Span } from './span.js';

export type Expression = NumberLiteral | NameReference | Call | Unary | Binary | Expectation | Missing;

export interface NumberLiteral {
  readonly kind: 'number';
  /** `inf` and `nan` are numbers too. */
  readonly value: number;
  readonly span: Span;
}

/** Outside blocks a name may have dots, as MATLAB's `options_.order` does. */
export interface NameReference extends Identifier {
  readonly kind: 'name';
}

/** `log(x)`, but also `x(-1)`: only the declarations tell a function from a lead or lag. */
export interface Call {
  readonly kind: 'call';
  readonly callee: Identifier;
  readonly operands: readonly Expression[];
  readonly span: Span;
}

export interface Unary {
  readonly kind: 'unary';
  readonly operator: '+' | '-';
  readonly operand: Expression;
  readonly span: Span;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '>' | '<=' | '>=' | '==' | '!=';

export interface Binary {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly span: Span;
}

/** `expectation(-1)(x(+1))`: the operand as expected `shift` periods from now. */
export interface Expectation {
  readonly kind: 'expectation';
  readonly shift: number;
  readonly operand: Expression;
  readonly span: Span;
}

/** Stands where a syntax error, already reported, left no expression. */
export interface Missing {
  readonly kind: 'missing';
  readonly span: Span;
}
