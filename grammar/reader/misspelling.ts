import { distance } from 'fastest-levenshtein';
import { STATEMENTS, type StatementSpec } from '../keywords/index.js';
import { matchAt } from '../source/source-file.js';
import type { Cursor } from './cursor.js';
import { opensOptions } from './statement-start.js';

/** Words of MATLAB, Octave and Dynare that lie close to a keyword. */
const MATLAB_WORDS = [
  'bar',
  'tar',
  'ver',
  'mode',
  'date',
  'dates',
  'dseries',
  'simult',
  'resol',
  'residue',
  'forcst',
  'varm',
  'endfor',
  'eval',
  'interval',
];

/** From this length on, a keyword is still recognisable after two slips. */
const LONG_KEYWORD = 9;

const NAME_LIST = /[ \t]+[A-Za-z_]\w*(?:[\s,]+[A-Za-z_]\w*)*\s*(?:;|\$|\(\s*\w+\s*=|\/\/|%|\/\*)/y;
const NAMES_BELOW = /\s+[A-Za-z_]\w*(?:[\s,]+[A-Za-z_]\w*)*\s*(?:;|\$|\(\s*long_name|\/\/|%)/y;
const BLOCK_END = /\bend\s*;/gi;

/** The statement that the word at the cursor was plainly meant to start. */
export function misspeltStatement(cursor: Cursor, word: string): StatementSpec | undefined {
  const lower = word.toLowerCase();
  if (word.length < 2 || cursor.matlabNames.has(word) || MATLAB_WORDS.includes(lower)) return undefined;
  const after = cursor.offset + word.length;
  if (/[=.]/.test(cursor.text[cursor.afterBlanks(after)] ?? '')) return undefined;
  const near = STATEMENTS.filter((spec) => isSlip(lower, spec.keyword) && hasShape(cursor, after, spec));
  return near.sort((a, b) => distance(lower, a.keyword) - distance(lower, b.keyword)).at(0);
}

function isSlip(word: string, keyword: string): boolean {
  if (word === keyword || Math.abs(word.length - keyword.length) > 2) return false;
  // `steady2` and `stoch_simul_` are what people call their own scripts.
  if (word.startsWith(keyword) && /^[\d_]/.test(word.slice(keyword.length))) return false;
  const edits = distance(word, keyword);
  const sorted = (text: string) => [...text].sort().join('');
  return edits === 1 || (edits === 2 && (keyword.length >= LONG_KEYWORD || sorted(word) === sorted(keyword)));
}

function hasShape(cursor: Cursor, after: number, spec: StatementSpec): boolean {
  const { text } = cursor;
  const next = cursor.afterBlanks(after);
  if (opensOptions(cursor, next, spec)) return true;
  const isBare = text[next] === ';';
  switch (spec.form) {
    case 'declaration':
      return matchAt(spec.keyword === 'var' ? NAME_LIST : NAMES_BELOW, text, after) !== null;
    case 'list':
      return isBare || (matchAt(NAME_LIST, text, after) !== null && cursor.declared.has(cursor.wordAt(next)));
    case 'command':
      return isBare && !spec.sharedWithMatlab;
    case 'opaque-command':
      return (
        spec.keyword.length >= LONG_KEYWORD &&
        (isBare || /^\(\s*\w+\s*=[^=]/.test(text.slice(next, next + 80)))
      );
    case 'setting':
      return /\d/.test(text[next] ?? '');
    case 'function':
    case 'method':
      return false;
    default:
      return isBare && matchAt(BLOCK_END, text, next) !== null;
  }
}
