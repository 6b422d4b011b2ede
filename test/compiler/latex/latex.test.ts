import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { latexDocument, modelToTex, openWorkspace } from '../../../compiler/index.js';
import { printName, readDeclaredName } from '../../../compiler/latex/declared-name.js';
import { defaultName } from '../../../compiler/latex/names.js';

const r = String.raw;
const check = (text: string) => openWorkspace(text, 'm.mod').program.model(1).lowered.checked;
const typeset = (tex: string) => katex.renderToString(tex, { strict: 'ignore' });

/** The right side of `y = ...`, with x declared as given. */
function texOf(right: string, x = ''): string {
  const model = check(`var y x ${x}; varexo e; parameters a b c; model; y = ${right}; x = e; end;`);
  const [{ tex }] = modelToTex(model).equations;
  typeset(tex);
  return tex.replace('y_{t} = ', '');
}

describe('expressions', () => {
  test.each([
    ['a - (b + c)', 'a - (b + c)'],
    ['((a - b)) + (c*a)', r`a - b + c\,a`],
    ['(a + b)/(c - 1)', r`\frac{a + b}{c - 1}`],
    ['a/b*c', r`\frac{a}{b}\,c`],
    ['a*2', r`a \cdot 2`],
    ['2*(1/3)', r`2 \cdot \frac{1}{3}`],
    ['a*-b', r`a\,(-b)`],
    ['-a^2', '-a^{2}'],
    ['(-a)^2', '(-a)^{2}'],
    ['(a^b)^(c + 1)', '(a^{b})^{c + 1}'],
    ['(a/b)^c', r`\biggl(\frac{a}{b}\biggr)^{c}`],
    ['a*(b + c*(a + 1))', r`a\,\bigl(b + c\,(a + 1)\bigr)`],
    ['1e-8*a + 2.5e30', r`10^{-8}\,a + 2.5 \times 10^{30}`],
    ['a <= b', r`(a \leq b)`],
    ['x(-1) + x(+2) + e + a(+1)', 'x_{t-1} + x_{t+2} + e_{t} + a'],
    ['sqrt(a) + abs(b) + max(a, b)', r`\sqrt{a} + \lvert b\rvert  + \max(a, b)`],
    ['log(x)^2', r`\bigl(\log(x_{t})\bigr)^{2}`],
    ['normcdf(a)', r`\operatorname{normcdf}(a)`],
    ['expectation(-1)(x(+1))', r`\mathbb{E}_{t-1}[x_{t+1}]`],
    ['x/steady_state(x)', r`\frac{x_{t}}{\overline{x}}`],
  ])('%s', (source, tex) => expect(texOf(source)).toBe(tex));

  test('a sum of 5,000 terms needs no deep stack', () => {
    const sum = Array.from({ length: 5000 }, (_, i) => `${i + 2}*a`).join(' + ');
    const model = check(`var y; parameters a; model; y = ${sum}; end; steady_state_model; y = ${sum}; end;`);
    expect(modelToTex(model).equations[0].tex.split(' + ')).toHaveLength(5000);
    expect(latexDocument(model, 'steady_state').split(' + ')).toHaveLength(5000);
  });

  test('a local name has a time subscript only if it changes over time', () => {
    const tex = modelToTex(
      check("var y; parameters a; model; # k = 1/a; # g = y(-1)*k; [name='Rule'] y = g; end;"),
    );
    expect(tex).toEqual({
      locals: [r`k \equiv \frac{1}{a}`, r`g_{t} \equiv y_{t-1}\,k`],
      equations: [{ name: 'Rule', tex: 'y_{t} = g_{t}' }],
    });
  });
});

describe('names', () => {
  test.each([
    ['beta', r`\beta`],
    ['rho_a', r`\rho_{a}`],
    ['phi_pi', r`\phi_{\pi}`],
    ['sigma_eps_z', r`\sigma_{\mathrm{eps},z}`],
    ['y_hat', r`\hat{y}`],
    ['r_star', 'r^{*}'],
    ['gdp_growth', r`\mathrm{gdp\_growth}`],
    ['__proto__', r`\mathrm{\_\_proto\_\_}`],
  ])('%s by default', (name, tex) => expect(printName(defaultName(name))).toBe(tex));

  test.each([
    [r`\pi_H`, r`\pi_{H,t-1}`],
    [r`{\hat\pi^{m}}`, r`\hat{\pi}_{t-1}^{m}`],
    [r`{\tau^{s}_p}`, r`\tau_{p,t-1}^{s}`],
    [r`\Delta m^{a}`, r`{\Delta m}_{t-1}^{a}`],
    ["k'", r`k_{t-1}^{\prime}`],
    ['{M/P}', '(M/P)_{t-1}'],
    ['D_{t}', 'D_{t-1}'],
  ])('time joins the scripts of %s', (declared, tex) => expect(texOf('x(-1)', `$${declared}$`)).toBe(tex));

  test('a power does not merge with a superscript', () => {
    expect(texOf('x^2', '$r^n$')).toBe('(r_{t}^{n})^{2}');
  });

  test.each([
    r`\input{notes}`,
    r`\def\a{b}`,
    r`\href{a}{b}`,
    r`\alppha`,
    '{x',
    'x}',
    'x^',
    'x_a_b',
    'x^^5c',
    'a%',
    'a&b',
    r`\text{\input}`,
    '{}',
  ])('%s falls back to the plain name', (declared) => expect(texOf('x', `$${declared}$`)).toBe('x_{t}'));

  test('whatever is accepted can be typeset', () => {
    const tokens =
      r`{ } { } _ ^ ' x 2 / \pi \hat \frac \text \rm \log \sqrt \, \operatorname [ ] \mathbb`.split(' ');
    const property = fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 7 }), (parts) => {
      const name = readDeclaredName(parts.join(' '));
      if (name)
        expect(typeset(printName({ ...name, subscript: `${name.subscript ?? ''} t` }))).toContain('katex');
    });
    fc.assert(property, { seed: 1, numRuns: 4000 });
  });
});

describe('documents', () => {
  const model = check(r`
    var k (long_name='100% of K_1 & \input{x}'); var(log) z; varexo e; parameters a;
    model;
      [dynamic, name='a_b #1'] k = a*k(-1) + diff(z) + e;
      [static] k = 3;
      z = steady_state(z)^a;
    end;
    steady_state_model; ratio = 1/a + 2; k = ratio*ratio; z = k - ratio; end;`);

  test('are complete, and keep words as words', () => {
    const text = latexDocument(model, 'original');
    expect(text).toMatch(/^\\documentclass[^]*\\begin\{document\}[^]*\\end\{document\}\n$/);
    expect(text).toContain(r`a\_b \#1`);
    expect(text).toContain(r`100\% of K\_1 \& \textbackslash{}input\{x\}`);
  });

  test('only the dynamic model has the equations that the compiler adds', () => {
    const added = r`z_{t} = \exp(\mathrm{LOG\_z}_{t})`;
    expect(latexDocument(model, 'dynamic')).toContain(added);
    expect(latexDocument(model, 'original')).not.toContain(added);
  });

  test('the static model has no time', () => {
    const text = latexDocument(model, 'static');
    expect(text).toContain('\nk = 3\n');
    expect(text).toContain('\nz = z^{a}\n');
    expect(text).not.toContain('_{t');
  });

  test('the steady state refers to its earlier lines by name', () => {
    expect(latexDocument(model, 'steady_state')).toContain(r`z = k - \mathrm{ratio}`);
  });
});
