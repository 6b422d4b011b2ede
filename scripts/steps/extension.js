import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { notices } from './bundle.js';
import { fromRoot, ROOT, writeFile } from './files.js';

const SOURCE = 'lsp/vscode';
const BUNDLED = { absWorkingDir: ROOT, bundle: true, metafile: true, logLevel: 'warning' };

const readJson = (...parts) => JSON.parse(fs.readFileSync(fromRoot(...parts), 'utf8'));
const writeJson = (file, value) => writeFile(file, `${JSON.stringify(value, null, 2)}\n`);

/** Lays out the extension's files in an empty folder. The product must have been built. */
export async function stageExtension(folder) {
  const { version, license } = readJson('package.json');
  copyProduct(path.join(folder, 'product'));
  writeJson(path.join(folder, 'package.json'), { ...readJson(SOURCE, 'manifest.json'), version, license });
  writeFile(path.join(folder, 'THIRD-PARTY-NOTICES.txt'), notices(await bundleScripts(folder)));
  await writeLanguageFiles(folder);
  fs.copyFileSync(fromRoot(SOURCE, 'README.md'), path.join(folder, 'README.md'));
  fs.copyFileSync(fromRoot('LICENSE'), path.join(folder, 'LICENSE.txt'));
  // The folder holds only what ships, but the packer asks for this file.
  writeFile(path.join(folder, '.vscodeignore'), '');
}

function copyProduct(folder) {
  const copy = (name, unwanted) =>
    fs.cpSync(fromRoot(name), path.join(folder, name), {
      recursive: true,
      filter: (file) => !unwanted?.test(path.basename(file)),
    });
  copy('dist', /^(types|\.sources)$/);
  copy('models', /\.results$/);
  // Piscina starts its threads from its own files. Its one dependency is native and optional, and we do not use it.
  copy('node_modules/piscina/dist', /\.(map|d\.ts)$/);
  copy('node_modules/piscina/package.json');
  copy('node_modules/piscina/LICENSE');
  writeJson(path.join(folder, 'package.json'), { private: true, type: 'module' });
}

/** Bundles the extension and its panel, and returns the files that went into them. */
async function bundleScripts(folder) {
  const results = await Promise.all([
    build({
      ...BUNDLED,
      entryPoints: [`${SOURCE}/extension.ts`],
      outfile: path.join(folder, 'extension.cjs'),
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
      minifyWhitespace: true,
      minifySyntax: true,
    }),
    build({
      ...BUNDLED,
      entryPoints: [`${SOURCE}/webview/main.ts`, `${SOURCE}/webview/panel.css`],
      entryNames: 'panel',
      outdir: folder,
      target: 'chrome122',
      define: { 'process.env.NODE_ENV': '"production"' },
      minify: true,
      legalComments: 'none',
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** The grammar's tables are TypeScript, so what reads them is bundled before it is run. */
async function writeLanguageFiles(folder) {
  const outfile = path.join(folder, 'language.mjs');
  const entryPoints = [`${SOURCE}/language/index.ts`];
  await build({ ...BUNDLED, entryPoints, outfile, platform: 'node', format: 'esm' });
  const { languageFiles } = await import(pathToFileURL(outfile).href);
  fs.rmSync(outfile);
  for (const [name, content] of Object.entries(languageFiles())) writeJson(path.join(folder, name), content);
}
