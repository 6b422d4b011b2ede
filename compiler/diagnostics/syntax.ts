import type { SyntaxProblem } from '../../grammar/index.js';
import { defineProblem, type Diagnostic } from './diagnostic.js';
import { cite, wordMacroFault, wordMacroLimit, wordMismatch } from './syntax-wording.js';
import { listOf, quote } from './wording.js';

export const missingSemicolon = defineProblem(
  {
    code: 'missing-semicolon',
    severity: 'error',
    cause: 'A statement or an equation does not end with a semicolon.',
    hint: "Add ';' here.",
  },
  (after: string) => `A semicolon is missing after ${cite(after)}.`,
);

export const missingEnd = defineProblem(
  {
    code: 'missing-end',
    severity: 'error',
    cause: 'A block is never closed.',
    hint: "Add 'end;' after the block's last line.",
  },
  (keyword: string, before?: string) =>
    `The ${quote(keyword)} block has no 'end;' before ${before ? quote(before) : 'the file ends'}.`,
);

export const unbalancedBracket = defineProblem(
  {
    code: 'unbalanced-bracket',
    severity: 'error',
    cause: 'A bracket has no partner.',
    hint: 'Add the matching bracket, or remove this one.',
  },
  (bracket: string) =>
    `This ${quote(bracket)} ${'(['.includes(bracket) ? 'is never closed' : 'closes nothing'}.`,
);

export const syntaxError = defineProblem(
  {
    code: 'syntax-error',
    severity: 'error',
    cause: 'The text does not follow the grammar of the language.',
    hint: 'Look for something missing or left over here or just before.',
  },
  wordMismatch,
);

export const notAnAssignment = defineProblem(
  {
    code: 'not-an-assignment',
    severity: 'error',
    cause: "Outside a block, a statement starts with a declared name that '=' does not follow.",
    hint: "Write 'name = value;'. If this is an equation or a starting value, move it inside its block.",
  },
  (name: string) => `Outside a block, ${quote(name)} can only be followed by '=' and a value.`,
);

export const ambiguousPower = defineProblem(
  {
    code: 'ambiguous-power',
    severity: 'error',
    cause: 'A power is raised to a power without brackets, which Dynare refuses too.',
    hint: 'Write (a^b)^c or a^(b^c).',
  },
  () => 'A power of a power needs brackets, since it can be read in two ways.',
);

export const reservedName = defineProblem(
  {
    code: 'reserved-name',
    severity: 'error',
    cause: "A declaration uses 'inf', 'nan', 'end' or a name with a dot.",
    hint: 'Choose another name.',
  },
  (name: string) =>
    `${quote(name)} cannot be declared, since ${name.includes('.') ? 'it has a dot' : 'the word has a meaning of its own'}.`,
);

export const invalidCharacter = defineProblem(
  {
    code: 'invalid-character',
    severity: 'error',
    cause:
      'Code holds a character that belongs only in comments and quoted text, often pasted from a document.',
    hint: 'Names take the letters A to Z, digits and underscores; operators and quotes are the plain keyboard ones.',
  },
  (character: string, replacement?: string) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    const shown = character === '~=' ? quote(character) : `${quote(character)} (U+${code})`;
    return {
      message: `${shown} cannot be used in code.`,
      hint: replacement && `Type ${replacement} in its place.`,
    };
  },
);

export const unterminatedComment = defineProblem(
  {
    code: 'unterminated-comment',
    severity: 'error',
    cause: "A comment opened with '/*' runs to the end of the file.",
    hint: "Add '*/' where the comment ends.",
  },
  () => 'This comment is never closed.',
);

export const unterminatedText = defineProblem(
  {
    code: 'unterminated-text',
    severity: 'error',
    cause: 'Quoted text or a TeX name lacks its closing mark.',
    hint: 'Close it with the same mark that opens it.',
  },
  (mark: string) => `This ${mark === '$' ? 'TeX name' : 'quoted text'} has no closing ${mark}.`,
);

export const misspeltKeyword = defineProblem(
  {
    code: 'misspelt-keyword',
    severity: 'error',
    cause: 'A statement starts with a word that is nearly a keyword.',
    hint: "Correct the spelling. If it really is MATLAB code, put it in a 'verbatim' block.",
  },
  (word: string, keyword: string) => `${quote(word)} is not a statement. Did you mean ${quote(keyword)}?`,
);

export const nestedTooDeeply = defineProblem(
  {
    code: 'nested-too-deeply',
    severity: 'error',
    cause: 'Brackets or signs nest beyond the limit.',
    hint: "Name the inner parts with '#' definitions.",
  },
  (limit: number) => `This expression nests more than ${limit} levels deep.`,
);

export const macroError = defineProblem(
  {
    code: 'macro-error',
    severity: 'error',
    cause: "A macro directive or '@{...}' cannot be read or evaluated, or the file raises '@#error'.",
    hint: 'Check the values involved; @#echomacrovars prints them.',
  },
  wordMacroFault,
);

export const macroLimit = defineProblem(
  {
    code: 'macro-limit',
    severity: 'error',
    cause: 'Macro expansion exceeds a limit on size, work or depth.',
    hint: 'Look for a range that is too long, or a function that calls itself without end.',
  },
  wordMacroLimit,
);

export const includeNotFound = defineProblem(
  {
    code: 'include-not-found',
    severity: 'error',
    cause: "The file that '@#include' names cannot be read.",
    hint: "Check its name, or add its folder with '@#includepath'.",
  },
  (path: string, searchPaths: readonly string[]) =>
    `Cannot find ${quote(path)}${searchPaths.length > 0 ? `, here or in ${listOf(searchPaths.map(quote), 'or')}` : ''}.`,
);

export const includeCycle = defineProblem(
  {
    code: 'include-cycle',
    severity: 'error',
    cause: 'A file includes itself, directly or through others.',
    hint: "Remove one of these '@#include' lines.",
  },
  (files: readonly string[]) => `${quote(files[0])} includes itself: ${files.join(' -> ')}.`,
);

export function describeSyntaxProblem(problem: SyntaxProblem): Diagnostic {
  return { ...describe(problem), ...(problem.fix && { fix: problem.fix }) };
}

function describe(problem: SyntaxProblem): Diagnostic {
  const { span } = problem;
  switch (problem.kind) {
    case 'missing-semicolon':
      return missingSemicolon(span, problem.after);
    case 'missing-end':
      return missingEnd(span, problem.keyword, problem.before);
    case 'unbalanced-bracket':
      return unbalancedBracket(span, problem.bracket);
    case 'unexpected':
      return syntaxError(span, problem.expected, problem.found, problem.after);
    case 'not-an-assignment':
      return notAnAssignment(span, problem.name);
    case 'chained-power':
      return ambiguousPower(span);
    case 'reserved-name':
      return reservedName(span, problem.name);
    case 'invalid-character':
      return invalidCharacter(span, problem.character, problem.replacement);
    case 'unterminated-comment':
      return unterminatedComment(span);
    case 'unterminated-text':
      return unterminatedText(span, problem.quote);
    case 'misspelt-keyword':
      return misspeltKeyword(span, problem.word, problem.keyword);
    case 'too-deep':
      return nestedTooDeeply(span, problem.limit);
    case 'macro':
      return macroError(span, problem.fault);
    case 'macro-limit':
      return macroLimit(span, problem.what, problem.limit);
    case 'include-not-found':
      return includeNotFound(span, problem.path, problem.searchPaths);
    case 'include-cycle':
      return includeCycle(span, problem.files);
  }
}
