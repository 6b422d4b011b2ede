import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const fromRoot = (...parts) => path.join(ROOT, ...parts);

/** Writes a TypeScript module whose default export is this text. */
export function writeTextModule(file, text) {
  writeFile(file, `const text: string = ${JSON.stringify(text)};\nexport default text;\n`);
}

export function writeFile(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}
