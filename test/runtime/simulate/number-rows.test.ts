import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NumberRowWriter } from '../../../runtime/simulate/index.js';
import { uniforms } from '../../support/numbers.js';

const text = (writer) => Buffer.concat(writer.take()).toString();

function format(values) {
  const writer = new NumberRowWriter([''], values.length, 0);
  writer.append('', values);
  return text(writer).slice(1, -1).split(',');
}

/** JavaScript's own rounding, with the exponent used from 1e12. */
function reference(value) {
  const [mantissa, exponent] = value.toExponential(11).split('e');
  return exponent >= 12 || exponent < -6
    ? `${Number(mantissa)}e${exponent}`
    : String(Number(value.toPrecision(12)));
}

function expectAsJavaScript(values) {
  const written = format(values);
  expect(values.filter((value, i) => written[i] !== reference(value))).toEqual([]);
}

describe('numbers as text', () => {
  it('are compact', () => {
    const values = [
      0,
      -0,
      1,
      -2.5,
      100,
      0.1 + 0.2,
      1 / 3,
      1e-6,
      -1.5e-7,
      123456789012,
      999999999999.6,
      1e100,
    ];
    expect(format(values).join(' ')).toBe(
      '0 0 1 -2.5 100 0.3 0.333333333333 0.000001 -1.5e-7 123456789012 1e+12 1e+100',
    );
  });

  it('agree with JavaScript on any double', () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      minLength: 200,
      maxLength: 200,
    });
    fc.assert(fc.property(doubles, expectAsJavaScript), { seed: 1, numRuns: 50 });
    expectAsJavaScript([Number.MAX_VALUE, -Number.MIN_VALUE, 1e-290, 9.99e-291]);
  });

  it('agree with JavaScript at everyday sizes, near ties and near powers of ten', () => {
    const uniform = uniforms(2);
    const digits = () => Math.floor(1e11 + 9e11 * uniform());
    const everyday = Array.from({ length: 50_000 }, () => (uniform() - 0.5) * 10 ** (24 * uniform() - 9));
    const edges = Array.from({ length: 600 }, (_, i) =>
      ['1', '9.999999999995', `0.${digits()}5`, `0.${digits()}4995`].map((m) => Number(`${m}e${i - 300}`)),
    ).flat();
    expectAsJavaScript([
      ...everyday,
      ...edges.flatMap((value) => [value, value * (1 + 2 ** -52), value * (1 - 2 ** -52)]),
    ]);
  });
});

describe('rows', () => {
  it('carry their prefix and label, across chunks', () => {
    const labels = ['1,été', '2,a label of more than sixteen bytes'];
    const writer = new NumberRowWriter(labels, 2, 8);
    let expected = '';
    for (let i = 0; i < 30_000; i++) {
      writer.append(`€${i},`, [i, -i - 0.5, 1, 2]);
      expected += `€${i},${labels[0]},${i},${-i - 0.5}\n€${i},${labels[1]},1,2\n`;
    }
    expect(text(writer) === expected).toBe(true);
    expect(writer.take()).toEqual([]);
  });
});
