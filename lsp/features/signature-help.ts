import type { Position, SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { findView, type StatementSpec } from '../../grammar/index.js';
import { usageOf } from '../names/describe.js';
import { findFunction } from '../names/functions.js';
import type { Document } from '../workbench.js';
import type { Bracket, Nesting } from '../text/roles.js';
import type { Token } from '../text/tokens.js';

type Field = readonly [label: string, doc?: string];

const MOST_OPTIONS_SHOWN = 6;

const NAME: Field = ['name', 'A parameter, stderr and a shock, or corr and two shocks.'];
const INITIAL: Field = ['initial value', 'Where the search for the mode starts.'];
const BOUNDS: Field[] = [['lower bound'], ['upper bound']];
const PRIOR: Field[] = [
  ['shape', 'The distribution of the prior, such as beta_pdf.'],
  ['mean', 'The mean of the prior.'],
  ['standard deviation', 'The standard deviation of the prior.'],
  ['third', 'Optional: the lower end of the prior’s support.'],
  ['fourth', 'Optional: the upper end of the prior’s support.'],
];

/** The ways to write a row of each block. */
const ROWS = new Map<string, Field[][]>([
  [
    'estimated_params',
    [
      [NAME, ...PRIOR],
      [NAME, INITIAL, ...PRIOR],
      [NAME, INITIAL, ...BOUNDS, ...PRIOR],
    ],
  ],
  ['estimated_params_init', [[NAME, INITIAL]]],
  ['estimated_params_bounds', [[NAME, ...BOUNDS]]],
  [
    'homotopy_setup',
    [
      [['name'], ['final value']],
      [['name'], ['initial value'], ['final value']],
    ],
  ],
]);

export function signatureHelp({ model, source }: Document, position: Position): SignatureHelp | null {
  const offset = source.offsetAt(position);
  const nesting = source.nestingAt(offset);
  if (!nesting || nesting.sentence.kind === 'matlab') return null;
  const { brackets, optionsOf, sentence } = nesting;
  for (const { owner, mark, earlier } of brackets.toReversed()) {
    const isCall =
      mark === '(' && owner && owner.role !== 'keyword' && !model.program.symbols.get(owner.text);
    const spec = isCall ? findFunction(owner.text) : undefined;
    if (!spec) continue;
    const forms = spec.forms.map((operands) =>
      signature(
        `${spec.name}(`,
        operands.map((operand) => [operand]),
        ')',
        spec.doc,
      ),
    );
    return choose(forms, earlier.length);
  }
  if (optionsOf) return optionsHelp(optionsOf, brackets[1]);
  if (sentence.kind !== 'entry' || nesting.count === 0) return null;
  const view = sentence.spec?.form === 'views' ? findView(sentence.tokens[0].text) : undefined;
  return view ? choose([signature(view.example, [], '', view.doc)], 0) : rowHelp(nesting);
}

/** A command may have a hundred options, so only those that are written are shown, or else those that matter. */
function optionsHelp(spec: StatementSpec, { earlier, item }: Bracket): SignatureHelp | null {
  const typed = item.at(0)?.text.toLowerCase();
  const named = (token?: Token) => spec.options.find(({ name }) => name === token?.text.toLowerCase()) ?? [];
  const written = earlier.flatMap(named);
  const unwritten = spec.options.filter((option) => !written.includes(option));
  const matching = unwritten.filter(({ name, treatment }) =>
    typed ? name.startsWith(typed) : treatment === 'honoured',
  );
  const exact = matching.filter(({ name }) => name === typed);
  const next = exact.length > 0 ? exact : matching.slice(0, MOST_OPTIONS_SHOWN);
  const fields = [...written, ...next].map((option): Field => [usageOf(option), option.doc]);
  if (fields.length === 0) return null;
  const close = unwritten.length > next.length ? ', ...)' : ')';
  return choose(
    [signature(`${spec.keyword}(`, fields, close, spec.doc)],
    typed ? written.length : fields.length,
  );
}

function rowHelp({ sentence, brackets }: Nesting): SignatureHelp | null {
  const forms = ROWS.get(sentence.spec?.keyword ?? '');
  if (!forms) return null;
  const { tokens } = sentence;
  const shift = Number(tokens[0].role === 'keyword' && tokens[0].text.toLowerCase() === 'corr');
  const field = Math.max(0, brackets[0].earlier.length - shift);
  const signatures = forms.map((fields) => signature('', fields, ';'));
  if (!forms[0].includes(PRIOR[0])) return choose(signatures, field);
  // The place of the shape tells the forms apart; until it is written, the fields so far come before it.
  const shape = tokens.findIndex(({ role }) => role === 'shape');
  const shapeField = shape < 0 ? field : commasOutsideBrackets(tokens.slice(0, shape)) - shift;
  const form = forms.findIndex((fields) => fields.indexOf(PRIOR[0]) >= shapeField);
  return { signatures, activeSignature: form < 0 ? forms.length - 1 : form, activeParameter: field };
}

function commasOutsideBrackets(tokens: readonly Token[]): number {
  let depth = 0;
  return tokens.filter(
    ({ text }) => (depth += Number(text === '(') - Number(text === ')')) === 0 && text === ',',
  ).length;
}

/** The first form that has room for this many fields. */
function choose(signatures: SignatureInformation[], field: number): SignatureHelp {
  const form = signatures.findIndex(({ parameters = [] }) => parameters.length > field);
  return { signatures, activeSignature: form < 0 ? signatures.length - 1 : form, activeParameter: field };
}

function signature(
  open: string,
  fields: readonly Field[],
  close: string,
  documentation?: string,
): SignatureInformation {
  let label = open;
  const parameters = fields.map(([text, doc], index) => {
    label += index > 0 ? `, ${text}` : text;
    return { label: [label.length - text.length, label.length] as [number, number], documentation: doc };
  });
  return { label: label + close, parameters, documentation };
}
