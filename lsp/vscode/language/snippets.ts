// Snippets for the statements that Saddlepath runs and for each kind of view, from the grammar's tables.
import {
  isBlock,
  type OptionSpec,
  STATEMENTS,
  type StatementSpec,
  VIEWS,
  type ViewSpec,
} from '../../../grammar/index.js';

export interface Snippet {
  readonly prefix: string;
  readonly body: string;
  readonly description: string;
}

type Entry = [title: string, snippet: Snippet];

export function modelSnippets(): Record<string, Snippet> {
  const running = STATEMENTS.filter(({ support, form }) => support === 'run' && form !== 'method');
  return Object.fromEntries([...running.flatMap(statementSnippets), ...VIEWS.map(viewSnippet)]);
}

export function viewsSnippets(): Record<string, Snippet> {
  const blocks = STATEMENTS.filter(({ form }) => form === 'views');
  return Object.fromEntries([...blocks.flatMap(statementSnippets), ...VIEWS.map(viewSnippet)]);
}

/** The bare statement, and one that offers a choice of its options. */
function statementSnippets(spec: StatementSpec): Entry[] {
  const { keyword, doc } = spec;
  const entry = (title: string, head: string): Entry => [
    title,
    { prefix: keyword, body: head + restOf(spec), description: doc },
  ];
  const options = spec.options.filter(({ treatment }) => treatment === 'honoured');
  if (options.length === 0 || spec.form === 'setting') return [entry(keyword, keyword)];
  return [
    entry(keyword, keyword),
    entry(`${keyword} with options`, `${keyword}(\${1|${options.map(optionText).join(',')}|}$2)`),
  ];
}

function optionText({ name, type }: OptionSpec): string {
  return type === 'flag' || type === 'boolean' ? name : `${name} = `;
}

function restOf(spec: StatementSpec): string {
  if (isBlock(spec)) return ';\n\t$0\nend;';
  if (spec.form === 'setting') return ' $0;';
  return spec.form === 'declaration' ? ' ${3:names};' : spec.form === 'list' ? '$3;' : ';';
}

/** The view's example, with its name, its periods and its value as the places to fill. */
function viewSnippet({ keyword, example, doc }: ViewSpec): Entry {
  let stop = 0;
  const places = /(?<=^\w+ )\w+|(?<=[<>] )\S+|(?<= in )\S+|(?<== )[^;]+/g;
  const body = example.replace(places, (text) => `\${${++stop}:${text}}`);
  return [`${keyword} view`, { prefix: keyword, body, description: doc }];
}
