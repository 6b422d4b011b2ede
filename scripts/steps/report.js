import fs from 'node:fs';
import { build, transform } from 'esbuild';
import { fromRoot, ROOT, writeTextModule } from './files.js';

const STYLES = ['page', 'tables', 'figures', 'print'];
const KATEX = 'node_modules/katex';
const FONT_FACE = /@font-face\{[^}]*\}/g;

/** A report travels alone, so it carries the licences of the code in it. */
const SCRIPT_LICENCES = [
  'echarts/NOTICE',
  'echarts/LICENSE',
  'echarts/licenses/LICENSE-d3',
  'zrender/LICENSE',
  'tslib/LICENSE.txt',
];

const read = (...parts) => fs.readFileSync(fromRoot(...parts), 'utf8').replaceAll('\r\n', '\n');

function notice(files) {
  const texts = files.map((file) => `${file}\n\n${read('node_modules', file).trim()}`);
  return `/*!\n${texts.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;
}

/** Writes the script, the style sheet and the fonts that every report embeds, as text modules. */
export async function buildReportAssets() {
  const katex = read(KATEX, 'dist/katex.min.css');
  const assets = { script: await script(), style: await style(katex), fonts: fonts(katex) };
  for (const [name, text] of Object.entries(assets))
    writeTextModule(fromRoot('cli/report/generated', `${name}.ts`), text);
}

async function script() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['cli/report/client/main.ts'],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2020',
    define: { 'process.env.NODE_ENV': '"production"' },
    legalComments: 'none',
    write: false,
    logLevel: 'warning',
  });
  return notice(SCRIPT_LICENCES) + outputFiles[0].text;
}

async function style(katex) {
  const sheets = [
    katex.replace(FONT_FACE, ''),
    ...STYLES.map((name) => read('cli/report/styles', `${name}.css`)),
  ];
  const { code } = await transform(sheets.join('\n'), { loader: 'css', minify: true });
  return notice(['katex/LICENSE']) + code;
}

/** JSON pairs of a font's name and its `@font-face` rule, with the WOFF2 file inside. */
function fonts(katex) {
  const rules = katex.match(FONT_FACE).map((rule) => {
    const [, file, name] = /url\((fonts\/KaTeX_([\w-]+)\.woff2)\)/.exec(rule);
    const data = fs.readFileSync(fromRoot(KATEX, 'dist', file)).toString('base64');
    return [name, rule.replace(/src:[^}]*/, `src:url(data:font/woff2;base64,${data}) format("woff2")`)];
  });
  return JSON.stringify(rules);
}
