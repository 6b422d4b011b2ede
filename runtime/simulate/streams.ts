// A draw is a function of (seed, name, path, period). Stored scenario sets depend on it: it must never change.
//
//     words = Threefry-2x64-20(key = (seed, FNV-1a-64(name)), counter = (floor((path - 1) / 2), period))
//     draw  = normal quantile of words[(path - 1) mod 2]
//
// Shocks use periods from 1. Period 0 draws the starting states.

const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

/** The 64-bit FNV-1a hash of the name's UTF-8 bytes. */
export function streamKey(name: string): bigint {
  let hash = FNV_OFFSET;
  for (const byte of new TextEncoder().encode(name))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * FNV_PRIME);
  return hash;
}

/** Puts the names' keys in kernel memory, eight bytes each. */
export function writeKeys(names: readonly string[], target: Uint8Array): void {
  new BigUint64Array(target.buffer, target.byteOffset, names.length).set(names.map(streamKey));
}

/** Indices that sort the names by code unit: an order that depends on neither declarations nor locale. */
export function nameOrder(names: readonly string[]): number[] {
  return names.map((_, i) => i).sort((i, j) => Number(names[i] > names[j]) - Number(names[i] < names[j]));
}
