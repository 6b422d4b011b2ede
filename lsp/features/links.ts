import type { DocumentLink } from 'vscode-languageserver';
import { DATA_EXTENSIONS } from '../../compiler/index.js';
import type { Document } from '../workbench.js';
import { Nesting } from '../text/roles.js';
import type { Sentence } from '../text/sentences.js';
import type { Stretch } from '../text/source.js';
import { contentOf } from '../text/tokens.js';

/** Whether the value that comes next is the name of a file. */
export function namesFile({ option, optionsOf, brackets }: Nesting): boolean {
  const isPositional = brackets.length === 2 && brackets[1].item.length === 0;
  return /file(name)?$/.test((isPositional ? optionsOf?.positional : option?.name) ?? '');
}

export function links({ workbench: { files }, model, source }: Document): DocumentLink[] {
  const link = (at: Stretch, file: string | undefined) =>
    file === undefined ? [] : [{ range: source.rangeOf(at), target: files.uriOf(file) }];
  const included = source.includes.flatMap(({ name, token }) =>
    link(
      { start: token.start + 1, end: token.start + 1 + name.length },
      model.locateInclude(name, source.file),
    ),
  );
  const data = source.sentences.flatMap((sentence) =>
    fileValues(sentence, source.text).flatMap((at) => {
      const name = source.text.slice(at.start, at.end);
      const from = sentence.kind === 'head' ? model.file : source.file;
      return link(
        at,
        ['', ...DATA_EXTENSIONS].flatMap((extension) => files.find(name + extension, from) ?? []).at(0),
      );
    }),
  );
  return [...included, ...data];
}

/** A file's name is quoted, or else runs to the next comma or bracket. */
function fileValues(sentence: Sentence, text: string): Stretch[] {
  const nesting = new Nesting(sentence);
  return sentence.tokens.flatMap((token) => {
    const { start, kind } = token;
    const isValue = namesFile(nesting) && (kind === 'text' || nesting.previous?.text === '=');
    nesting.pass(token);
    if (!isValue) return [];
    if (kind === 'text') return [{ start: start + 1, end: start + 1 + contentOf(token).length }];
    return [{ start, end: start + text.slice(start).search(/[\s,);]|$/) }];
  });
}
