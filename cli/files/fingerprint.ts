import { createHash } from 'node:crypto';

/** SHA-256, in hexadecimal. */
export function fingerprint(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
