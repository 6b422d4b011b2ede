import {
  complementaryErrorFunction,
  errorFunction,
  normalCdf,
  normalPdf,
  normalQuantile,
} from '../../../runtime/index.js';
import { operate } from '../operators.js';
import { refuse } from '../outcome.js';
import { combined, mapped, matlabScalar, truth, type MatlabMatrix } from '../value.js';
import { ofMatrices, type Builtin } from './builtin.js';

/** Outside [low, high] the result would be complex. */
function each(change: (x: number) => number, low = -Infinity, high = Infinity): Builtin {
  return ofMatrices(1, 1, (a) => mapped(a, (x) => (x < low || x > high ? refuse('complex') : change(x))));
}

function test(holds: (x: number) => boolean): Builtin {
  return ofMatrices(1, 1, (a) => mapped(a, holds, true));
}

function pairwise(combine: (x: number, y: number) => number): Builtin {
  return ofMatrices(2, 2, (a, b) => combined(a, b, combine));
}

function constant(value: number | boolean): Builtin {
  return ofMatrices(0, 0, () => matlabScalar(value));
}

/** Halves round away from zero. */
function round(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

/** x - y * cut(x / y), which is 0 where a fractional y divides x but for rounding, as in mod(0.3, 0.1). */
function remainder(x: number, y: number, cut: (quotient: number) => number): number {
  const quotient = x / y;
  const nearest = round(quotient);
  if (!Number.isInteger(y) && Math.abs((quotient - nearest) / nearest) < Number.EPSILON) return 0;
  return x - y * cut(quotient);
}

function normal(
  call: (x: MatlabMatrix, mean: MatlabMatrix, deviation: MatlabMatrix) => MatlabMatrix,
): Builtin {
  return ofMatrices(1, 3, (x, mean = matlabScalar(0), deviation = matlabScalar(1)) =>
    deviation.data.every((value) => value > 0) ? call(x, mean, deviation) : refuse('unsupported'),
  );
}

function standardised(x: MatlabMatrix, mean: MatlabMatrix, deviation: MatlabMatrix): MatlabMatrix {
  return operate('./', operate('-', x, mean), deviation);
}

export function elementwiseFunctions(): Record<string, Builtin> {
  return {
    pi: constant(Math.PI),
    eps: constant(Number.EPSILON),
    realmax: constant(Number.MAX_VALUE),
    realmin: constant(2 ** -1022),
    exp: each(Math.exp),
    expm1: each(Math.expm1),
    log: each(Math.log, 0),
    log2: each(Math.log2, 0),
    log10: each(Math.log10, 0),
    log1p: each(Math.log1p, -1),
    sqrt: each(Math.sqrt, 0),
    abs: each(Math.abs),
    sign: each(Math.sign),
    floor: each(Math.floor),
    ceil: each(Math.ceil),
    fix: each(Math.trunc),
    round: each(round),
    double: each((x) => x),
    real: each((x) => x),
    sin: each(Math.sin),
    cos: each(Math.cos),
    tan: each(Math.tan),
    asin: each(Math.asin, -1, 1),
    acos: each(Math.acos, -1, 1),
    atan: each(Math.atan),
    sinh: each(Math.sinh),
    cosh: each(Math.cosh),
    tanh: each(Math.tanh),
    asinh: each(Math.asinh),
    acosh: each(Math.acosh, 1),
    atanh: each(Math.atanh, -1, 1),
    erf: each(errorFunction),
    erfc: each(complementaryErrorFunction),
    atan2: pairwise(Math.atan2),
    hypot: pairwise(Math.hypot),
    mod: pairwise((x, y) => (y === 0 ? x : remainder(x, y, Math.floor))),
    rem: pairwise((x, y) => remainder(x, y, Math.trunc)),
    power: ofMatrices(2, 2, (a, b) => operate('.^', a, b)),
    and: ofMatrices(2, 2, (a, b) => operate('&', a, b)),
    or: ofMatrices(2, 2, (a, b) => operate('|', a, b)),
    xor: ofMatrices(2, 2, (a, b) => combined(a, b, (x, y) => truth(x) !== truth(y), true)),
    not: test((x) => !truth(x)),
    logical: test(truth),
    isnan: test(Number.isNaN),
    isinf: test((x) => Math.abs(x) === Infinity),
    isfinite: test(Number.isFinite),
    normcdf: normal((x, mean, deviation) => mapped(standardised(x, mean, deviation), normalCdf)),
    normpdf: normal((x, mean, deviation) =>
      operate('./', mapped(standardised(x, mean, deviation), normalPdf), deviation),
    ),
    norminv: normal((p, mean, deviation) =>
      operate('+', mean, operate('.*', deviation, mapped(p, normalQuantile))),
    ),
  };
}
