import { describe, expect, test } from 'vitest';
import { AR1, reported, solved } from '../support/models.js';
import { expectClose } from '../support/numbers.js';

const rhoAfter = (lines, files = {}) =>
  solved(`${AR1}${lines}\nstoch_simul;`, { files }).response('e', 'y', 2)[1];

const SAVED = {
  'values.mat': '# Created by Octave\n# name: rho\n# type: scalar\n0.35\n',
  'values.txt': 'y 0\nrho 0.35\nother 1\n',
};

describe('lines that are evaluated', () => {
  test.each([
    ['x = 0.2;\nrho = 2*x;', 0.4],
    ["set_param_value('rho', rho + 0.1)", 0.6],
    ['par.a = [0.1 0.3];\nrho = par.a(2);', 0.3],
    ['M_.params(1) = 0.7;', 0.7],
    ["M_.params(strmatch('rho', M_.param_names, 'exact')) = 0.8;", 0.8],
    ['if rho > 0.4\nrho = 0.1;\nelse\nrho = 0.2;\nend', 0.1],
    ['x = 0;\nfor k = 1:3\nx = x + k/10;\nend\nrho = x;', 0.6],
    ['rho = norminv(0.5) + 0.25;', 0.25],
    ["set_param_value('rho', 0.9);\nx = get_param_by_name('rho');\nrho = x/3;", 0.3],
    ['x = 1;\nwhile x > 0.3\nx = x/2;\nend\nrho = x;', 0.25],
    ["switch 'b'\ncase 'a'\nrho = 0.1;\ncase 'b'\nrho = 0.2;\notherwise\nrho = 0.3;\nend", 0.2],
    ['switch 3\ncase 1\nrho = 0.1;\notherwise\nrho = 0.3;\nend', 0.3],
    ['options_.qz_criterium = 0.1;\noptions_.qz_criterium = [];', 0.5],
    // Dynare's MATLAB variable is a copy made at the assignment.
    ["set_param_value('rho', 0.9);\nx = rho;\nrho = x;", 0.5],
  ])('%s', (lines, expected) => expectClose(rhoAfter(lines), expected));

  test('a script beside the model is followed', () => {
    expectClose(rhoAfter('calibrate;', { 'calibrate.m': "r = 0.35;\nset_param_value('rho', r);" }), 0.35);
  });

  test.each([
    "load values\nset_param_value('rho', rho);",
    "s = load('values.mat');\nrho = s.rho;",
    'load values.mat\nfor k = 1:length(M_.param_names)\nset_param_value(M_.param_names{k}, eval(M_.param_names{k}));\nend',
    "load('values');\nfor k = 1:M_.param_nbr\nname = deblank(M_.param_names(k, :));\neval(['M_.params(k) = ' name ';'])\nend",
    "load_params_and_steady_state('values.txt');",
  ])('values are read from a file: %s', (lines) => expectClose(rhoAfter(lines, SAVED), 0.35));

  test('a changed variance leaves the covariance as it is', () => {
    const head =
      'var y; varexo a b; model; y = a + b; end; shocks; var a = 1; var b = 1; corr a, b = 0.5; end;';
    for (const line of ["set_shock_stderr_value('a', 2);", 'M_.Sigma_e(1, 1) = 4*M_.Sigma_e(2, 2);'])
      expectClose(solved(`${head}\n${line}`).variance('y'), 6);
  });

  test('a command under a condition that cannot be evaluated sees the values of its branch', () => {
    const text = `${AR1}if exist('fminunc')\nrho = 0.2;\nstoch_simul;\nend`;
    expectClose(solved(text).response('e', 'y', 2), [1, 0.2]);
  });
});

describe('lines that are skipped', () => {
  test('give one warning when nothing depends on them', async () => {
    const text = `${AR1}close all\nx = fzero(@f, 1);\nfigure; plot(x)\noptions_.TeX = 1;\nstoch_simul;\nif oo_.var > 1, error('no'); end`;
    expect(await reported(text)).toEqual([]);
    expect(await reported(text, {}, 'warning')).toEqual([
      'matlab-lines-skipped:5 Skipped 4 MATLAB lines: lines 5, 6, 7 and 10.',
    ]);
  });

  test.each([
    ['x = fzero(@f, 1);\ny2 = 2*x;\nrho = y2;', 5],
    ["set_param_value('rho', mystery(1));", 5],
    ['M_.params = mystery();', 5],
    ['M_.Sigma_e(2, 2) = 4;', 5],
    ['load values', 5],
    ['calibrate;', 5],
    ['eval(mystery());', 5],
    ['switch mystery()\ncase 1\nrho = 0.1;\nend', 5],
    ['k = 1;\nwhile k\nk = mystery();\nend\nrho = k;', 7],
    ['x = 0.1;\nif mystery()\nx = 0.2;\nend\nrho = x;', 6],
    ['if mystery()\nshocks; var e = 1; end;\nend', 5],
    ['k = 0;\nwhile mystery()\nk = k + 1;\nif k > 3\nrho = 0.9;\nend\nend', 6],
    ['options_.ramsey_policy = 1;', 5],
    ['options_.qz_criterium = mystery();', 5],
  ])('%s stops a result, at its line', async (lines, line) => {
    const errors = await reported(`${AR1}${lines}\nstoch_simul;`);
    expect(errors.map((error) => error.split(' ')[0])).toEqual([`skipped-line-matters:${line}`]);
  });

  test("a function file that reaches Dynare's state counts, and one that does not is passed over", async () => {
    const text = `${AR1}x = tune(1);\nstoch_simul;`;
    expect(await reported(text, { 'tune.m': 'function x = tune(a)\nx = a;' })).toEqual([]);
    expect(
      await reported(text, { 'tune.m': 'function x = tune(a)\nglobal M_\nM_.params(1) = a;' }),
    ).toHaveLength(1);
  });

  test('a file that the run may have rewritten is not loaded', async () => {
    const errors = await reported(`${AR1}save values rho\nload values\nstoch_simul;`, SAVED);
    expect(errors).toEqual([expect.stringMatching(/^skipped-line-matters:6/)]);
  });

  test('an unknown value that is set again does no harm', () => {
    expectClose(rhoAfter('x = mystery();\nrho = x;\nrho = 0.3;'), 0.3);
  });

  test("the file's own error() stops it", async () => {
    expect(await reported(`${AR1}if rho < 1\nerror('pick a case');\nend`)).toEqual([
      'file-stops:6 The file stops itself here: pick a case',
    ]);
  });
});
