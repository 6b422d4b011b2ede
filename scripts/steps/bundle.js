import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { fromRoot, ROOT, writeFile } from './files.js';

/** Some dependencies are CommonJS and call `require`, which an ES module lacks. */
const REQUIRE =
  "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);";

/** Bundles the command, its workers and the library into dist/, splitting off what is loaded on demand. */
export async function bundle() {
  const workers = ['cli', 'lsp']
    .flatMap((folder) =>
      fs.readdirSync(fromRoot(folder), { recursive: true }).map((file) => path.join(folder, file)),
    )
    .filter((file) => file.endsWith('.worker.ts'));
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      saddlepath: 'cli/saddlepath.ts',
      library: 'exports/saddlepath.ts',
      runtime: 'exports/runtime.ts',
      ...Object.fromEntries(workers.map((file) => [path.basename(file, '.ts'), file])),
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // Piscina starts its threads from its own files.
    external: ['piscina'],
    banner: { js: REQUIRE },
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  replaceBundle(outputFiles);
  fs.chmodSync(fromRoot('dist/saddlepath.js'), 0o755);
  writeFile(fromRoot('dist/THIRD-PARTY-NOTICES.txt'), notices(Object.keys(metafile.inputs)));
}

function replaceBundle(outputFiles) {
  const current = new Set(outputFiles.map((output) => path.basename(output.path)));
  for (const output of outputFiles) writeFile(output.path, output.contents);
  for (const name of fs.readdirSync(fromRoot('dist'))) {
    if (name.endsWith('.js') && !current.has(name)) fs.rmSync(fromRoot('dist', name));
  }
}

/** The licences of the packages whose code is in the bundle or in the report's script. */
export function notices(inputs) {
  const bundled = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const folders = new Set([...bundled, 'node_modules/echarts', 'node_modules/zrender'].sort());
  const namesByText = new Map();
  for (const folder of folders) {
    const files = fs.readdirSync(fromRoot(folder), { withFileTypes: true });
    const text = files
      .filter((file) => file.isFile() && /^(licen[cs]e|notice)/i.test(file.name))
      .map((file) => fs.readFileSync(fromRoot(folder, file.name), 'utf8').trim())
      .join('\n\n');
    namesByText.set(text, [...(namesByText.get(text) ?? []), folder.replace(/^.*node_modules\//, '')]);
  }
  return [...namesByText]
    .map(([text, names]) => `${'='.repeat(80)}\n${names.join('\n')}\n\n${text}\n`)
    .join('\n');
}
