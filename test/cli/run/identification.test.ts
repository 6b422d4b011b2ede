import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { main } from '../../../cli/index.js';

const fixture = (name) =>
  fs.readFileSync(new URL(`../../fixtures/identification/${name}`, import.meta.url), 'utf8');
const dynare = JSON.parse(fixture('dynare.json'));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'identification-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

async function run(text) {
  const [file, out] = [path.join(folder, 'model.mod'), path.join(folder, 'out')];
  fs.writeFileSync(file, text);
  let printed = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((chunk) => Boolean((printed += chunk)));
  const status = await main(['run', file, '--json', '--out', out]).finally(() => write.mockRestore());
  const { diagnostics } = JSON.parse(printed);
  if (status !== 0) return { diagnostics };
  const read = (name) => fs.readFileSync(path.join(out, name), 'utf8');
  const { sections } = JSON.parse(read('results.json'));
  const section = sections.find(({ kind }) => kind === 'identification');
  return { diagnostics, sections, section, page: read('report.html') };
}

const unidentified = ({ ineffective, collinear }) => [
  ...ineffective,
  ...collinear.flatMap(({ names }) => names),
];

describe('identification beside Dynare', () => {
  it.each(Object.keys(dynare))('agrees on %s.mod', async (name) => {
    const { section } = await run(fixture(`${name}.mod`));
    const expected = dynare[name];
    for (const check of ['solution', 'moments']) {
      expect(section[check].rank).toBe(expected[check].rank);
      expect(unidentified(section[check]).sort()).toEqual(expected[check].unidentified.toSorted());
    }
    expect(section.parameters).toHaveLength(expected.names.length);
    expected.names.forEach((parameter, i) => {
      const { patterns, precision } = section.parameters.find((found) =>
        [parameter, `stderr ${parameter}`].includes(found.name),
      );
      expected.cosines?.[i].forEach((cosine, k) => expect(patterns[k].cosine).toBeCloseTo(cosine, 5));
      // Dynare measures the information on one simulated sample.
      for (const key of expected.strength
        ? ['strength', 'sensitivity', 'priorStrength', 'priorSensitivity']
        : [])
        expect(Math.abs(precision[key] / expected[key][i] - 1)).toBeLessThan(0.02);
    });
  });
});

describe('the command', () => {
  const model = `var y; varexo e; parameters rho; rho = 0.5;
    model; y = rho*y(-1) + e; end;
    shocks; var e; stderr 2; end;`;
  const priors = 'varobs y; estimated_params; rho, 0.6, beta_pdf, 0.8, 0.1; end;';

  it('names what is not identified in a warning and in the report', async () => {
    const { diagnostics, section, page } = await run(
      fixture('redundant.mod').replace('no_identification_strength', 'advanced = 1'),
    );
    expect(diagnostics.map(({ code }) => code)).toEqual(['not-identified']);
    expect(section.moments.collinear.map(({ names }) => names)).toEqual([
      ['a', 'b'],
      ['scale', 'stderr u'],
    ]);
    expect(page).toContain('These offset each other, so fix 1 of them: a; b.');
    expect(page).toContain('Strength, weakest first');
  });

  it.each([
    ['', 'prior mean', 0.8],
    ['(parameter_set = calibration)', 'calibrated values', 0.5],
  ])(
    'works at the point that identification%s names, and goes on from there',
    async (options, words, value) => {
      const { section, sections } = await run(`${model} ${priors} identification${options}; check;`);
      expect([section.parameterSet, section.parameters[0].value]).toEqual([words, expect.closeTo(value, 12)]);
      expect(section.parameters[0].precision.standardError).toBeCloseTo(Math.sqrt((1 - value ** 2) / 300), 8);
      expect(sections.at(-1).roots[0].real).toBeCloseTo(value, 12);
    },
  );

  it('works at the estimates', async () => {
    fs.writeFileSync(path.join(folder, 'data.csv'), 'y\n1\n2\n0.5\n-1\n-2\n0.3\n1\n2.5\n');
    const { section, sections } = await run(
      `${model} ${priors} estimation(datafile = 'data.csv', mh_replic = 0); identification(parameter_set = posterior_mode);`,
    );
    expect([section.parameterSet, section.parameters[0].value]).toEqual([
      'posterior mode',
      sections[0].parameters[0].mode,
    ]);
  });

  it.each([
    ['identification;', /needs varobs/],
    ['varobs y; identification(order = 2);', /order/],
    ['varobs y; identification(prior_mc = 100);', /prior_mc/],
    ['varobs y; identification(ar = -1);', /ar/],
    ['varobs y; identification(parameter_set = posterior_mean);', /an estimation above it/],
    ['varobs y; rho = 1; identification(diffuse_filter);', /slightest change in 'rho'/],
    ['varobs y; rho = 2; identification;', /no stable solution/i],
  ])('refuses %s', async (commands, message) => {
    const { diagnostics, section } = await run(`${model} ${commands}`);
    expect(section).toBeUndefined();
    expect(diagnostics[0].message).toMatch(message);
  });
});
