import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { project, readProject, ROOT } from '../../support/command.js';
import { AR1 } from '../../support/models.js';
import { expectClose } from '../../support/numbers.js';

describe('exit status and diagnostics', () => {
  const folder = project({ 'good.mod': AR1, 'bad.mod': AR1.replace('rho*', 'rhoo*') });

  test('a fault in the model is status 1, with its place, in JSON and in text', () => {
    const { status, errors } = folder.json('solve', 'bad.mod');
    expect(status).toBe(1);
    expect(errors).toMatchObject([
      { severity: 'error', code: 'unknown-name', file: 'bad.mod', line: 3, column: 12 },
    ]);
    const { stderr, stdout } = folder.run('check', 'bad.mod');
    expect(stdout).toBe('');
    expect(stderr).toContain("bad.mod:3:12: error: 'rhoo' is not declared. Did you mean 'rho'?");
    expect(stderr).toMatch(/3 \| model; y = rhoo.*\n +\| {12}\^{4}\n/);
  });

  test.each([
    [['solve']],
    [['sovle', 'good.mod']],
    [['solve', 'good.mod', '--order', 'x']],
    [['solve', 'good.mod', '--set', 'rho']],
    [['explain', 'good.mod']],
    [['run', 'good.mod', '--out', '']],
  ])('%j is wrong usage', (args) =>
    expect(folder.json(...args)).toMatchObject({ status: 2, codes: ['usage'] }),
  );

  test.each([
    [['solve', 'absent.mod'], 'file-not-found'],
    [['solve', 'good.mod', '--set', 'rho=1.5'], 'no-stable-solution'],
    [['solve', 'good.mod', '--set', 'rh=1'], 'bad-override'],
    [['estimate', 'good.mod'], 'estimation-incomplete'],
    [['scenarios', 'good.mod', '--out', 'good.mod/inside'], 'file-error'],
  ])('%j fails with %s', (args, code) =>
    expect(folder.json(...args)).toMatchObject({ status: 1, codes: [code] }),
  );
});

test('solve gives its documented keys', () => {
  const folder = project({
    'a.mod':
      'var y w __proto__; varexo e; model; y = 1 + 0.5*y(-1) + e; w = w(-1) + e; __proto__ = y(+1)^2; end; shocks; var e = 4; end;',
    'b.mod':
      'var y; varexo e; model; y = 0.5*y(-1) + e; end; shocks; var e; periods 1; values 1; end; simul(periods = 3);',
  });
  const { steadyState, response, variance, riskCorrection, mean } = folder.json(
    'solve',
    'a.mod',
    '--order',
    2,
  );
  expect(Object.entries(steadyState)).toEqual([
    ['y', 2],
    ['w', 0],
    ['__proto__', 4],
  ]);
  expectClose(
    response.e.y,
    Array.from({ length: 20 }, (_, t) => 0.5 ** t),
  );
  expect(variance.w).toBeNull();
  expectClose(
    [variance.y, Object.values(riskCorrection)[2], Object.values(mean)[2]],
    [16 / 3, 4, 4 + 16 / 3],
  );
  expectClose(folder.json('solve', 'b.mod').path.y, [1, 0.5, 0.25]);
});

test('compiled modules pass strict type checking and give the responses of solve', async () => {
  const hostile = "[name = 'x */ process.exit(3); /* \u2028 throw 1']";
  const folder = project({
    'package.json': '{ "type": "module" }',
    'model.mod': `var c k a p; varexo e u; parameters alpha beta; alpha = 0.3; beta = 0.96;
      model; ${hostile} 1/c = beta*alpha*exp(a(+1))*k^(alpha - 1)/c(+1); c + k = exp(a)*k(-1)^alpha;
      a = 0.5*a(-1) + 0.2*a(-3) + e + u(-1); p = normcdf(a) + (k > 0) - (-k)^2; end;
      initval; k = 0.2; c = 0.4; end; shocks; var e = 0.01; end;`,
  });
  fs.mkdirSync(folder.place('node_modules'));
  fs.symlinkSync(ROOT, folder.place('node_modules/saddlepath'), 'junction');
  const files = [[], ['--standalone']].map((flags) =>
    folder.place(folder.json('compile', 'model.mod', ...flags).files[0]),
  );
  expect(fs.readFileSync(files[1], 'utf8')).not.toMatch(/^import/m);
  folder.write(
    'user.ts',
    "import { check, solve } from 'saddlepath';\nexport const states: readonly number[] = solve('').states;\nexport const line: number | undefined = (await check(''))[0]?.span.line;",
  );

  const options = {
    strict: true,
    noUnusedLocals: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([...files, folder.place('user.ts')], options);
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .map(
        ({ messageText, file }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      ),
  ).toEqual([]);
  program.emit();
  const { response } = folder.json('solve', 'model.mod');
  for (const file of files) {
    const module = await import(/* @vite-ignore */ pathToFileURL(file.replace(/\.ts$/, '.js')).href);
    for (const [shock, byName] of Object.entries(response)) {
      for (const [name, values] of Object.entries(byName))
        expectClose(module.response(shock).get(name), values);
    }
  }
});

test('init copies a library model, and never over a file', () => {
  const folder = project();
  expect(folder.json('init').status).toBe(0);
  expect(folder.read(path.join('new-keynesian', 'model.mod'))).toBe(
    readProject('models/new-keynesian/model.mod'),
  );
  folder.write('new-keynesian/model.mod', 'mine');
  expect(folder.json('init').codes).toEqual(['file-error']);
  expect(folder.read('new-keynesian/model.mod')).toBe('mine');
  expect(folder.json('init', '../..').status).toBe(2);
});

test('a failed run leaves the earlier results as they were', () => {
  const folder = project({ 'model.mod': `${AR1} scenarios(paths = 8, periods = 2);` });
  folder.json('run', 'model.mod');
  const contents = () =>
    fs.readdirSync(folder.place('model.results')).map((name) => [name, folder.read(`model.results/${name}`)]);
  const before = contents();
  folder.write('model.mod', `${AR1} scenarios(paths = 20, periods = 2); rho = 2; stoch_simul;`);
  expect(folder.json('run', 'model.mod').codes).toEqual(['no-stable-solution']);
  expect(contents()).toEqual(before);
});
