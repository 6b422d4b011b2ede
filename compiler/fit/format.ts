// The stored fit. docs/results.md describes the format; a change to it needs a new version and a migration here.
import { ModelError, topOf } from '../diagnostics/diagnostic.js';
import { badFit } from '../diagnostics/estimation.js';
import { fingerprint } from './fingerprint.js';
import type { Fit } from './fit.js';

const FIT_FORMAT = 'saddlepath-fit';
const FIT_VERSION = 1;

interface StoredChain {
  readonly acceptance: number;
  /** Little-endian doubles in base64, a draw after another. */
  readonly draws: string;
}

type Content = Omit<Fit, 'chains'> & { readonly chains: readonly StoredChain[] };

export function encodeFit(fit: Fit): string {
  const chains = fit.chains.map(({ acceptance, draws }) => ({
    acceptance,
    draws: encodeDoubles(draws.data),
  }));
  const content: Content = { ...fit, chains };
  const checksum = fingerprint(JSON.stringify(content));
  return `${JSON.stringify({ format: FIT_FORMAT, version: FIT_VERSION, checksum, ...content }, null, 2)}\n`;
}

export function decodeFit(text: string, file: string): Fit {
  const fail = (fault: string, hint?: string): never => {
    throw new ModelError(badFit(topOf(file), `The stored fit ${file} ${fault}.`, hint));
  };
  const { format, version, checksum, ...content } =
    parse(text) ?? fail('is damaged: it is not complete JSON');
  if (format !== FIT_FORMAT) fail('is not a Saddlepath fit');
  if (typeof version === 'number' && version > FIT_VERSION) {
    fail(
      `has format version ${version}, and this Saddlepath reads up to ${FIT_VERSION}`,
      'Update Saddlepath, or estimate again.',
    );
  }
  if (version !== FIT_VERSION || checksum !== fingerprint(JSON.stringify(content)))
    fail('is damaged: its contents do not match their checksum');
  const stored = content as unknown as Content;
  const columns = stored.parameters.length;
  const chains = stored.chains.map(({ acceptance, draws }) => {
    const data = decodeDoubles(draws);
    return { acceptance, draws: { rows: data.length / columns, columns, data } };
  });
  return { ...stored, chains };
}

function parse(text: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

function encodeDoubles(values: Float64Array): string {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, i) => view.setFloat64(8 * i, value, true));
  return btoa(Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join(''));
}

function decodeDoubles(text: string): Float64Array {
  const letters = atob(text);
  const view = new DataView(new ArrayBuffer(letters.length));
  for (let i = 0; i < letters.length; i++) view.setUint8(i, letters.charCodeAt(i));
  return Float64Array.from({ length: letters.length / 8 }, (_, i) => view.getFloat64(8 * i, true));
}
