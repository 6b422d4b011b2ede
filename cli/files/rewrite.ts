// Changing a user's own text file, and nothing about it but its text.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../compiler/index.js';

type Encoder = (text: string) => Buffer;

const PERMISSION_BITS = 0o7777;

const utf32: Encoder = (text) => {
  const characters = [...text];
  const bytes = Buffer.alloc(4 * characters.length);
  characters.forEach((character, i) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, 4 * i));
  return bytes;
};

const windows1252: Encoder = (text) => {
  const characters = decodeText(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    'windows-1252',
  );
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
};

const UNICODE: readonly Encoder[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

/** The encoder, with or without a byte-order mark, that turns `text` back into exactly these bytes. */
export function encoderOf(text: string, bytes: Uint8Array): Encoder | undefined {
  const marked = UNICODE.map(
    (encode): Encoder =>
      (body) =>
        encode(`\uFEFF${body}`),
  );
  return [...UNICODE, ...marked, windows1252].find((encode) => encode(text).equals(bytes));
}

/** Replaces the contents in one step, through any symbolic link. Errors are Node's own. */
export function rewriteFile(file: string, bytes: Uint8Array): void {
  const target = fs.realpathSync(file);
  // A rename would replace even a read-only file.
  fs.accessSync(target, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(target);
  const temporary = path.join(path.dirname(target), `.${randomBytes(6).toString('hex')}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: mode & PERMISSION_BITS, flush: true });
    // Only root may give a file away, but a member of its group may keep the group.
    if (!changeOwner(temporary, uid, gid)) changeOwner(temporary, -1, gid);
    fs.chmodSync(temporary, mode & PERMISSION_BITS);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function changeOwner(file: string, uid: number, gid: number): boolean {
  try {
    fs.chownSync(file, uid, gid);
    return true;
  } catch {
    return false;
  }
}
