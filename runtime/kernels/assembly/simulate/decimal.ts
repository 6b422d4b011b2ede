// Numbers as text with 12 significant digits: first rounded to digits * 10^(exponent - 11), then written.

const LEAST_DIGITS = 1e11;
const DIGITS = 12;
/** Scaling to 12 digits errs by under 2.3e-4 of the last one, so a value nearer than this to a tie is in doubt. */
const SURELY_NEAREST = 0.4995;
/** Below this the scale would overflow. */
const LEAST_SCALED = 1e-290;
const LEAST_PLAIN_EXPONENT = -6;

const ZERO = 0x30;
const POINT = 0x2e;
const COMMA = 0x2c;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LETTER_E = 0x65;
const NEWLINE = 0x0a;
/** The text `0.000000`. */
const LEADING_ZEROS: u64 = 0x3030303030302e30;

/**
 * Rounds finite values, and lists in `doubtful` the indices of those it could not settle. Returns their number.
 * `powers` points at 10^0 in a table that runs both ways.
 */
export function roundDecimals(
  values: usize,
  count: i32,
  powers: usize,
  digits: usize,
  exponents: usize,
  doubtful: usize,
): i32 {
  let doubts = 0;
  for (let i = 0; i < count; i++) {
    const value = load<f64>(values + (i << 3));
    const size = abs(value);
    let rounded: f64 = 0;
    let exponent = 0;
    let settled = size === 0;
    if (size >= LEAST_SCALED) {
      // 78913 / 2^18 is log10(2).
      exponent = ((<i32>(reinterpret<u64>(size) >> 52) - 1023) * 78913) >> 18;
      exponent += <i32>(size >= load<f64>(powers + ((exponent + 1) << 3)));
      const scaled = size * load<f64>(powers + ((DIGITS - 1 - exponent) << 3));
      rounded = nearest(scaled);
      settled = abs(scaled - rounded) < SURELY_NEAREST;
      if (rounded === 10 * LEAST_DIGITS) {
        rounded = LEAST_DIGITS;
        exponent++;
      }
    }
    store<f64>(digits + (i << 3), copysign(rounded, value));
    store<i32>(exponents + (i << 2), exponent);
    if (!settled) store<i32>(doubtful + (doubts++ << 2), i);
  }
  return doubts;
}

/**
 * Writes lines of `prefix`, the row's label, and `,number` for each column. Label i runs from `labelStarts[i]` to
 * `labelStarts[i + 1]` in `labels`. Returns the end of the text, and may scribble on 32 bytes beyond it.
 */
export function writeRows(
  digits: usize,
  exponents: usize,
  rows: i32,
  columns: i32,
  prefix: usize,
  prefixBytes: i32,
  labels: usize,
  labelStarts: usize,
  to: usize,
): usize {
  for (let i = 0; i < rows; i++, labelStarts += 4) {
    to = copyText(to, prefix, prefixBytes);
    const start = load<i32>(labelStarts);
    to = copyText(to, labels + start, load<i32>(labelStarts, 4) - start);
    for (let j = 0; j < columns; j++, digits += 8, exponents += 4) {
      store<u8>(to, COMMA);
      to = inline.always(writeNumber(to + 1, <i64>load<f64>(digits), load<i32>(exponents)));
    }
    store<u8>(to++, NEWLINE);
  }
  return to;
}

function copyText(to: usize, from: usize, bytes: i32): usize {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
  return to + bytes;
}

function writeNumber(to: usize, digits: i64, exponent: i32): usize {
  store<u8>(to, MINUS);
  to += <usize>(digits < 0);
  const spread = inline.always(spreadDigits(<u64>abs(digits)));
  const length = 32 - clz(i8x16.bitmask(i8x16.gt_s(spread, i8x16.splat(0))));
  const text = v128.or(spread, i8x16.splat(<i8>ZERO));
  if (exponent < 0 && exponent >= LEAST_PLAIN_EXPONENT) {
    store<u64>(to, LEADING_ZEROS);
    v128.store(to + 1 - exponent, text);
    return to + 1 - exponent + length;
  }
  const plain = exponent >= 0 && exponent < DIGITS;
  const whole = plain ? exponent + 1 : 1;
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  v128.store(to, text);
  store<u8>(to + whole, POINT);
  v128.store(to + whole + 1, i8x16.swizzle(text, i8x16.add(positions, i8x16.splat(<i8>whole))));
  to += length > whole ? length + 1 : whole;
  return plain ? to : writeExponent(to, exponent);
}

/** The 12 digits, one a byte: split in fours, then in twos and ones by multiplying with reciprocals. */
function spreadDigits(digits: u64): v128 {
  const high = <u32>(digits / 100_000_000);
  const low = <u32>(digits - <u64>high * 100_000_000);
  const fours = i32x4(high, low / 10_000, low % 10_000, 0);
  const hundreds = i32x4.shr_u(i32x4.mul(fours, i32x4.splat(5243)), 19);
  const twos = v128.or(hundreds, i32x4.shl(i32x4.sub(fours, i32x4.mul(hundreds, i32x4.splat(100))), 16));
  const tens = i16x8.shr_u(i16x8.mul(twos, i16x8.splat(103)), 10);
  return v128.or(tens, i16x8.shl(i16x8.sub(twos, i16x8.mul(tens, i16x8.splat(10))), 8));
}

function writeExponent(to: usize, exponent: i32): usize {
  store<u8>(to++, LETTER_E);
  store<u8>(to++, exponent < 0 ? MINUS : PLUS);
  const size = abs(exponent);
  if (size >= 100) store<u8>(to++, ZERO + size / 100);
  if (size >= 10) store<u8>(to++, ZERO + ((size / 10) % 10));
  store<u8>(to++, ZERO + (size % 10));
  return to;
}
