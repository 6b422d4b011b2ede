import { createToken, Lexer, type TokenType } from 'chevrotain';
import type { MatlabKeyword } from './syntax.js';

const WORDS = 'if elseif else for while switch case otherwise try catch function end break continue return';
const OCTAVE_ENDS = 'endif endfor endparfor endwhile endswitch endfunction end_try_catch';

export function keywordOf(word: string): MatlabKeyword | undefined {
  if (word === 'parfor') return 'for';
  if (!/^[a-z_]+$/.test(word)) return undefined;
  if (` ${WORDS} `.includes(` ${word} `)) return word as MatlabKeyword;
  return ` ${OCTAVE_ENDS} `.includes(` ${word} `) ? 'end' : undefined;
}

function kind(name: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, pattern: Lexer.NA, categories });
}

/** What the parser tells apart. The lexer's own tokens, which depend on context, belong to these. */
export function createKinds() {
  const Infix = kind('Infix');
  const Prefix = kind('Prefix');
  return {
    Infix,
    Prefix,
    Sign: kind('Sign', Infix, Prefix),
    Colon: kind('Colon', Infix),
    Power: kind('Power'),
    Transpose: kind('Transpose'),
    Assign: kind('Assign'),
    Numeral: kind('Numeral'),
    Date: kind('Date'),
    NumberBlock: kind('NumberBlock'),
    Text: kind('Text'),
    Name: kind('Name'),
    Field: kind('Field'),
    Dot: kind('Dot'),
    At: kind('At'),
    Keyword: kind('Keyword'),
    /** `end` inside brackets. */
    Last: kind('Last'),
    Command: kind('Command'),
    /** A comma inside brackets, or the space that stands for one. */
    Comma: kind('Comma'),
    RowEnd: kind('RowEnd'),
    StatementEnd: kind('StatementEnd'),
    OpenRound: kind('OpenRound'),
    CloseRound: kind('CloseRound'),
    OpenSquare: kind('OpenSquare'),
    CloseSquare: kind('CloseSquare'),
    OpenCurly: kind('OpenCurly'),
    CloseCurly: kind('CloseCurly'),
    Stray: kind('Stray'),
  };
}

export type Kinds = ReturnType<typeof createKinds>;
