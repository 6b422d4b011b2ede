import { atom, Binding, enclose, type Formula, join } from './formula.js';
import { timeIndex } from './names.js';

const OWN_COMMAND = ['exp', 'log', 'ln', 'max', 'min', 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'];

const SPELLINGS = new Map([
  ...OWN_COMMAND.map((name): [string, string] => [name, `\\${name}`]),
  ['log10', '\\log_{10}'],
  ['asin', '\\arcsin'],
  ['acos', '\\arccos'],
  ['atan', '\\arctan'],
  ['diff', '\\Delta'],
]);

/** A function of the model language, by its name in lower case. */
export function application(name: string, operands: readonly Formula[]): Formula {
  const list =
    operands.length > 0 ? operands.reduce((a, b) => join(a, ', ', b, Binding.comparison)) : atom('');
  if (name === 'abs') return enclose(list, ['\\lvert ', '\\rvert ']);
  if (name === 'sqrt' || name === 'cbrt') {
    return {
      tex: `\\sqrt${name === 'cbrt' ? '[3]' : ''}{${list.tex}}`,
      binding: Binding.power,
      height: list.height,
    };
  }
  const symbol = SPELLINGS.get(name) ?? `\\operatorname{${name.replace(/_/g, '\\_')}}`;
  return join(atom(symbol), '', enclose(list), Binding.power);
}

export function expectation(shift: number, operand: Formula): Formula {
  return join(atom(`\\mathbb{E}_{${timeIndex(shift)}}`), '', enclose(operand, ['[', ']']), Binding.power);
}

export function steadyState({ tex, height }: Formula): Formula {
  return { tex: `\\overline{${tex}}`, binding: Binding.atom, height };
}
