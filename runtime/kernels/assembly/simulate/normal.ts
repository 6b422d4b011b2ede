// The normal quantile by algorithm AS 241 (Wichura 1988), accurate to about 1e-16. Stored scenario sets depend on
// every bit, so it uses only operations that IEEE 754 defines exactly, and has its own logarithm.

// Eight coefficients of a numerator, then eight of a denominator, highest power first.
const CENTRE = memory.data<f64>([
  2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946,
  1971.5909503065513, 133.14166789178438, 3.3871328727963665, 5226.495278852854, 28729.085735721943,
  39307.89580009271, 21213.794301586597, 5394.196021424751, 687.1870074920579, 42.31333070160091, 1,
]);
const TAIL = memory.data<f64>([
  0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
  5.769497221460691, 4.630337846156546, 1.4234371107496835, 1.0507500716444169e-9, 0.0005475938084995345,
  0.015198666563616457, 0.14810397642748008, 0.6897673349851, 1.6763848301838038, 2.053191626637759, 1,
]);
const FAR_TAIL = memory.data<f64>([
  2.0103343992922881e-7, 2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124,
  0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103, 2.0442631033899397e-15,
  1.421511758316446e-7, 1.8463183175100548e-5, 0.0007868691311456133, 0.014875361290850615,
  0.1369298809227358, 0.599832206555888, 1,
]);
/** atanh(s) / s in powers of s^2, from the tenth down. */
const ATANH = memory.data<f64>([
  1.0 / 21,
  1.0 / 19,
  1.0 / 17,
  1.0 / 15,
  1.0 / 13,
  1.0 / 11,
  1.0 / 9,
  1.0 / 7,
  1.0 / 5,
  1.0 / 3,
  1,
]);

const CENTRE_EDGE = 0.425;
const CENTRE_EDGE_SQUARED = 0.180625;
const TAIL_ORIGIN = 1.6;
const FAR_TAIL_ORIGIN = 5.0;

const ONE_BITS: i64 = 0x3ff0000000000000;
const SQRT_HALF_BITS: i64 = 0x3fe6a09e667f3bcd;
const HALF_STEP = 1.1102230246251565e-16; // 2^-53

/** Draws in the tails are set aside, this many words at a time, so that neither loop branches. */
const TILE = 512;
const tailValues = memory.data((TILE + 2) * 8, 16);
const tailAddresses = memory.data((TILE + 2) * 4, 16);

/**
 * Replaces each of `count` (even) 64-bit words w with the normal quantile of u = (floor(w / 2^12) + 1/2) / 2^52.
 */
export function normalsFromWords(words: usize, count: i32): void {
  for (let done = 0; done < count; done += TILE) {
    finishTails(transformCentre(words + ((<usize>done) << 3), min(TILE, count - done)));
  }
}

/** Returns how many draws it set aside. */
function transformCentre(words: usize, count: i32): usize {
  let tails: usize = 0;
  for (let at = words, end = words + ((<usize>count) << 3); at < end; at += 16) {
    const oneToTwo = v128.or(i64x2.shr_u(v128.load(at), 12), i64x2.splat(ONE_BITS));
    const q = f64x2.add(f64x2.sub(oneToTwo, f64x2.splat(1.5)), f64x2.splat(HALF_STEP));
    const r = f64x2.sub(f64x2.splat(CENTRE_EDGE_SQUARED), f64x2.mul(q, q));
    v128.store(at, f64x2.mul(q, inline.always(rational(CENTRE, r))));
    const outside = <usize>i64x2.bitmask(f64x2.gt(f64x2.abs(q), f64x2.splat(CENTRE_EDGE)));
    store<f64>(tailValues + (tails << 3), f64x2.extract_lane(q, 0));
    store<usize>(tailAddresses + (tails << 2), at);
    tails += outside & 1;
    store<f64>(tailValues + (tails << 3), f64x2.extract_lane(q, 1));
    store<usize>(tailAddresses + (tails << 2), at + 8);
    tails += outside >> 1;
  }
  return tails;
}

function finishTails(count: usize): void {
  const end = tailValues + (count << 3);
  // Two short loops overlap their divisions better than one long one. The sign rides along on r.
  for (let at = tailValues; at < end; at += 16) {
    const q = v128.load(at);
    const p = f64x2.sub(f64x2.splat(0.5), f64x2.abs(q));
    v128.store(at, withSignOf(q, f64x2.sqrt(f64x2.neg(inline.always(logarithm(p))))));
  }
  for (let at = tailValues; at < end; at += 16) {
    const signed = v128.load(at);
    const r = f64x2.abs(signed);
    let z = inline.always(rational(TAIL, f64x2.sub(r, f64x2.splat(TAIL_ORIGIN))));
    const far = f64x2.gt(r, f64x2.splat(FAR_TAIL_ORIGIN));
    if (v128.any_true(far)) {
      z = v128.bitselect(
        inline.always(rational(FAR_TAIL, f64x2.sub(r, f64x2.splat(FAR_TAIL_ORIGIN)))),
        z,
        far,
      );
    }
    v128.store(at, withSignOf(signed, z));
  }
  for (let i: usize = 0; i < count; i++) {
    store<f64>(load<usize>(tailAddresses + (i << 2)), load<f64>(tailValues + (i << 3)));
  }
}

function withSignOf(signed: v128, positive: v128): v128 {
  return v128.or(positive, v128.xor(signed, f64x2.abs(signed)));
}

/** ln p = e ln 2 + 2 atanh((m - 1) / (m + 1)), where p = m 2^e and m is within a factor sqrt(2) of 1. */
function logarithm(p: v128): v128 {
  const e = i64x2.shr_s(i64x2.sub(p, i64x2.splat(SQRT_HALF_BITS)), 52);
  const m = i64x2.sub(p, i64x2.shl(e, 52));
  const s = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const x = f64x2.mul(s, s);
  const series = horner(
    horner(horner(inline.always(septic(ATANH, x)), x, ATANH + 64), x, ATANH + 72),
    x,
    ATANH + 80,
  );
  const exponent = f64x2.convert_low_i32x4_s(i32x4.shuffle(e, e, 0, 2, 0, 2));
  return f64x2.add(f64x2.mul(exponent, f64x2.splat(Math.LN2)), f64x2.mul(f64x2.add(s, s), series));
}

function rational(coefficients: usize, x: v128): v128 {
  return f64x2.div(inline.always(septic(coefficients, x)), inline.always(septic(coefficients + 64, x)));
}

/** A polynomial of degree seven. */
function septic(c: usize, x: v128): v128 {
  const cubic = horner(horner(horner(v128.load64_splat(c), x, c + 8), x, c + 16), x, c + 24);
  return horner(horner(horner(horner(cubic, x, c + 32), x, c + 40), x, c + 48), x, c + 56);
}

function horner(sum: v128, x: v128, coefficient: usize): v128 {
  return f64x2.add(f64x2.mul(sum, x), v128.load64_splat(coefficient));
}
