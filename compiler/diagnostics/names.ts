import type { Span } from '../../grammar/index.js';
import { defineProblem, type Wording } from './diagnostic.js';
import { count, listOf, namesOf, quote } from './wording.js';

/** Words a misspelling: the suggestion becomes the hint and the fix. */
function misspelt(message: string, span: Span, suggestion: string | undefined): Wording {
  if (suggestion === undefined) return message;
  const fix = { title: `Change to ${quote(suggestion)}`, span, text: suggestion };
  return { message: `${message} Did you mean ${quote(suggestion)}?`, fix };
}

export const unknownName = defineProblem(
  {
    code: 'unknown-name',
    severity: 'error',
    cause: 'A name is used that nothing declares or sets.',
    hint: 'Correct the spelling, or declare the name with var, varexo or parameters.',
  },
  (name: { name: string; span: Span }, suggestion?: string) =>
    misspelt(`${quote(name.name)} is not declared.`, name.span, suggestion),
);

export const unknownFunction = defineProblem(
  {
    code: 'unknown-function',
    severity: 'error',
    cause: 'A function is called that the model language does not have.',
    hint: 'Correct the spelling, or write the function out with the built-in ones.',
  },
  (name: { name: string; span: Span }, suggestion?: string) =>
    misspelt(
      `${quote(name.name)} is neither a built-in function nor a declared name.`,
      name.span,
      suggestion,
    ),
);

export const wrongOperandCount = defineProblem(
  {
    code: 'wrong-argument-count',
    severity: 'error',
    cause: 'A function is given too many or too few arguments.',
    hint: 'Check the commas and brackets of the call.',
  },
  (name: string, arities: readonly number[], given: number) =>
    `${name}() takes ${listOf(arities, 'or')} ${arities.at(-1) === 1 ? 'argument' : 'arguments'}, not ${given}.`,
);

export const badShift = defineProblem(
  {
    code: 'bad-lead-or-lag',
    severity: 'error',
    cause: 'The brackets after a name hold something other than a lead or lag that is allowed there.',
    hint: 'Write a lead or lag as in x(-1) or x(+2), and a product as in a*(b + c).',
  },
  (name: string, reason: 'not-whole' | 'untimed' | { longest: number }): Wording => {
    if (reason === 'not-whole')
      return `The brackets after ${quote(name)} must hold a whole number of periods. Is a '*' missing?`;
    if (reason !== 'untimed') {
      const hint = 'Write a long moving sum as a recursion instead.';
      return { message: `${quote(name)} has a lead or lag beyond the limit of ${reason.longest}.`, hint };
    }
    const hint = 'Remove the brackets, or put * before them to multiply.';
    return { message: `${quote(name)} cannot take a lead or lag here.`, hint };
  },
);

export const duplicateName = defineProblem(
  {
    code: 'duplicate-name',
    severity: 'error',
    cause: 'One name is declared as two different things.',
    hint: 'Rename or remove one of the two.',
  },
  (name: string, earlier: string, line: number) =>
    `${quote(name)} is already ${earlier}, declared on line ${line}.`,
);

export const repeatedEntry = defineProblem(
  {
    code: 'repeated-entry',
    severity: 'error',
    cause: 'A list or block gives the same thing twice, so it is unclear which is meant.',
    hint: 'Keep one of the two.',
  },
  (what: string, where: string) => `${quote(what)} appears twice in ${where}.`,
);

export const repeatedDeclaration = defineProblem(
  {
    code: 'repeated-declaration',
    severity: 'warning',
    cause: 'A name is declared twice as the same thing.',
    hint: 'Remove the second declaration.',
  },
  (name: string, line: number) => `${quote(name)} is already declared on line ${line}.`,
);

export const wrongKind = defineProblem(
  {
    code: 'wrong-kind-of-name',
    severity: 'error',
    cause: 'A declared name is used where another kind of name is needed.',
    hint: 'Use a name of the right kind, or change the declaration.',
  },
  (name: string, actual: string, place: string, wanted: readonly string[]) =>
    `${quote(name)} is ${actual}, but ${place} needs ${listOf(wanted, 'or')}.`,
);

export const usedBeforeSet = defineProblem(
  {
    code: 'used-before-set',
    severity: 'error',
    cause: 'A block that runs from top to bottom uses a name before the line that defines it.',
    hint: 'Move its definition above this line.',
  },
  (name: string, block: string) => `${quote(name)} is used in ${block} before it is defined there.`,
);

export const unusedShock = defineProblem(
  {
    code: 'unused-shock',
    severity: 'warning',
    cause: 'A shock is declared but appears in no equation.',
    hint: 'Add it to the equation that it should disturb, or remove its declaration.',
  },
  (name: string) => `The shock ${quote(name)} appears in no equation, so it moves nothing.`,
);

export const unknownOption = defineProblem(
  {
    code: 'unknown-option',
    severity: 'error',
    cause: 'A statement is given an option that it does not have.',
    hint: 'Correct the spelling or remove the option.',
  },
  (option: { name: string; span: Span }, keyword: string, suggestion?: string) =>
    misspelt(`${keyword} has no option ${quote(option.name)}.`, option.span, suggestion),
);

export const badOption = defineProblem(
  {
    code: 'bad-option',
    severity: 'error',
    cause: 'An option has a value of the wrong type or out of range, or is missing.',
    hint: 'Give the option a value of the kind that the message names.',
  },
  (option: string, expected: string) => `The option ${option} needs ${expected}.`,
);

export const badEntry = defineProblem(
  {
    code: 'bad-entry',
    severity: 'error',
    cause: 'A line of a block does not have the form that the block needs.',
    hint: 'Compare the line with the form in the language reference.',
  },
  (message: string, hint?: string): Wording => ({ message, hint }),
);

export const valuesMissing = defineProblem(
  {
    code: 'values-missing',
    severity: 'error',
    cause: 'A block with all_values_required leaves some names out.',
    hint: 'Give them values, or remove all_values_required.',
  },
  (block: string, names: readonly string[]) =>
    `${block} gives no value to ${count(names.length, 'name')}: ${namesOf(names)}.`,
);
