// One evaluation of the posterior: warm, on one thread, with every estimated parameter moved each time.
import fs from 'node:fs';
import path from 'node:path';
import { dynare, inTemporaryFolder, median, requireAgreement, saddlepath } from './processes.js';

const ROUNDS = 3;
const OUR_EVALUATIONS = 2000;
const DYNARE_EVALUATIONS = 60;
const ESTIMATION = /^estimation\s*\(([^]*?)\)[^;()]*;[^]*/m;

const TIMING = `verbatim;
theta = set_prior(estim_params_, M_, options_);
limits = prior_bounds(bayestopt_, options_.prior_trunc);
if isempty(options_.qz_criterium), options_.qz_criterium = 1 + 1e-6*(2*(options_.lik_init > 1) - 1); end
kernel = @(at) -dsge_likelihood(at, dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, limits, oo_);
value = kernel(theta);
times = zeros(1, ${ROUNDS});
for pass = 1:${ROUNDS}, tic; for k = 1:${DYNARE_EVALUATIONS}, kernel(theta*(1 - 1e-6*k)); end, times(pass) = toc; end
fprintf('\\nRESULT %.12g %.9g\\n', value, median(times)/${DYNARE_EVALUATIONS});
end;
`;

export function posteriorBenchmark(file) {
  return inTemporaryFolder((folder) => {
    const source = path.dirname(file);
    for (const entry of fs.readdirSync(source, { withFileTypes: true })) {
      if (entry.isFile()) fs.copyFileSync(path.join(source, entry.name), path.join(folder, entry.name));
    }
    const name = path.basename(file);
    const runs = Array.from(
      { length: ROUNDS },
      () => saddlepath(folder, 'likelihood', name, '--repeat', String(OUR_EVALUATIONS)).output,
    );
    fs.writeFileSync(path.join(folder, 'timed.mod'), forDynare(folder, name) + TIMING, 'latin1');
    const [value, peer] = dynare(folder, 'timed.mod').numbers;
    requireAgreement(`log posterior of ${file}`, runs[0].logLikelihood + runs[0].logPrior, value);
    const title = name === 'model.mod' ? path.basename(source) : name;
    return {
      name: `Posterior evaluation, ${title}`,
      ours: median(runs.map((run) => run.secondsPerEvaluation)),
      peer,
    };
  });
}

/** The file up to its estimation, which now only sets up. */
function forDynare(folder, name) {
  const text = fs.readFileSync(path.join(folder, name), 'latin1');
  const kept =
    ESTIMATION.exec(text)[1].match(
      /\b(datafile|first_obs|nobs|presample|lik_init|prefilter)\s*=\s*[^,\s]+|\b(loglinear|logdata|diffuse_filter)\b/g,
    ) ?? [];
  const head = text.replace(ESTIMATION, '');
  const plain = head.replace(/^data\(.*$|^series;[^]*?^end;/gm, '');
  if (plain !== head) kept.push(`datafile = '${exportObservations(folder, head)}'`);
  return `${plain}\nestimation(${[...kept, 'mode_compute = 0', 'mh_replic = 0', 'plot_priors = 0'].join(', ')});\n`;
}

/** Dynare has no `series` block, so it gets the columns that ours makes. */
function exportObservations(folder, head) {
  fs.writeFileSync(path.join(folder, 'observed.mod'), `${head}\ncalib_smoother;`, 'latin1');
  saddlepath(folder, 'run', 'observed.mod');
  const { sections } = JSON.parse(
    fs.readFileSync(path.join(folder, 'observed.results/results.json'), 'utf8'),
  );
  const { observed } = sections.find(({ kind }) => kind === 'smoother');
  fs.writeFileSync(
    path.join(folder, 'observations.m'),
    observed
      .map(({ name, values }) => `${name} = [${values.map((value) => value ?? 'NaN').join('; ')}];\n`)
      .join(''),
  );
  return 'observations.m';
}
