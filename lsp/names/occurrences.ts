import type { Model } from '../project/model.js';
import type { Sentence } from '../text/sentences.js';
import type { Source, Stretch } from '../text/source.js';
import { contentOf, type Token } from '../text/tokens.js';
import { identifiersIn } from './mark.js';

/** Macros have names of their own, apart from the model's. */
export interface Name {
  readonly text: string;
  readonly space: 'model' | 'macro';
}

export interface Occurrence extends Stretch {
  readonly source: Source;
  readonly use: 'declares' | 'sets' | 'reads';
  /** Whether the text here is a macro that comes to the name. */
  readonly isBuilt: boolean;
}

/** What comes before a quoted text that is certainly the name of a symbol. */
const BEFORE_A_NAME =
  /(?:\b(?:set_param_value|get_param_by_name|get_mean|set_shock_stderr_value|get_shock_stderr_by_name)\(|\bstrcmpi?\(M_\.(?:endo|exo|exo_det|param)_names,|[[,](?:endogenous|exogenous|parameter)=)$/;
const AROUND_A_NAME = /\b(?:strmatch|strcmpi?|ismember)\($/;
const AFTER_A_NAME = /^,(?:cellstr\()?(?:M_\.(?:endo|exo|exo_det|param)_names|var_list_)\b/;
const TOKENS_AROUND = 7;

/** The name under a cursor. A macro that builds several names stands for the first. */
export function nameAt(
  model: Model,
  source: Source,
  offset: number,
): { name: Name; at: Stretch } | undefined {
  const token = source.tokenAt(offset);
  if (!token) return undefined;
  if (token.role === 'macro' || token.role === 'macro-target')
    return { name: { text: token.text, space: 'macro' }, at: token };
  if (token.isBuilt) {
    const built = identifiersIn(model.program.statements).findLast(
      ({ span }) => span.file === source.file && source.stretchOf(span).start === token.start,
    );
    return built && { name: { text: built.name, space: 'model' }, at: token };
  }
  const text = token.kind === 'text' ? contentOf(token) : token.text;
  const at = inFile(model, source, text).find(({ start, end }) => start >= token.start && end <= token.end);
  return at && { name: { text, space: 'model' }, at };
}

/** Everywhere that a name is written or built, in branches that macros leave out too. */
export function occurrencesOf(model: Model, { text, space }: Name): Occurrence[] {
  if (space === 'macro') return model.sources.flatMap((source) => macroOccurrences(source, text));
  return [
    ...model.sources.flatMap((source) => inFile(model, source, text)),
    ...builtOccurrences(model, text),
  ];
}

/** Where a name is declared; failing that, where it is first set. */
export function definitionOf(model: Model, name: Name): Occurrence | undefined {
  const all = occurrencesOf(model, name);
  const span = name.space === 'model' ? model.program.symbols.get(name.text)?.span : undefined;
  const active = all.find(
    ({ source, start }) => source.file === span?.file && source.stretchOf(span).start === start,
  );
  return active ?? all.find(({ use }) => use === 'declares') ?? all.find(({ use }) => use === 'sets');
}

function macroOccurrences(source: Source, name: string): Occurrence[] {
  return source.macros.flatMap(({ text, role, start, end }): Occurrence[] =>
    text === name && role !== 'keyword'
      ? [{ source, start, end, use: role === 'macro-target' ? 'declares' : 'reads', isBuilt: false }]
      : [],
  );
}

function builtOccurrences(model: Model, name: string): Occurrence[] {
  const found = new Map<Token, Occurrence>();
  for (const { span } of identifiersIn(model.program.statements).filter((other) => other.name === name)) {
    const source = model.source(span.file);
    const token = source.codeAt(source.stretchOf(span).start);
    if (token?.isBuilt)
      found.set(token, { source, start: token.start, end: token.end, use: useOf(token), isBuilt: true });
  }
  return [...found.values()];
}

function inFile(model: Model, source: Source, name: string): Occurrence[] {
  const kind = model.program.symbols.get(name)?.kind;
  const found: Occurrence[] = [];
  let isSeries = false;
  for (const sentence of source.sentences) {
    const { tokens } = sentence;
    tokens.forEach((token, index) => {
      const { start, end } = token;
      if (token.kind === 'text' && kind && contentOf(token) === name && namesSymbol(sentence, index)) {
        found.push({ source, start: start + 1, end: start + 1 + name.length, use: 'reads', isBuilt: false });
      }
      if (token.text !== name) return;
      // Dynare makes each parameter a variable of MATLAB's too. A column may share a variable's name.
      const counts =
        token.role === 'matlab'
          ? (kind === 'parameter' || !kind) && tokens[index - 1]?.text !== '.'
          : token.role === 'column'
            ? kind === 'parameter' || !kind || isSeries
            : token.role === 'declared' || token.role === 'target' || token.role === 'name';
      const use = token.role === 'matlab' && tokens.at(index + 1)?.text === '=' ? 'sets' : useOf(token);
      if (counts) found.push({ source, start, end, use, isBuilt: false });
    });
    isSeries ||= sentence.spec?.keyword === 'series' && tokens.at(0)?.text === name;
  }
  return found;
}

function useOf({ role }: Token): Occurrence['use'] {
  return role === 'declared' ? 'declares' : role === 'target' ? 'sets' : 'reads';
}

/** In `plot(x, 'k')` the text is a colour, so only known calls and tags count. */
function namesSymbol({ tokens }: Sentence, index: number): boolean {
  const joined = (from: number, to: number) =>
    tokens
      .slice(Math.max(0, from), to)
      .reduce((all, { text }) => all + (/\w$/.test(all) && /^\w/.test(text) ? ' ' : '') + text, '');
  const [before, after] = [joined(index - TOKENS_AROUND, index), joined(index + 1, index + TOKENS_AROUND)];
  return BEFORE_A_NAME.test(before) || (AROUND_A_NAME.test(before) && AFTER_A_NAME.test(after));
}
