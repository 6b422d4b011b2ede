import fs from 'node:fs';
import asc from 'assemblyscript/asc';
import { fromRoot, writeTextModule } from './files.js';

const SOURCES = 'runtime/kernels/assembly';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** Each folder with an index.ts becomes one WebAssembly module, embedded as base64. */
export async function buildKernels(only = []) {
  const names = fs
    .readdirSync(fromRoot(SOURCES))
    .filter((name) => fs.existsSync(fromRoot(SOURCES, name, 'index.ts')))
    .filter((name) => only.length === 0 || only.includes(name));
  for (const name of names) {
    const binary = await compile(`${SOURCES}/${name}/index.ts`);
    writeTextModule(fromRoot('runtime/kernels/generated', `${name}.ts`), binary.toString('base64'));
  }
}

async function compile(entry) {
  let binary;
  const { error, stderr } = await asc.main([entry, '--baseDir', fromRoot(), '-o', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, content) => void (binary = Buffer.from(content)),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}
