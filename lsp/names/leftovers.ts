import type { Files } from '../files/files.js';
import type { Model } from '../project/model.js';
import { Source } from '../text/source.js';
import type { Token } from '../text/tokens.js';
import type { Occurrence } from './occurrences.js';

/** Tags whose text is for readers only. */
const LABELS = ['long_name', 'units', 'name'];

/**
 * Where a name may be meant but cannot safely be changed: MATLAB's fields such as `oo_.irfs.y_e`, quoted text,
 * macro strings, and the MATLAB files that go with the model.
 */
export function leftovers(
  files: Files,
  model: Model,
  name: string,
  renamed: readonly Occurrence[],
): { source: Source; start: number }[] {
  const isRenamed = (source: Source, { start, end }: Token) =>
    renamed.some((other) => other.source.file === source.file && other.start >= start && other.end <= end);
  const isDeclared = (part: string) => model.program.symbols.get(part) !== undefined;
  const mentions = ({ kind, text }: Token) =>
    (kind === 'word' || kind === 'text') &&
    text.split(/\W+/).some((word) => word === name || isResponse(word, name, isDeclared));
  const inModel = model.sources.flatMap((source) => {
    const doubtful = source.code.filter(
      (token, index) =>
        token.role === 'matlab' || (token.kind === 'text' && !LABELS.includes(source.code[index - 2]?.text)),
    );
    return [...doubtful, ...source.macros.filter(({ kind }) => kind === 'text')]
      .filter((token) => mentions(token) && !isRenamed(source, token))
      .map(({ start }) => ({ source, start }));
  });
  const inScripts = scriptsOf(files, model).flatMap((source) =>
    source.code
      .filter(mentions)
      .slice(0, 1)
      .map(({ start }) => ({ source, start })),
  );
  return [...inModel, ...inScripts];
}

/** Dynare names an impulse response `VARIABLE_SHOCK`. */
function isResponse(word: string, name: string, isDeclared: (part: string) => boolean): boolean {
  return (
    (word.startsWith(`${name}_`) && isDeclared(word.slice(name.length + 1))) ||
    (word.endsWith(`_${name}`) && isDeclared(word.slice(0, -name.length - 1)))
  );
}

/** The steady-state file, and the scripts that MATLAB lines call. */
function scriptsOf(files: Files, model: Model): Source[] {
  const called = model.sources.flatMap(({ sentences }) =>
    sentences.flatMap(({ kind, tokens: [first] }) =>
      kind === 'matlab' && first.kind === 'word' ? first.text : [],
    ),
  );
  const names = new Set([`${files.disk.path.parse(model.file).name}_steadystate`, ...called]);
  return [...names].flatMap((name) => {
    const file = files.find(`${name}.m`, model.file);
    return file === undefined ? [] : new Source(file, files.text(file) ?? '');
  });
}
