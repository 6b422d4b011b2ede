// Threefry-2x64 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011, "Parallel random numbers: as easy as 1, 2, 3").

const KEY_PARITY: u64 = 0x1bd11bdaa9fc1a22;
/** The key is added again after every four rounds. */
const INJECTIONS: u64 = 5;

/**
 * Stores four words: the blocks of the counters (c0, c1) and (c0 + 1, c1) under the key (k0, k1).
 * Two blocks are interleaved because each alone is one chain of dependent instructions.
 */
export function threefryPair(k0: u64, k1: u64, c0: u64, c1: u64, to: usize): void {
  let k2 = KEY_PARITY ^ k0 ^ k1;
  let x0 = c0 + k0;
  let x1 = c1 + k1;
  let y0 = x0 + 1;
  let y1 = x1;
  for (let injection: u64 = 1; ; injection += 2) {
    x1 = rotl(x1, 16) ^ (x0 += x1);
    y1 = rotl(y1, 16) ^ (y0 += y1);
    x1 = rotl(x1, 42) ^ (x0 += x1);
    y1 = rotl(y1, 42) ^ (y0 += y1);
    x1 = rotl(x1, 12) ^ (x0 += x1);
    y1 = rotl(y1, 12) ^ (y0 += y1);
    x1 = rotl(x1, 31) ^ (x0 += x1);
    y1 = rotl(y1, 31) ^ (y0 += y1);
    x0 += k1;
    y0 += k1;
    x1 += k2 + injection;
    y1 += k2 + injection;
    if (injection === INJECTIONS) break;
    x1 = rotl(x1, 16) ^ (x0 += x1);
    y1 = rotl(y1, 16) ^ (y0 += y1);
    x1 = rotl(x1, 32) ^ (x0 += x1);
    y1 = rotl(y1, 32) ^ (y0 += y1);
    x1 = rotl(x1, 24) ^ (x0 += x1);
    y1 = rotl(y1, 24) ^ (y0 += y1);
    x1 = rotl(x1, 21) ^ (x0 += x1);
    y1 = rotl(y1, 21) ^ (y0 += y1);
    x0 += k2;
    y0 += k2;
    x1 += k0 + injection + 1;
    y1 += k0 + injection + 1;
    const last = k2;
    k2 = k1;
    k1 = k0;
    k0 = last;
  }
  store<u64>(to, x0);
  store<u64>(to, x1, 8);
  store<u64>(to, y0, 16);
  store<u64>(to, y1, 24);
}
