/** How a statement is written. The parser has one reader for each form. */
export type Form =
  /** `keyword(options) name $tex$ (tags) ...;` */
  | 'declaration'
  /** `keyword(options);` */
  | 'command'
  /** `keyword(options) names;` */
  | 'list'
  /** `keyword value;`, read as a command with one option named like the keyword. */
  | 'setting'
  | 'equations'
  /** A block of `name = value;` */
  | 'assignments'
  /** A block of `name(period) = value;` */
  | 'history'
  /** A block of `name (value);` */
  | 'trends'
  | 'shocks'
  | 'rows'
  | 'groups'
  | 'views'
  | 'verbatim'
  /** Anything up to a semicolon. */
  | 'opaque-command'
  /** Anything up to `end;`. */
  | 'opaque-block'
  /** One of Dynare's MATLAB functions: anything up to a semicolon or the end of the line. */
  | 'function'
  /** `name.keyword(...);` */
  | 'method';

export type Support =
  | 'run'
  /** It only draws or writes something. */
  | 'output-only'
  /** An analysis we lack, which leaves the model and later results alone. */
  | 'unsupported'
  /** We lack it, and it changes what later commands mean. */
  | 'changes-model';

export interface StatementSpec {
  /** In lower case. */
  readonly keyword: string;
  readonly form: Form;
  readonly support: Support;
  readonly doc: string;
  /** What a refusal calls it. */
  readonly feature: string;
  /** Complete for statements that we run, and empty for the others. */
  readonly options: readonly OptionSpec[];
  /** The option that a value without a name stands for, as in `model_remove('Euler')`. */
  readonly positional?: string;
  /** Its options are equation tags, so any name is allowed. */
  readonly selectsEquations?: boolean;
  /** MATLAB code may use the word for a variable of its own. */
  readonly sharedWithMatlab?: boolean;
  /** A word so ordinary that, in a declaration, it is more likely a name than a new statement. */
  readonly plainWord?: boolean;
  /** Dynare 5 hands it to MATLAB, so the end of the line ends it too. */
  readonly semicolonOptional?: boolean;
}

/** Every other form runs to `end;`, so a form that is added later counts as a block. */
const ONE_SENTENCE: readonly Form[] = [
  'declaration',
  'command',
  'list',
  'setting',
  'opaque-command',
  'function',
  'method',
];

export function isBlock({ form }: StatementSpec): boolean {
  return !ONE_SENTENCE.includes(form);
}

export type OptionType =
  /** Takes no value. */
  | 'flag'
  /** Alone, or with `= true`, `= false`, `= 1` or `= 0`. */
  | 'boolean'
  | 'integer'
  | 'number'
  /** A name, a file name or quoted text. */
  | 'text'
  /** A date or an integer. */
  | 'period'
  | 'choice'
  /** A list, a range, or one item alone. */
  | 'list'
  | 'expression'
  /** Any value, or none. */
  | 'any';

export type Treatment =
  | 'honoured'
  /** It picks an algorithm for the same answer, shapes Dynare's printing, or asks for extra stored output. */
  | 'no-effect'
  /** It would change a result, and we lack it. */
  | 'refused';

export interface OptionSpec {
  /** In lower case. */
  readonly name: string;
  readonly type: OptionType;
  readonly treatment: Treatment;
  readonly doc: string;
  /** The values of a `choice`, in lower case. */
  readonly choices?: readonly string[];
  /** Values of a refused option that change nothing, and so are accepted. */
  readonly harmless?: readonly (number | string)[];
  /** The feature that a list of several values asks for, which we lack. */
  readonly several?: string;
}

/** A list of words stands for a `choice` among them. */
type Takes = Exclude<OptionType, 'choice'> | readonly string[];

function option(treatment: Treatment, name: string, takes: Takes, doc: string): OptionSpec {
  return typeof takes === 'string'
    ? { name, type: takes, treatment, doc }
    : { name, type: 'choice', choices: takes, treatment, doc };
}

export function honoured(name: string, takes: Takes, doc: string): OptionSpec {
  return option('honoured', name, takes, doc);
}

export function noEffect(name: string, takes: Takes, doc: string): OptionSpec {
  return option('no-effect', name, takes, doc);
}

export function refused(
  name: string,
  takes: Takes,
  doc: string,
  harmless?: OptionSpec['harmless'],
): OptionSpec {
  return { ...option('refused', name, takes, doc), ...(harmless && { harmless }) };
}

type Traits = Pick<
  StatementSpec,
  'positional' | 'selectsEquations' | 'sharedWithMatlab' | 'plainWord' | 'semicolonOptional'
>;

export function runs(
  keyword: string,
  form: Form,
  doc: string,
  options: readonly OptionSpec[] = [],
  traits: Traits = {},
): StatementSpec {
  return { keyword, form, support: 'run', doc, feature: keyword, options, ...traits };
}

export type LackingRow = readonly [keyword: string, form: Form, doc: string, traits?: Traits];

/** The statements that make up one feature we lack. */
export function lacks(
  support: Exclude<Support, 'run'>,
  feature: string,
  ...rows: LackingRow[]
): StatementSpec[] {
  return rows.map(([keyword, form, doc, traits]) => ({
    keyword,
    form,
    support,
    doc,
    feature,
    options: [],
    ...traits,
  }));
}
