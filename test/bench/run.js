// `npm run bench [-- FILE.mod ...]`: Saddlepath beside Dynare in one run. Each FILE is timed on its first estimation.
import os from 'node:os';
import path from 'node:path';
import { editorBenchmark } from './editor.js';
import { largeModelBenchmark } from './large-model.js';
import { posteriorBenchmark } from './posterior.js';
import { hasDynare, ROOT } from './processes.js';

const milliseconds = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;

function print(name, ...cells) {
  console.log(name.padEnd(48) + cells.map((cell) => cell.padStart(14)).join(''));
}

function compare({ name, ours, peer }) {
  print(name, milliseconds(ours), milliseconds(peer), `${(peer / ours).toFixed(1)} x`);
}

if (!hasDynare()) {
  console.error('The benchmark needs Dynare 5 under Octave. On Debian:');
  console.error('  apt-get install dynare octave-statistics octave-io libopenblas0-pthread');
  console.error("Elsewhere, set DYNARE_PATH to Dynare's matlab folder.");
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
print('', 'Saddlepath', 'Dynare', 'ratio');
const library = ['new-keynesian', 'open-economy'].map((model) =>
  path.join(ROOT, 'models', model, 'model.mod'),
);
const given = process.argv.slice(2).map((file) => path.resolve(process.env.INIT_CWD ?? '.', file));
for (const file of [...library, ...given]) compare(posteriorBenchmark(file));
compare(largeModelBenchmark());

console.log();
print('', 'Saddlepath', 'target');
for (const { name, ours, target } of await editorBenchmark())
  print(name, milliseconds(ours), milliseconds(target));
