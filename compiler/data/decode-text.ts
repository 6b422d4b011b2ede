import { badDataOption } from '../diagnostics/data-files.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { startOf } from './formats/columns.js';

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 2000;

export function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** UTF-16 without a mark shows in its ASCII characters, of which every other byte is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map(
    (parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length,
  );
  if (Math.abs(even - odd) <= sample.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(4 * i, littleEndian));
  return codes.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
}

function decode(bytes: Uint8Array, encoding: string, fatal = false): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding !== 'utf-32be');
  const decoder = new TextDecoder(encoding, { fatal });
  // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text, and whether its encoding is only a guess. */
export function detectText(bytes: Uint8Array, encoding: string | undefined, file: string) {
  const known = MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ?? encoding ?? unmarkedUtf16(bytes);
  try {
    const text = decode(bytes, known ?? 'utf-8', known === undefined);
    return { text: text.replace(/^\ufeff+/, ''), guessed: false };
  } catch {
    if (known === undefined) return { text: decode(bytes, 'windows-1252'), guessed: true };
    throw new ModelError(
      badDataOption(startOf(file), 'encoding', known, "a name such as 'utf-8' or 'windows-1252'"),
    );
  }
}

/**
 * Decodes by the byte-order mark if there is one, else by `encoding`, else as UTF-16 or UTF-8 if it is either,
 * else as Windows-1252. Line ends are left as they are.
 * @throws ModelError, at the start of `file`, if there is no such encoding.
 */
export function decodeText(bytes: Uint8Array, encoding?: string, file = ''): string {
  return detectText(bytes, encoding, file).text;
}
