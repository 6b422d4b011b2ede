import { LSPErrorCodes, ResponseError, TextEdit } from 'vscode-languageserver';
import { format, type FormatRefusal } from '../../grammar/index.js';
import type { Source } from '../text/source.js';

const REASONS: Record<FormatRefusal['reason'], string> = {
  'unclosed-comment': 'a comment is not closed',
  'unclosed-interpolation': 'an @{ is not closed',
  'meaning-at-risk': 'a new layout might change its meaning',
};

/** The layout is that of `saddlepath format` whatever the editor's tab size, so that the two never undo each other. */
export function formatting(source: Source): TextEdit[] {
  const { text } = source;
  const result = format(text);
  if (result.kind === 'refused') {
    const message = `The file was left as it is: at line ${result.line}, ${REASONS[result.reason]}.`;
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  }
  return (
    blankEdits(source, result.text) ?? [
      TextEdit.replace(source.rangeOf({ start: 0, end: text.length }), result.text),
    ]
  );
}

/** Where only the blanks differ, editing just those keeps the cursor and the diagnostics in their places. */
function blankEdits(source: Source, formatted: string): TextEdit[] | undefined {
  const piece = /(\s*)(\S|$)/gu;
  const [before, after] = [source.text, formatted].map((text) => [...`${text}\0`.matchAll(piece)]);
  if (before.length !== after.length || before.some((match, i) => match[2] !== after[i][2])) return undefined;
  return before.flatMap(({ index: start, 1: blanks }, i) =>
    blanks === after[i][1]
      ? []
      : [TextEdit.replace(source.rangeOf({ start, end: start + blanks.length }), after[i][1])],
  );
}
