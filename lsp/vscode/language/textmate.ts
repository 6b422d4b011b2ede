// The TextMate grammars. Every statement, option and view word comes from the grammar's tables.
import { isBlock, STATEMENTS, type StatementSpec, VIEW_SOURCE, VIEWS } from '../../../grammar/index.js';
import { anyOf, keywordsOf } from './patterns.js';
import { EXPRESSION_RULES, include, MACROS, type Rule, scope } from './tokens.js';

const MODEL_SCOPE = 'source.saddlepath';

/** No word is reserved: one is a keyword only where a sentence starts, and only if not used as a variable. */
const SENTENCE_START = String.raw`(?:^|(?<=;)|(?<=\*/))\s*`;
const NOT_A_VARIABLE = String.raw`(?!\s*(?:[-+*^.,{<>=]|/(?![/*])|\(\s*[-+]?\d+\s*\)))`;
const END = String.raw`(?i)${SENTENCE_START}(end)\s*(?:;|$)`;

const word = (words: string) => String.raw`(?i)${SENTENCE_START}(${words})`;
const captured = (name: string) => ({ 1: { name: scope(name) } });

export function modelGrammar() {
  return {
    scopeName: MODEL_SCOPE,
    patterns: [
      ...statements(),
      { match: END, captures: captured('keyword.control') },
      include('comments'),
      include('matlab'),
    ],
    // Macros act everywhere, comments and quoted text included.
    injections: { [`L:${MODEL_SCOPE} - meta.macro`]: { patterns: MACROS } },
    repository: EXPRESSION_RULES,
  };
}

export function viewsGrammar() {
  const scopeName = `${MODEL_SCOPE}.views`;
  return {
    ...modelGrammar(),
    scopeName,
    injections: { [`L:${scopeName} - meta.macro`]: { patterns: MACROS } },
  };
}

/** One rule for each set of statements that are written alike. */
function statements(): Rule[] {
  const groups = new Map<string, StatementSpec[]>();
  for (const spec of STATEMENTS) {
    const key = JSON.stringify([spec.form, spec.semicolonOptional, spec.options.map(({ name }) => name)]);
    groups.set(key, [...(groups.get(key) ?? []), spec]);
  }
  return [...groups.values()].map((specs) => statement(specs[0], anyOf(specs.map(({ keyword }) => keyword))));
}

function statement(spec: StatementSpec, keywords: string): Rule {
  if (spec.form === 'method')
    return { match: String.raw`(?i)(?<=\.)${keywords}(?=\s*\()`, name: scope('keyword.other') };
  const begin = word(keywords) + NOT_A_VARIABLE;
  const head = options(spec, String.raw`\G\s*\(`);
  if (isBlock(spec))
    return {
      begin,
      beginCaptures: captured('keyword.control'),
      end: spec.form === 'verbatim' ? END : `${END}|${nextStatement()}`,
      endCaptures: captured('keyword.control'),
      patterns: [head, ...body(spec)],
    };
  const endsWithLine = spec.form === 'function' || spec.semicolonOptional;
  return {
    begin,
    beginCaptures: captured(spec.form === 'declaration' ? 'storage.type' : 'keyword.control'),
    end: endsWithLine ? ';|$' : `;|(?i)${nextStatement()}`,
    patterns: [head, include(spec.form === 'declaration' ? 'declared' : 'expression')],
  };
}

/** Where a forgotten `;` or `end;` stops spoiling the colours: at a line that can only start a statement. */
function nextStatement(): string {
  const isClear = ({ support, plainWord, form }: StatementSpec) =>
    support === 'run' && !plainWord && form !== 'declaration';
  return String.raw`^(?=\s*${keywordsOf(isClear)}${NOT_A_VARIABLE}\s*[;(])`;
}

function options(spec: StatementSpec, begin: string): Rule {
  const names = anyOf(spec.options.map(({ name }) => name));
  const choices = anyOf(spec.options.flatMap((option) => option.choices ?? []));
  return {
    begin,
    end: String.raw`\)|(?=;)`,
    patterns: [
      {
        match: String.raw`(?i)(?:^|(?<=[(,]))\s*(${names})`,
        captures: captured('support.type.property-name'),
      },
      { match: String.raw`(?i)(?<==)\s*(${choices})`, captures: captured('constant.language') },
      include('brackets'),
      include('expression'),
    ],
  };
}

function body({ form }: StatementSpec): Rule[] {
  const clauses = (words: readonly string[]): Rule => ({
    match: word(anyOf(words)) + String.raw`(?!\s*=)`,
    captures: captured('keyword.other'),
  });
  if (form === 'verbatim') return [include('matlab')];
  if (form === 'equations') return [include('tags'), include('expression')];
  if (form === 'shocks')
    return [clauses(['var', 'corr', 'stderr', 'periods', 'values']), include('expression')];
  if (form === 'rows') return [clauses(['corr', 'stderr']), include('priors'), include('expression')];
  if (form === 'views')
    return [clauses(VIEWS.map(({ keyword }) => keyword)), ...viewParts(), include('expression')];
  return [include('expression')];
}

function viewParts(): Rule[] {
  // An event is a comparison, with no word of its own.
  const parts = VIEWS.flatMap(({ takes }) => takes).filter((part) => part !== 'event' && part !== 'from');
  return [
    {
      ...options(VIEW_SOURCE, String.raw`(?i)\b(${VIEW_SOURCE.keyword})\s*\(`),
      beginCaptures: captured('keyword.other'),
    },
    { match: `(?i)${anyOf(['in', ...parts])}`, name: scope('keyword.other') },
  ];
}
