import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import { partsOf } from '../text/parts.js';
import { directiveOf } from '../text/roles.js';
import type { Source } from '../text/source.js';

/** A closing `end;` or `@#endif` stays in view. */
export function folding(source: Source): FoldingRange[] {
  const lineOf = (offset: number) => source.positionAt(offset).line;
  const statements = partsOf(source).map(({ start, end, hasEnd }) => ({
    startLine: lineOf(start),
    endLine: lineOf(end) - Number(hasEnd),
  }));
  return [...statements, ...macroBranches(source), ...comments(source)]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}

function macroBranches(source: Source): FoldingRange[] {
  const open: number[] = [];
  return source.macros.flatMap((token) => {
    const name = token.kind === 'directive' ? directiveOf(token) : '';
    const { line } = source.positionAt(token.start);
    const startLine = /^(else|end)/.test(name) ? open.pop() : undefined;
    if (/^(if|else|for)/.test(name)) open.push(line);
    return startLine === undefined ? [] : [{ startLine, endLine: line - 1, kind: FoldingRangeKind.Region }];
  });
}

/** Comments on lines of their own, joined where they follow one another. */
function comments(source: Source): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  for (const comment of source.comments.filter(({ isFirst }) => isFirst)) {
    const { start, end } = source.rangeOf(comment);
    const last = ranges.at(-1);
    if (last?.endLine === start.line - 1) last.endLine = end.line;
    else ranges.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
  }
  return ranges;
}
