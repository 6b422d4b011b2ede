// The words that hover and completion share, as Markdown.
import { KIND_IN_WORDS, listOf, type ModelSymbol } from '../../compiler/index.js';
import type {
  OptionSpec,
  OptionType,
  StatementSpec,
  Support,
  Treatment,
  ViewSpec,
} from '../../grammar/index.js';
import type { Checker } from '../background/checker.js';
import { type FunctionSpec, signatureOf } from './functions.js';

const SUPPORT: Record<Support, string | undefined> = {
  run: undefined,
  'output-only': 'Skipped: it only draws or writes something.',
  unsupported: 'Not supported. It is skipped, and the other results stand.',
  'changes-model': 'Not supported. It would change the results, so it is refused.',
};

const TREATMENT: Record<Treatment, string | undefined> = {
  honoured: undefined,
  'no-effect': 'Accepted, but it has no effect on the results.',
  refused: 'Not supported. It would change the results, so it is refused.',
};

export function describeStatement({ keyword, doc, support, options }: StatementSpec): string {
  const honoured = options
    .filter(({ treatment }) => treatment === 'honoured')
    .map(({ name }) => `\`${name}\``);
  return paragraphs(
    code(keyword),
    plain(doc),
    SUPPORT[support],
    honoured.length > 0 && `Options: ${honoured.join(', ')}.`,
  );
}

export function describeOption(option: OptionSpec): string {
  const { doc, treatment, harmless } = option;
  const accepted = harmless && `It is accepted with the value ${listOf(harmless, 'or')}.`;
  return paragraphs(code(usageOf(option)), plain(doc), TREATMENT[treatment], accepted);
}

export function usageOf({ name, type, choices }: OptionSpec): string {
  return takesValue(type) ? `${name} = ${choices?.join(' | ') ?? type.toUpperCase()}` : name;
}

export function takesValue(type: OptionType): boolean {
  return type !== 'flag' && type !== 'boolean' && type !== 'any';
}

export function describeView({ example, doc }: ViewSpec): string {
  return paragraphs(code(example), plain(doc));
}

export function describeFunction(spec: FunctionSpec): string {
  return paragraphs(code(signatureOf(spec)), plain(spec.doc));
}

export function describeSymbol({ name, kind, longName, units }: ModelSymbol, checker?: Checker): string {
  const label = [longName && `**${plain(longName)}**`, units && `(${plain(units)})`]
    .filter(Boolean)
    .join(' ');
  const facts = checker ? factsOf(name, checker) : [];
  const caveat =
    facts.length > 0 && !checker?.hasCurrentNumbers && '*The numbers are from before the latest edits.*';
  return paragraphs(code(`(${KIND_IN_WORDS[kind].replace(/^an? /, '')}) ${name}`), label, ...facts, caveat);
}

function factsOf(name: string, { numbers }: Checker): string[] {
  if (!numbers) return [];
  const { values, steadyState, priors, estimates, fit } = numbers;
  const deviation = `stderr ${name}`;
  const amount = (label: string, value: number | undefined) =>
    value === undefined ? [] : `${label}: ${showNumber(value)}`;
  const estimated = (key: string, of: string) => {
    const [prior, estimate] = [priors.get(key), estimates.get(key)];
    const age = fit === 'stale' ? ' *(stale: the model or its data has changed since the fit)*' : '';
    return [prior ? `Prior${of}: ${plain(prior)}` : [], estimate ? estimate + age : []].flat();
  };
  return [
    amount('Value', values.get(name)),
    amount('Steady state', steadyState.get(name)),
    amount('Standard deviation', values.get(deviation)),
    estimated(name, ''),
    estimated(deviation, values.has(deviation) ? '' : ' of its standard error'),
  ].flat();
}

/** Six significant digits. */
export function showNumber(value: number): string {
  const rounded = Number(value.toPrecision(6));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

export function code(text: string): string {
  return `\`\`\`saddlepath\n${text}\n\`\`\``;
}

/** A user's label is text, never a link or an image. An underscore inside a word is safe as it is. */
export function plain(text: string): string {
  return text.replace(/[\\`*[\]<>#|~&]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, '\\$&');
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
