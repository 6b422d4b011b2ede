// Installs and builds whatever is missing or out of date; `--force` builds regardless. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fromRoot, ROOT, writeFile } from './steps/files.js';

const SOURCES = [
  'grammar',
  'runtime',
  'compiler',
  'lsp',
  'cli',
  'exports',
  'scripts',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
];

function filesUnder(name) {
  if (!fs.statSync(fromRoot(name)).isDirectory()) return [name];
  const entries = fs.readdirSync(fromRoot(name)).filter((entry) => !['generated', 'dist'].includes(entry));
  return entries.sort().flatMap((entry) => filesUnder(`${name}/${entry}`));
}

function digest(files) {
  return files
    .reduce((hash, file) => hash.update(file).update(fs.readFileSync(fromRoot(file))), createHash('sha256'))
    .digest('hex');
}

/** Runs a command unless the stamp says that it has already run on these very files. */
function update(stamp, files, message, run) {
  const wanted = digest(files);
  if (fs.existsSync(fromRoot(stamp)) && fs.readFileSync(fromRoot(stamp), 'utf8') === wanted) return;
  console.error(message);
  const { status } = run({ cwd: ROOT, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFile(fromRoot(stamp), wanted);
}

/** `npm install` by hand leaves no stamp of ours, so the packages themselves are looked at. */
function isInstalled() {
  const { packages } = JSON.parse(fs.readFileSync(fromRoot('package-lock.json'), 'utf8'));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    const manifest = fromRoot(folder, 'package.json');
    return (
      !folder ||
      optional ||
      (fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version)
    );
  });
}

if (!isInstalled()) {
  console.error('Installing dependencies...');
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true };
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', options);
  if (status !== 0) process.exit(status ?? 1);
}

const STAMP = 'dist/.sources';
const built = ['dist/saddlepath.js', 'runtime/kernels/generated'].every((name) =>
  fs.existsSync(fromRoot(name)),
);
if (process.argv.includes('--force') || !built) fs.rmSync(fromRoot(STAMP), { force: true });
update(STAMP, SOURCES.flatMap(filesUnder), 'Building...', (options) =>
  spawnSync(process.execPath, ['scripts/build.js'], options),
);
