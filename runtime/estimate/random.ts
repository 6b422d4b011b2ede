/**
 * xoshiro128** (Blackman and Vigna 2021). The whole state is four words, changed in place,
 * so a chain that holds it can be cloned and resumed.
 */
export type RandomState = Uint32Array;

const GOLDEN_RATIO = 0x9e3779b97f4a7c15n;

function splitMix(counter: bigint): bigint {
  let z = BigInt.asUintN(64, counter + GOLDEN_RATIO);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/** Each pair of whole numbers starts its own stream. */
export function seedRandom(seed: number, stream: number): RandomState {
  const first = splitMix(splitMix(BigInt(Math.trunc(seed))) + BigInt(Math.trunc(stream)));
  const second = splitMix(first);
  return Uint32Array.from([first, first >> 32n, second, second >> 32n], (word) =>
    Number(BigInt.asUintN(32, word)),
  );
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Strictly between 0 and 1. */
export function nextUniform(s: RandomState): number {
  const word = Math.imul(rotate(Math.imul(s[1], 5), 7), 9) >>> 0;
  const shifted = s[1] << 9;
  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rotate(s[3], 11);
  return (word + 0.5) / 2 ** 32;
}

/** Marsaglia's polar method, with no spare value carried between calls. */
export function fillNormals(s: RandomState, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length;) {
    const u = 2 * nextUniform(s) - 1;
    const v = 2 * nextUniform(s) - 1;
    const radius = u * u + v * v;
    if (radius >= 1) continue;
    const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
    out[i++] = u * factor;
    if (i < out.length) out[i++] = v * factor;
  }
  return out;
}

/** Twice a gamma variate, by Marsaglia and Tsang (2000); needs at least 2 degrees of freedom. */
export function nextChiSquare(s: RandomState, degrees: number): number {
  const d = degrees / 2 - 1 / 3;
  for (;;) {
    const x = Math.sqrt(-2 * Math.log(nextUniform(s))) * Math.cos(2 * Math.PI * nextUniform(s));
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(nextUniform(s)) < (x * x) / 2 + d * (1 - v + Math.log(v))) return 2 * d * v;
  }
}
