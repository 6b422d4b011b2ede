import { CONTINUED, MACRO_START, SUBSTITUTION_END } from '../macro/outline.js';
import { endOfLine, matchAt } from '../source/source-file.js';

export interface Directive {
  /** In lower case, without `@#`. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** Text that the statement reader can take unexpanded. Every offset is the original's. */
export interface MaskedText {
  readonly kind: 'masked';
  readonly original: string;
  /** Line ends are `\n`, directives are comments, and each `@{...}` is part of a name. */
  readonly text: string;
  readonly directives: readonly Directive[];
}

export interface Obstacle {
  readonly kind: 'unclosed-comment' | 'unclosed-interpolation' | 'meaning-at-risk';
  readonly offset: number;
}

/** The sign in `1e-@{n}` or `@{x}e-3` belongs to the number. */
const EXPONENT_SIGN = /(?<=[\d.}][ed])[-+](?=@\{)|(?<=\}\d*[ed])[-+](?=\d)/gi;

export function mask(original: string): MaskedText | Obstacle {
  const text = original.replaceAll('\r\n', ' \n').replaceAll('\r', '\n');
  const plain = text.replace(EXPONENT_SIGN, '_');
  const directives: Directive[] = [];
  let masked = '';
  for (let match; (match = matchAt(MACRO_START, text, masked.length));) {
    const start = match.index + match[0].indexOf('@');
    masked += plain.slice(masked.length, start);
    if (match[0] === '@{') {
      const body = matchAt(SUBSTITUTION_END, text, start + match[0].length);
      if (!body) return { kind: 'unclosed-interpolation', offset: start };
      masked += '_'.repeat(match[0].length + body[0].length);
    } else {
      const end = endOfDirective(text, start);
      directives.push({ name: match[1].toLowerCase(), start, end });
      masked += text.slice(start, end).replace(/[^ \t\n]/g, '%');
    }
  }
  return { kind: 'masked', original, text: masked + plain.slice(masked.length), directives };
}

function endOfDirective(text: string, start: number): number {
  let [line, end] = [start, endOfLine(text, start)];
  while (end < text.length && CONTINUED.test(text.slice(line, end)))
    [line, end] = [end + 1, endOfLine(text, end + 1)];
  return end;
}
