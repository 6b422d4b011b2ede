import {
  type MatlabLine,
  type MatlabStatement,
  parseMatlab,
  type Span,
  type Statement,
} from '../../grammar/index.js';

/** A file's statements, with MATLAB's `if`, `for` and the like nested around what stands between their lines. */
export type Item =
  | { readonly kind: 'dynare'; readonly statement: Exclude<Statement, MatlabLine> }
  | { readonly kind: 'matlab'; readonly statement: MatlabStatement }
  | Block;

export interface Block {
  readonly kind: 'block';
  /** `if` and each `elseif` and `else`, for example. */
  readonly branches: Branch[];
}

export interface Branch {
  readonly header: MatlabStatement;
  readonly body: Item[];
}

const OPENERS = new Set(['if', 'for', 'while', 'switch', 'try', 'function']);
const DIVIDERS = new Set(['elseif', 'else', 'case', 'otherwise', 'catch']);

export function keywordOf(statement: MatlabStatement): string {
  return statement.kind === 'unparsed' ? (statement.keyword ?? statement.kind) : statement.kind;
}

export function nestStatements(statements: readonly Statement[]): Item[] {
  return nest(
    consecutiveLines(statements).flatMap((statement): Item[] =>
      statement.kind === 'matlab'
        ? readLines(statement.text, statement.span)
        : [{ kind: 'dynare', statement }],
    ),
  );
}

export function nestScript(text: string, origin: Span): Item[] {
  return nest(readLines(text, origin));
}

function readLines(text: string, origin: Span): Item[] {
  return parseMatlab(text, origin).map((statement) => ({ kind: 'matlab', statement }));
}

function nest(flat: readonly Item[]): Item[] {
  const top: Item[] = [];
  const open: Block[] = [];
  for (const item of flat) {
    const block = open.at(-1);
    const body = block?.branches.at(-1)?.body ?? top;
    const keyword = item.kind === 'matlab' ? keywordOf(item.statement) : '';
    if (item.kind === 'matlab' && OPENERS.has(keyword)) {
      open.push({ kind: 'block', branches: [{ header: item.statement, body: [] }] });
      body.push(open[open.length - 1]);
    } else if (item.kind === 'matlab' && block && DIVIDERS.has(keyword)) {
      block.branches.push({ header: item.statement, body: [] });
    } else if (block && keyword === 'end') open.pop();
    else body.push(item);
  }
  return top;
}

/** Joins neighbouring MATLAB lines, since a matrix may run over several, keeping each at its line and column. */
function consecutiveLines(statements: readonly Statement[]): Statement[] {
  const joined: Statement[] = [];
  for (const statement of statements) {
    const last = joined.at(-1);
    if (statement.kind !== 'matlab' || last?.kind !== 'matlab' || !follows(statement.span, last.span)) {
      joined.push(statement);
      continue;
    }
    const { line, column, endLine, endColumn } = statement.span;
    const gap = '\n'.repeat(line - last.span.endLine) + ' '.repeat(column - 1);
    joined[joined.length - 1] = {
      ...last,
      text: last.text + gap + statement.text,
      span: { ...last.span, endLine, endColumn },
    };
  }
  return joined;
}

function follows(next: Span, last: Span): boolean {
  return next.file === last.file && next.line > last.endLine;
}

/** Every item in the tree that is not itself a block. */
export function* simpleItems(items: readonly Item[]): Generator<Exclude<Item, Block>> {
  const pending = [...items].reverse();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item.kind !== 'block') yield item;
    else pending.push(...item.branches.flatMap(({ body }) => body).reverse());
  }
}
