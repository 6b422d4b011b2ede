// Dynare's command-line options, where the file gives them itself: `// --+ options: -Dn=3, nolog +--`.
import { type Diagnostic, topOf } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';

const OPTIONS = /^\s*\/\/.*?--\+\s*options:(.*?)\+--/;
/** Commas and spaces part the options, except inside quotes and brackets. */
const WORD = /(?:"[^"]*"|\[[^\]]*\]|[^\s,])+/g;
const DEFINITION = /^-D(\w+)(?:=(.*))?$/;
const CHANGES_EQUATIONS = /^(?:ex|in)clude_eqs\b/;

export interface FirstLine {
  readonly defines: ReadonlyMap<string, string>;
  readonly refusals: readonly Diagnostic[];
}

export function readFirstLine(text: string, file: string): FirstLine {
  const words = OPTIONS.exec(text)?.[1].match(WORD) ?? [];
  const definitions = words.map((word) => DEFINITION.exec(word)).filter((found) => found !== null);
  const refused = words.flatMap((word) => CHANGES_EQUATIONS.exec(word) ?? []);
  return {
    defines: new Map(definitions.map(([, name, value = '']) => [name, value])),
    refusals: refused.map((name) =>
      unsupported(topOf(file), `the option ${name}`, 'Use model_remove to leave equations out.'),
    ),
  };
}
