// Builds TeX from the leaves up, with only the brackets that the meaning needs.
import type { BinaryOperator } from '../../grammar/index.js';

/** How tightly a formula holds together. */
export const Binding = { comparison: 0, sum: 1, sign: 2, product: 3, power: 4, atom: 5 } as const;

export interface Formula {
  readonly tex: string;
  readonly binding: number;
  /** Which of `BRACKET_SIZES` encloses it. */
  readonly height: number;
  /** After another factor it would read as part of a number. */
  readonly leadsWithDigit?: boolean;
}

/** Fixed sizes, since a line cannot be broken between \left and \right. */
const BRACKET_SIZES = ['', '\\big', '\\Big', '\\bigg'];
const FRACTION_HEIGHT = 3;
const TALLEST_NESTING = 2;

const RELATIONS = new Map([
  ['<=', '\\leq'],
  ['>=', '\\geq'],
  ['==', '='],
  ['!=', '\\neq'],
]);

export function atom(tex: string): Formula {
  return { tex, binding: Binding.atom, height: 0 };
}

export function number(value: number): Formula {
  if (value < 0) return negation(number(-value));
  if (!Number.isFinite(value)) return atom(Number.isNaN(value) ? '\\mathrm{NaN}' : '\\infty');
  const [digits, exponent] = String(value).split('e');
  if (exponent === undefined) return { ...atom(digits), leadsWithDigit: true };
  const tex = `${digits === '1' ? '' : `${digits} \\times `}10^{${Number(exponent)}}`;
  return { tex, binding: Binding.product, height: 0, leadsWithDigit: true };
}

export function enclose({ tex, height }: Formula, [open, close] = ['(', ')']): Formula {
  const size = BRACKET_SIZES[height];
  return {
    tex: size ? `${size}l${open}${tex}${size}r${close}` : open + tex + close,
    binding: Binding.atom,
    height: height < TALLEST_NESTING ? height + 1 : height,
  };
}

export function within(formula: Formula, loosest: number): Formula {
  return formula.binding < loosest ? enclose(formula) : formula;
}

export function join(left: Formula, between: string, right: Formula, binding: number): Formula {
  const height = Math.max(left.height, right.height);
  return { tex: left.tex + between + right.tex, binding, height, leadsWithDigit: left.leadsWithDigit };
}

export function negation(operand: Formula): Formula {
  return join(atom('-'), '', within(operand, Binding.product), Binding.sign);
}

export function operation(operator: BinaryOperator, left: Formula, right: Formula): Formula {
  switch (operator) {
    case '+':
    case '-':
      return join(within(left, Binding.sum), ` ${operator} `, within(right, Binding.product), Binding.sum);
    case '*':
      return product(within(left, Binding.sign), within(right, Binding.product));
    case '/': {
      const tex = `\\frac{${bare(left)}}{${bare(right)}}`;
      return { tex, binding: Binding.power, height: FRACTION_HEIGHT, leadsWithDigit: left.leadsWithDigit };
    }
    case '^': {
      const base = within(left, Binding.atom);
      return { ...base, tex: `${base.tex}^{${bare(right)}}`, binding: Binding.power };
    }
    default: {
      const relation = ` ${RELATIONS.get(operator) ?? operator} `;
      return join(within(left, Binding.sum), relation, within(right, Binding.sum), Binding.comparison);
    }
  }
}

/** A comparison keeps its brackets, or `a = b < c` would read as a chain. */
export function bare(formula: Formula): string {
  return within(formula, Binding.sum).tex;
}

function product(left: Formula, right: Formula): Formula {
  return join(
    left,
    right.leadsWithDigit ? ' \\cdot ' : '\\,',
    right,
    Math.min(left.binding, Binding.product),
  );
}
