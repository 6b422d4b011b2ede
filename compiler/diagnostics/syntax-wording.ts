import type { Expected, MacroFault, MacroLimit, MacroType } from '../../grammar/index.js';
import type { Wording } from './diagnostic.js';
import { closest, count, listOf, quote } from './wording.js';

const LONGEST_QUOTATION = 40;

const EXPECTED: Readonly<Record<Expected, string>> = {
  expression: 'a number, a name or a bracket',
  name: 'a name',
  number: 'a number',
  integer: 'a whole number',
  option: 'the name of an option',
  'option-value': 'a value',
  'quoted-text': 'text in quotes',
  'shock-entry': "'var' or 'corr'",
  'shock-detail': "'stderr' or 'periods' for the shock just named",
  'shock-periods': "'periods' before the values",
  'shock-values': "'values' for these periods",
  'shock-value': 'a number or an expression in brackets',
  operator: 'an operator',
  'end-of-statement': "';'",
  'end-of-directive': 'the end of the macro expression',
  in: "'in'",
  '=': "'='",
  ',': "','",
  '(': "'('",
  ')': "')'",
  ']': "']'",
};

const SHOCK_HINT = "Write 'var e; stderr 0.01;', 'var e = 0.0001;' or 'var e; periods 1:4; values 0.1;'.";

const HINTS: Readonly<Partial<Record<Expected, string>>> = {
  operator: "Write products with '*', and check that no comma or semicolon is missing here.",
  'shock-entry': SHOCK_HINT,
  'shock-detail': SHOCK_HINT,
  'shock-periods': SHOCK_HINT,
  'shock-values': SHOCK_HINT,
  'shock-value': "Put each value that is not a plain number in brackets, as in 'values 0.1 (2*size);'.",
};

const LIMITS: Readonly<Record<MacroLimit, (limit: string) => string>> = {
  output: (limit) => `The macros expand to more than ${limit} characters.`,
  elements: (limit) => `This macro value has more than ${limit} elements.`,
  steps: (limit) => `The macros take more than ${limit} steps to expand.`,
  recursion: (limit) => `This macro expression calls or nests more than ${limit} levels deep.`,
  nesting: (limit) => `The macros nest more than ${limit} levels deep.`,
  includes: (limit) => `Files include one another more than ${limit} levels deep.`,
};

export function cite(text: string): string {
  const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
  return /^['"]/.test(shown) ? shown : quote(shown);
}

function expectation(expected: Expected, found?: string, after?: string): string {
  const place = after === undefined ? '' : ` after ${cite(after)}`;
  return `Expected ${EXPECTED[expected]}${place}, but ${found ? `found ${cite(found)}` : 'nothing follows'}.`;
}

function aValueOf(type: MacroType): string {
  return { boolean: 'a boolean', real: 'a number', string: 'a string', tuple: 'a tuple', array: 'an array' }[
    type
  ];
}

function unknown(message: string, name: string, known: readonly string[], hint: string): Wording {
  const near = closest(name, known);
  return { message, hint: near ? `Did you mean ${quote(near)}?` : hint };
}

export function wordMacroFault(fault: MacroFault): Wording {
  switch (fault.kind) {
    case 'unexpected':
      return {
        message: expectation(fault.expected, fault.found),
        hint: 'A directive takes no semicolon, its strings take double quotes, and its comments start with //.',
      };
    case 'unknown-directive':
      return unknown(
        `There is no directive '@#${fault.name}'.`,
        fault.name,
        fault.known,
        `The directives are ${fault.known.join(', ')}.`,
      );
    case 'unclosed':
      return { message: `This ${quote(fault.opener)} is never closed.`, hint: `Add ${quote(fault.closer)}.` };
    case 'unopened':
      return {
        message: `This ${quote(fault.directive)} belongs to no ${quote(fault.opener)}.`,
        hint: 'Remove it, or check the directives above it.',
      };
    case 'unknown-variable':
      return unknown(
        `The macro variable ${quote(fault.name)} is not defined.`,
        fault.name,
        fault.known,
        `Define it above with '@#define ${fault.name} = ...', or pass -D ${fault.name}=VALUE.`,
      );
    case 'unknown-function':
      return unknown(
        `The macro function ${quote(fault.name)} is not defined.`,
        fault.name,
        fault.known,
        `Define it above with '@#define ${fault.name}(x) = ...'.`,
      );
    case 'operands':
      return `${quote(fault.operator)} does not apply to ${listOf(fault.types.map(aValueOf))}.`;
    case 'type':
      return `Expected ${aValueOf(fault.wanted)}, but this gives ${aValueOf(fault.found)}.`;
    case 'arity':
      return `${quote(fault.name)} takes ${listOf(fault.wanted, 'or')} argument${fault.wanted.at(-1) === 1 ? '' : 's'}, not ${fault.found}.`;
    case 'index':
      return {
        message: `There is no element ${fault.index} among ${count(fault.length, 'element')}.`,
        hint: 'Indices are whole numbers that count from 1.',
      };
    case 'cast':
      return `${cite(fault.value)} cannot be turned into ${aValueOf(fault.to)}.`;
    case 'unpack':
      return `The loop names ${count(fault.names, 'variable')}, but ${cite(fault.value)} is not a tuple of that length.`;
    case 'zero-step':
      return 'The step of this range is zero.';
    case 'raised':
      return {
        message: fault.message,
        hint: "The file stops itself here with '@#error': check its macro settings.",
      };
  }
}

export function wordMismatch(expected: Expected, found?: string, after?: string): Wording {
  return {
    message: expectation(expected, found, after),
    hint: hintForFound(expected, found, after) ?? HINTS[expected],
  };
}

/** Habits from other languages, and slips that show only later in the text. */
function hintForFound(expected: Expected, found?: string, after?: string): string | undefined {
  if (found === '=' && expected === 'end-of-statement')
    return "One '=' is allowed here at most: is a semicolon missing before it?";
  if (found === '*' && after === '*') return "Write powers with '^'.";
  if (found === '.')
    return "Leave out MATLAB's dots: operators need none, and a statement runs on until its semicolon.";
  if (found === '@') return 'A macro directive must be the first thing on its line.';
  return found === '{' || found === '[' ? 'Expressions take round brackets only.' : undefined;
}

export function wordMacroLimit(what: MacroLimit, limit: number): string {
  return LIMITS[what](String(limit).replace(/\B(?=(\d{3})+$)/g, ','));
}
