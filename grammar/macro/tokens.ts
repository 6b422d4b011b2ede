import { createToken, Lexer, type TokenType } from 'chevrotain';
import type { Expected } from '../syntax/index.js';

export type MacroTokens = ReturnType<typeof createMacroTokens>;

/** The tokens of macro expressions, in the order that the lexer tries them. */
export function createMacroTokens() {
  const token = (name: string, pattern: RegExp | string, label?: Expected, ...categories: TokenType[]) =>
    createToken({ name, pattern, label, categories });
  const Infix = token('Infix', Lexer.NA);
  const Prefix = token('Prefix', Lexer.NA);
  return {
    Infix,
    Prefix,
    Blank: createToken({
      name: 'Blank',
      pattern: /[ \t\n\f\v\u00A0]+|\\\\|\/\/[^\n]*/,
      group: Lexer.SKIPPED,
    }),
    Cast: token('Cast', /\([ \t]*(?:bool|real|string|tuple|array)[ \t]*\)/i, undefined, Prefix),
    Numeral: token('Numeral', /(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|(?:inf|nan)\b/i),
    Truth: token('Truth', /(?:true|false)\b/i),
    In: token('In', /in\b/i, 'in', Infix),
    For: token('For', /for\b/i),
    When: token('When', /when\b/i),
    Defined: token('Defined', /defined\b/i),
    Name: token('Name', /[A-Za-z_]\w*/, 'name'),
    Text: token('Text', /"[^"]*"/),
    Operator: token('Operator', /&&|\|\||[=!<>]=|[<>*/|&:]/, undefined, Infix),
    Sign: token('Sign', /[-+]/, undefined, Infix, Prefix),
    Not: token('Not', '!', undefined, Prefix),
    Power: token('Power', '^'),
    Equals: token('Equals', '=', '='),
    Comma: token('Comma', ',', ','),
    Open: token('Open', '(', '('),
    Close: token('Close', ')', ')'),
    OpenSquare: token('OpenSquare', '['),
    CloseSquare: token('CloseSquare', ']', ']'),
    Stray: token('Stray', /[\0-\uFFFF]/),
  };
}
