export function leadingText(bytes: Uint8Array, length = 128): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

/** Level 4 has no signature, and is known only by its extension. */
export function isMatFile(bytes: Uint8Array): boolean {
  return /^(?:MATLAB \d\.\d MAT-file|# Created by Octave)/.test(leadingText(bytes));
}
