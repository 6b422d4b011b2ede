import { createToken, Lexer, tokenMatcher, type IToken, type TokenType } from 'chevrotain';
import { numberBlockAt } from './number-block.js';
import { keywordOf, type Kinds } from './tokens.js';

const NAME = /[A-Za-z_]\w*/y;
const SPACE = /[ \t\f\v\u00a0\ufeff]+/y;
/** A continuation also takes the comment lines that follow it. */
const CONTINUATION = /\.\.\.[^\r\n]*(?:\r\n?|\n)?(?:[ \t]*%(?!\{)[^\r\n]*(?:\r\n?|\n))*/y;
const LINE_COMMENT = /(?:[%#]|\/\/)[^\r\n]*/y;
const SINGLE_QUOTED = /'[^'\r\n]*(?:''[^'\r\n]*)*'/y;
/** After a space in a matrix: `[1 -2]` has two elements, `[1 - 2]` and `[1 ~= 2]` one. */
const ELEMENT_START = /[\w'"([{@]|\.\d|[-+](?![\s=]|\.\.\.)|[~!](?!=)/y;
/** A word, a space, and then something that does not carry on an expression. */
const COMMAND =
  /[A-Za-z]\w*[ \t]+(?=[\w'"]|(?!\.\.\.|\/\/|\+\+|--[;\s])[-+*/\\.~:]+[\w'"])(?:'[^'\r\n]*'|"[^"\r\n]*"|\.\.\.[^\r\n]*\r?\n|(?![ \t]\/\/)[^,;%#\r\n])+/y;

const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_'];
const SPACES = [...' \t\f\v\u00a0\ufeff.'];

type Matcher = (text: string, offset: number, previous: IToken | undefined) => string | false | undefined;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

/** Spaces and continuations. */
function blankAt(text: string, offset: number): string {
  let end = offset;
  for (let part; (part = matchAt(SPACE, text, end) ?? matchAt(CONTINUATION, text, end));) end += part.length;
  return text.slice(offset, end);
}

/** `%{` and `%}` each stand alone on a line, and nest. */
function blockCommentAt(text: string, offset: number): string | undefined {
  if (!matchAt(/(?<=^[ \t]*)[%#]\{[ \t]*$/my, text, offset)) return undefined;
  const marks = /^[ \t]*[%#]([{}])[ \t]*$/gm;
  marks.lastIndex = offset + 2;
  for (let depth = 1, mark; (mark = marks.exec(text));) {
    depth += mark[1] === '{' ? 1 : -1;
    if (depth === 0) return text.slice(offset, marks.lastIndex);
  }
  return text.slice(offset);
}

function numberBlockToken({ NumberBlock }: Kinds): TokenType {
  const pattern = (text: string, offset: number) => {
    const { image, ...payload } = (text[offset] === '[' && numberBlockAt(text, offset)) || {};
    return image ? Object.assign<[string], object>([image], { payload }) : null;
  };
  return createToken({
    name: 'Block',
    pattern,
    start_chars_hint: ['['],
    line_breaks: false,
    categories: [NumberBlock],
  });
}

/** What a quote, a space or a line end means depends on the open brackets and on the token before it. */
export function createTokenizer(kinds: Kinds): (text: string) => IToken[] {
  let open: ('matrix' | 'index' | 'parameters')[] = [];
  let parametersEnd = -1;
  const is = (token: IToken | undefined, type: TokenType) => token !== undefined && tokenMatcher(token, type);
  const inMatrix = () => open[open.length - 1] === 'matrix';
  const valueEnds = [kinds.Numeral, kinds.Name, kinds.Field, kinds.Text, kinds.Transpose, kinds.Last];
  valueEnds.push(kinds.Date, kinds.NumberBlock, kinds.CloseRound, kinds.CloseSquare, kinds.CloseCurly);
  const endsValue = (token: IToken | undefined) =>
    token?.startOffset !== parametersEnd && valueEnds.some((type) => is(token, type));
  const startsStatement = (previous: IToken | undefined) =>
    !previous || is(previous, kinds.StatementEnd) || /^(else|try|otherwise)$/.test(previous.image);

  const types: TokenType[] = [];
  const define = (type: TokenType | undefined, starts: string[], pattern: RegExp | Matcher) => {
    const match: Matcher = pattern instanceof RegExp ? (text, at) => matchAt(pattern, text, at) : pattern;
    const exec = (text: string, offset: number, tokens: IToken[]): [string] | null => {
      const image = match(text, offset, tokens[tokens.length - 1]);
      return image ? [image] : null;
    };
    const role = type ? { categories: [type] } : { group: Lexer.SKIPPED };
    const name = `${type?.name ?? 'Skipped'}${types.length}`;
    types.push(createToken({ name, pattern: exec, start_chars_hint: starts, line_breaks: false, ...role }));
  };
  const opening = (type: TokenType, mark: string, role: (previous?: IToken) => (typeof open)[number]) =>
    define(type, [mark], (text, at, previous) => text[at] === mark && open.push(role(previous)) > 0 && mark);
  const closing = (type: TokenType, mark: string) =>
    define(type, [mark], (text, at) => {
      if (text[at] === mark && open.pop() === 'parameters') parametersEnd = at;
      return text[at] === mark && mark;
    });

  define(kinds.Comma, SPACES, (text, at, previous) => {
    const blank = inMatrix() && endsValue(previous) && blankAt(text, at);
    return blank && matchAt(ELEMENT_START, text, at + blank.length) && blank;
  });
  define(undefined, SPACES, blankAt);
  define(undefined, [...'%#'], blockCommentAt);
  define(undefined, [...'%#/'], LINE_COMMENT);
  define(undefined, ['/'], /\/\*[^]*?(?:\*\/|$)/y);
  define(kinds.Date, [...'0123456789'], /\d+(?:[YA]|[SHQM]\d\d?)\b/iy);
  define(
    kinds.Numeral,
    [...'0123456789.'],
    /(?:\d+(?:\.(?![*/\\^']|\.\.)\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?[ij]?/y,
  );
  define(kinds.RowEnd, [...';\r\n'], (text, at) => inMatrix() && matchAt(/[;\r\n]/y, text, at));
  define(kinds.Comma, [','], (text, at) => open.length > 0 && text[at] === ',' && ',');
  define(kinds.StatementEnd, [...',;\r\n'], (text, at) => {
    const mark = matchAt(open.length > 0 ? /[\r\n]/y : /[,;\r\n]/y, text, at);
    // A parenthesis left open spoils only its own line.
    if (mark) open = [];
    return mark;
  });
  define(kinds.Last, ['e'], (text, at) => open.length > 0 && matchAt(/end\b/y, text, at));
  define(kinds.Keyword, LETTERS, (text, at) => {
    const word = open.length === 0 && matchAt(NAME, text, at);
    return word && keywordOf(word) && word;
  });
  define(kinds.Command, LETTERS, (text, at, previous) => {
    return open.length === 0 && startsStatement(previous) && matchAt(COMMAND, text, at);
  });
  define(kinds.Name, LETTERS, NAME);
  define(kinds.Field, ['.'], /\.[A-Za-z_]\w*/y);
  define(
    kinds.Transpose,
    [..."'."],
    (text, at, previous) => endsValue(previous) && matchAt(/\.?'/y, text, at),
  );
  define(kinds.Text, ["'"], SINGLE_QUOTED);
  define(kinds.Text, ['"'], /"[^"\r\n]*(?:""[^"\r\n]*)*"/y);
  define(kinds.Assign, [...'=+-*/^'], /[-+*/^]?=(?!=)/y);
  define(kinds.Power, [...'.^*'], /\.?(?:\^|\*\*)/y);
  define(kinds.Sign, [...'+-'], /[-+]/y);
  define(kinds.Infix, [...'.*/\\=~!<>&|'], /\.?[*/\\]|[=~!]=|[<>]=?|&&?|\|\|?/y);
  define(kinds.Prefix, [...'~!'], /[~!]/y);
  define(kinds.Colon, [':'], /:/y);
  define(kinds.Dot, ['.'], /\./y);
  define(kinds.At, ['@'], /@/y);
  opening(kinds.OpenRound, '(', (previous) => (is(previous, kinds.At) ? 'parameters' : 'index'));
  types.push(numberBlockToken(kinds));
  opening(kinds.OpenSquare, '[', () => 'matrix');
  opening(kinds.OpenCurly, '{', (previous) => (endsValue(previous) ? 'index' : 'matrix'));
  closing(kinds.CloseRound, ')');
  closing(kinds.CloseSquare, ']');
  closing(kinds.CloseCurly, '}');
  define(kinds.Stray, [...';\'"'], /[;'"]/y);

  const lexer = new Lexer(types, { positionTracking: 'onlyOffset' });
  return (text) => {
    [open, parametersEnd] = [[], -1];
    const { tokens, errors } = lexer.tokenize(text);
    if (errors.length === 0) return tokens;
    // Characters that MATLAB does not have become tokens that no rule accepts.
    const strays = errors.map(({ offset, length }) => ({
      image: text.slice(offset, offset + length),
      startOffset: offset,
      tokenType: kinds.Stray,
      tokenTypeIdx: kinds.Stray.tokenTypeIdx ?? 0,
    }));
    return [...tokens, ...strays].sort((a, b) => a.startOffset - b.startOffset);
  };
}
