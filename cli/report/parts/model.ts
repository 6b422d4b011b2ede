import katex, { type KatexOptions } from 'katex';
import type { ModelDescription, Provenance } from '../../results/index.js';
import { formatNumber } from '../../terminal/numbers.js';
import { type Block, fold, heading, type Part, tiers, type Typeset } from '../blocks.js';
import type { Labels } from '../content/labels.js';
import { counted } from '../content/wording.js';
import { foldIfLarge } from './solution.js';

/** In characters of TeX, each of which becomes some forty of HTML. */
const LONGEST_EQUATION = 5000;
const TEX_BUDGET = 50_000;
const MOST_EQUATIONS = 500;
const OPEN_EQUATIONS = 12;
const PARAMETER_DIGITS = 6;

/** Declared TeX names are the user's own, so they may neither link, load, nor draw anything large. */
const OPTIONS: KatexOptions = { strict: 'ignore', trust: false, maxSize: 2 };

/** In text style, unlike display mode, KaTeX lets a line break at its operators. */
function typeset(tex: string): string | undefined {
  if (tex.length > LONGEST_EQUATION) return undefined;
  try {
    return katex.renderToString(`\\displaystyle ${tex}`, OPTIONS);
  } catch (error) {
    // Too deep a nesting overflows KaTeX's stack; the report is still worth having.
    if (error instanceof katex.ParseError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function equationBlocks(list: readonly (Omit<Typeset, 'html'> & { tex: string })[], plural: string): Block[] {
  let spent = 0;
  const beyond = list.findIndex(
    ({ tex }) => (spent += tex.length > LONGEST_EQUATION ? 0 : tex.length) > TEX_BUDGET,
  );
  const most = Math.min(MOST_EQUATIONS, beyond < 0 ? Infinity : beyond);
  return tiers(list, { open: OPEN_EQUATIONS, most, plural }, (chosen) => [
    { kind: 'equations', equations: chosen.map(({ tex, ...rest }) => ({ ...rest, html: typeset(tex) })) },
  ]);
}

export function equationsPart(
  { locals, equations, variables, shocks, parameters }: ModelDescription,
  labels: Labels,
): Part | undefined {
  if (equations.length === 0) return undefined;
  const symbols = new Map([...variables, ...shocks, ...parameters].map(({ name, tex }) => [name, tex]));
  const meanings = [...symbols].flatMap(([name, tex]) =>
    tex && /^[ -~]+$/.test(tex) ? [{ name: labels.full(name), tex }] : [],
  );
  return {
    title: 'Equations',
    guide:
      'The model as its file states it. The subscript t is the period, an equation that looks ahead holds in expectation, and a line over a variable marks its steady state.',
    blocks: [
      ...equationBlocks(
        equations.map((equation, i) => ({ ...equation, number: i + 1 })),
        'equations',
      ),
      ...(locals.length > 0
        ? [
            heading('Shorthand used in them'),
            ...equationBlocks(
              locals.map((tex) => ({ tex })),
              'definitions',
            ),
          ]
        : []),
      ...fold('What the symbols stand for', glossary(meanings)),
    ],
  };
}

function glossary(meanings: readonly { name: string; tex: string }[]): Block[] {
  if (meanings.length === 0) return [];
  return tiers(meanings, { open: MOST_EQUATIONS, most: MOST_EQUATIONS, plural: 'symbols' }, (chosen) => [
    {
      kind: 'symbols',
      symbols: chosen.map(({ name, tex }) => ({ name, html: typeset(tex) })).filter(({ html }) => html),
    },
  ]);
}

export function parametersPart({ parameters, shocks }: ModelDescription, labels: Labels): Part | undefined {
  if (parameters.length + shocks.length === 0) return undefined;
  const values = parameters.map(({ name, value, estimated }) => ({
    ...labels.declared(name),
    cells: [
      value === null ? 'not set' : formatNumber(value, PARAMETER_DIGITS),
      estimated ? 'estimated' : 'given',
    ],
  }));
  const sizes = shocks.map(({ name, sd }) => ({ ...labels.declared(name), cells: [formatNumber(sd)] }));
  return {
    title: 'Parameters and shocks',
    guide: `The values of ${counted(parameters.length, 'parameter')} and the typical size of ${counted(shocks.length, 'shock')}, as they stood when the run ended.`,
    blocks: [
      ...foldIfLarge(
        { corner: 'Parameter', columns: ['Value', 'Source'], rows: values },
        { title: 'Parameters, in model units unless others are given' },
      ),
      ...foldIfLarge(
        { corner: 'Shock', columns: ['Std. dev.'], rows: sizes },
        { title: 'Shocks', units: true },
      ),
    ],
  };
}

export function provenancePart({
  productVersion,
  modelFile,
  modelFingerprint,
  dataFile,
  dataFingerprint,
}: Provenance): Part {
  const entries = [
    ['Made with', `Saddlepath ${productVersion}`],
    ['Model file', modelFile],
    ['Fingerprint of the equations', modelFingerprint],
    ['Data file', dataFile],
    ['Fingerprint of the data', dataFingerprint],
  ] as const;
  return {
    title: 'Provenance',
    guide: 'What this report was made from. A fingerprint changes whenever the equations or the data do.',
    blocks: [
      {
        kind: 'facts',
        facts: entries.flatMap(([term, value]) => (value === undefined ? [] : [{ term, value }])),
      },
    ],
  };
}
