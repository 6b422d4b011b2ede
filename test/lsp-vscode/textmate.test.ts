import fs from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IGrammar, type IRawGrammar } from 'vscode-textmate';
import { beforeAll, describe, expect, test } from 'vitest';
import { isBlock, STATEMENTS, VIEWS } from '../../grammar/index.js';
import { modelGrammar, viewsGrammar } from '../../lsp/vscode/language/textmate.js';

let model: IGrammar;
let views: IGrammar;

beforeAll(async () => {
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => null,
  });
  model = await registry.addGrammar(modelGrammar() as unknown as IRawGrammar);
  views = await registry.addGrammar(viewsGrammar() as unknown as IRawGrammar);
});

function tokenize(text: string, grammar = model) {
  let state = textmate.INITIAL;
  const tokens = text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scope: scopes.at(-1)!,
    }));
  });
  return { tokens, depth: state.depth };
}

/** The pieces of the text whose innermost scope starts like this. */
function having(scope: string, text: string, grammar = model): string[] {
  const { tokens } = tokenize(text, grammar);
  return tokens.filter((token) => token.scope.startsWith(scope) && token.text).map((token) => token.text);
}

describe('the tables', () => {
  test('colour every statement and each of its options, and leave nothing open', () => {
    for (const spec of STATEMENTS.filter(({ form }) => form !== 'method')) {
      const names = spec.options.map(({ name }) => name);
      const text = `${spec.keyword}(${[...names, 'no_such_option'].join(', ')});${isBlock(spec) ? '\nend;' : ''}`;
      const { tokens, depth } = tokenize(text);
      expect(tokens[0], text).toEqual({
        text: spec.keyword,
        scope: expect.stringMatching(/^(keyword|storage)/),
      });
      expect(having('support.type.property-name', text), text).toEqual(names);
      expect(depth, text).toBe(1);
    }
  });

  test('colour every view, in a model and in a views file', () => {
    for (const grammar of [model, views])
      for (const { keyword, example } of VIEWS)
        expect(having('keyword.other', `views(name = a);\n  ${example}\nend;`, grammar)[0]).toBe(keyword);
  });
});

describe('words', () => {
  test('are keywords only where a statement starts', () => {
    const text =
      'var growth forecast\n  data;\nmodel;\n  forecast = data(-1) + check;\n  path = 1;\nend;\ndata = 3;';
    expect(having('keyword.control', text)).toEqual(['model', 'end']);
    expect(having('keyword.other', text)).toEqual([]);
  });

  test('are keywords in any case, and several may share a line', () => {
    expect(having('keyword.control', 'STEADY; Check; /* */ resid;')).toEqual(['STEADY', 'Check', 'resid']);
  });

  test('of a shocks block and of priors', () => {
    expect(
      having('keyword.other', 'shocks;\nvar e; stderr 1;\nvar u;\nperiods 1:2;\nvalues 3;\nend;'),
    ).toEqual(['var', 'stderr', 'var', 'periods', 'values']);
    expect(having('constant.language', 'estimated_params; rho, beta_pdf, 0.5, 0.1; end;')).toEqual([
      'beta_pdf',
    ]);
  });

  test('within a view', () => {
    const text = "views;\npath r in 2027Q1:2027Q4 = from(file = 'a.csv') using e anticipated;\nend;";
    expect(having('keyword.other', text)).toEqual(['path', 'in', 'from', 'using', 'anticipated']);
    expect(having('constant.numeric.date', text)).toEqual(['2027Q1', '2027Q4']);
    expect(having('support.type.property-name', text)).toEqual(['file']);
  });

  test('before a bracket are functions, unless it holds a lead or lag', () => {
    expect(having('support.function', 'model; y = exp(x(-1)) + c(+1) + log(2*k); end;')).toEqual([
      'exp',
      'log',
    ]);
  });
});

describe('text', () => {
  test('in comments, tags and TeX names holds no keyword', () => {
    const text = "var y $\\%;$ (long_name='50% of; model'); % model;\n/* steady;\ncheck; */ // end;";
    expect(having('keyword', text)).toEqual([]);
    expect(having('string.quoted', text).join('')).toBe("'50% of; model'");
    expect(tokenize(text).depth).toBe(1);
  });

  test("after MATLAB's transpose is not quoted", () => {
    expect(having('string', "a = b' * c';")).toEqual([]);
  });

  test('after a forgotten semicolon or end keeps its colours', () => {
    expect(having('keyword.control', 'parameters a\nmodel;\ny = 1;\nstoch_simul(order = 1);')).toEqual([
      'model',
      'stoch_simul',
    ]);
  });

  test('of macros is coloured anywhere', () => {
    const text = 'model;\n  @#for c in ["a", \\\\\n "b"]\n  [name=\'@{c}\'] y_@{c} = 1;\n  @#endfor\nend;';
    expect(having('keyword.control.directive', text)).toEqual([
      '@#for',
      'in',
      '@{',
      '}',
      '@{',
      '}',
      '@#endfor',
    ]);
    expect(having('string.quoted.double', text).join('')).toBe('"a""b"');
    expect(having('keyword.control.directive', '// @#define a = 1')).toEqual([]);
    expect(tokenize(text).depth).toBe(1);
  });

  test('of the library models leaves nothing open', () => {
    const library = new URL('../../models/', import.meta.url);
    const files = fs.readdirSync(library, { recursive: true, encoding: 'utf8' });
    for (const file of files.filter((name) => /\.(mod|views)$/.test(name)))
      expect(tokenize(fs.readFileSync(new URL(file, library), 'utf8')).depth, file).toBe(1);
  });
});
