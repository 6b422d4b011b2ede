// The TextMate rules that depend on no keyword.

type Captures = Readonly<Record<number, { readonly name: string }>>;

export interface Rule {
  readonly include?: string;
  readonly name?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly captures?: Captures;
  readonly beginCaptures?: Captures;
  readonly endCaptures?: Captures;
  readonly patterns?: readonly Rule[];
}

export const scope = (name: string) => `${name}.saddlepath`;
export const include = (name: string): Rule => ({ include: `#${name}` });

const token = (name: string, { source, ignoreCase }: RegExp): Rule => ({
  name: scope(name),
  match: ignoreCase ? `(?i)${source}` : source,
});
/** Unlike a token, it can hold a macro. It never outlasts its line. */
const quoted = (name: string, mark: string, begin = mark): Rule => ({
  name: scope(name),
  begin,
  end: `${mark}|$`,
});

const NUMBERS = [
  token('constant.numeric.date', /\b(?:\d{4}[YA]|\d+(?:Q[1-4]|M(?:1[0-2]|0?[1-9])|[SH][12]|W\d\d?))\b/i),
  token('constant.numeric', /(?<![\w}])(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?/i),
];
const OPERATORS = token('keyword.operator', /[=!~<>]=|[-+*/^<>=~:#]/);
const DOUBLE_QUOTED = quoted('string.quoted.double', '"');
const TAG_NAME = token('support.type.property-name', /\b[A-Za-z_]\w*/);

export const EXPRESSION_RULES: Record<string, Rule> = {
  comments: {
    patterns: [
      { name: scope('comment.line'), begin: '//|%', end: '$' },
      { name: scope('comment.block'), begin: String.raw`/\*`, end: String.raw`\*/` },
    ],
  },
  // After a name or a bracket, a quote is MATLAB's transpose.
  strings: { patterns: [quoted('string.quoted.single', "'", String.raw`(?<![\w)\]}.'])'`), DOUBLE_QUOTED] },
  matlab: { patterns: [include('comments'), include('strings'), ...NUMBERS] },
  expression: {
    patterns: [
      include('matlab'),
      token('constant.language', /\b(?:inf|nan|true|false)\b/i),
      // A whole number in the brackets makes it a lead or lag.
      token('support.function', /\b[A-Za-z_]\w*(?=\((?!\s*[-+]?\s*\d+\s*\)))/),
      token('variable.other', /\b[A-Za-z_]\w*/),
      OPERATORS,
    ],
  },
  brackets: {
    begin: String.raw`\(`,
    end: String.raw`\)|(?=;)`,
    patterns: [include('brackets'), include('expression')],
  },
  declared: {
    patterns: [
      include('comments'),
      quoted('string.other.tex', String.raw`\$`),
      { begin: String.raw`\(`, end: String.raw`\)|(?=;)`, patterns: [include('matlab'), TAG_NAME] },
      token('variable.other', /\b[A-Za-z_]\w*/),
    ],
  },
  tags: { begin: String.raw`\[`, end: String.raw`\]|(?=;)`, patterns: [include('matlab'), TAG_NAME] },
  priors: token('constant.language.prior', /\b\w+_pdf\b/i),
};

const MACRO_EXPRESSION = [
  DOUBLE_QUOTED,
  ...NUMBERS,
  token('keyword.control.directive', /\b(?:in|for|when)\b/),
  token('constant.language', /\b(?:true|false)\b/),
  token('support.function', /\b[A-Za-z_]\w*(?=\()/),
  token('variable.other.constant', /\b[A-Za-z_]\w*/),
];
const MACRO_MARK = { 0: { name: scope('keyword.control.directive') } };

export const MACROS: Rule[] = [
  {
    name: scope('meta.macro'),
    begin: String.raw`^\s*@#\s*\w*`,
    beginCaptures: MACRO_MARK,
    // Two backslashes continue the line.
    end: String.raw`(?<!\\\\)(?=\n)`,
    patterns: [token('comment.line', /\/\/.*/), ...MACRO_EXPRESSION],
  },
  {
    name: scope('meta.macro'),
    begin: String.raw`@\{`,
    beginCaptures: MACRO_MARK,
    end: String.raw`\}|$`,
    endCaptures: MACRO_MARK,
    patterns: MACRO_EXPRESSION,
  },
];
