import fc from 'fast-check';
import { expect, it } from 'vitest';
import { format } from '../../../grammar/index.js';
import { formatted, meaningOf } from './support.js';

const RUNS = 300;

/** Any space may stand at `·`, and some space must at `␣`. */
const SAMPLE = String.raw`@#ifndef open
@#define open = 1
@#endif
var␣y·$y$·(·long_name·=·'Output, %'·)
gap_of_output·$\hat y$·(·long_name·=·'Gap'·)
@#for c in ["us", "eu"]
r_@{c}·$r$
@#endfor
;
varexo␣e·,·u·;
parameters␣a␣beta␣rho·;
a·=·-·1e-3·;·beta·=·0.99·^·(·1·/·4·)·;
rho·=·max·(·a·,·0.5·)·;·a·=·2·;
@#if open
parameters␣k·;
@#endif
k=[1 -2]';
model·(·linear·)·;
#·s·=·a·*·beta·;
[·name·=·'IS'·]·y·=·y·(·+·1·)·-·s·*·(·r_us·-·e·)
@#if open
+·k·*·r_eu
@#endif
-·u·;
gap_of_output·=·y·-·(·y·(·-·1·)
+·y·(·-·2·)·)·/·2·;
@#for c in ["us", "eu"]
r_@{c}·=·rho·*·r_@{c}(·-·1·)·+·(·y·>=·0·)·;
@#endfor
end·;
shocks·;
var␣e·;·stderr␣0.1·;
var␣u·;·periods␣1␣2·:·3·;·values␣1␣-2·;
end·;
estimated_params·;
rho·,·beta_pdf·,·0.5·,·0.1·;
stderr␣e·,·inv_gamma_pdf·,·0.1·,·inf·;
end·;
for i=1:2
stoch_simul·(·order·=·1·,·irf_shocks·=·(·e␣u·)·)·y␣r_us·;
disp('a  % b')
end
`;

function scrambled(fillers, endings) {
  const holes = SAMPLE.match(/[·␣\n]/g).length;
  return fc.array(fc.nat(1000), { minLength: holes, maxLength: holes }).map((picks) => {
    let at = 0;
    const pick = (choices) => choices[picks[at++] % choices.length];
    return SAMPLE.replace(/[·␣\n]/g, (hole) =>
      hole === '\n' ? pick(endings) : pick(fillers) || (hole === '␣' ? ' ' : ''),
    );
  });
}

const SPACES = ['', '', '', ' ', ' ', '  ', '     ', '\t'];
const ENDINGS = ['\n', '\n', '\n  ', ' \n\t', '\r\n', '\n\n\n', '\n       '];
const visible = (text) => text.replace(/\s/g, '');

it.each([
  ['spaces', SPACES, ENDINGS],
  [
    'comments',
    [...SPACES, ...SPACES, ' /* ; */', ' /* a\n b */ '],
    [...ENDINGS, ' // end;\n', '     // x\n', "\n  % it's\n"],
  ],
  ['line breaks', [...SPACES, ...SPACES, '\n', '\n    ', '  // c\n'], ENDINGS],
])('keeps the meaning in both branches, whatever %s are inserted', (_, fillers, endings) => {
  fc.assert(
    fc.property(scrambled(fillers, endings), fc.constantFrom('  ', '    ', '\t'), (text, indent) => {
      const result = formatted(text, { indent });
      expect(visible(result)).toBe(visible(text));
      for (const open of ['0', '1']) expect(meaningOf(result, { open })).toEqual(meaningOf(text, { open }));
    }),
    { seed: 1, numRuns: RUNS / 3, endOnFailure: true },
  );
});

it('formats or refuses any jumble, and never needs a second pass', () => {
  const pieces =
    String.raw`model; end; var parameters shocks; verbatim; steady a a b 1 2. e = = ; ; , ( ) [ ] + - * / ^ < : # ' " $ % // /* */ ... @{a} @#if @#else @#endif if end .`
      .split(' ')
      .concat(' ', ' ', ' ', '   ', '\t', '\n', '\n', '\n', '\r\n', '\u00A0');
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }), (parts) => {
      const text = `parameters a;\n${parts.join('')}`;
      if (format(text).kind === 'formatted') expect(visible(formatted(text))).toBe(visible(text));
    }),
    { seed: 2, numRuns: 10 * RUNS },
  );
});
