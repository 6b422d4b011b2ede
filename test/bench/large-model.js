// From text to impulse responses on a generated model of 400 equations, as whole processes.
import fs from 'node:fs';
import path from 'node:path';
import { dynare, inTemporaryFolder, median, requireAgreement, saddlepath } from './processes.js';

const ROUNDS = 7;

/** Fifty growth models of eight equations each, in a ring through which technology spills over. */
const MODEL = `@#define N = 50
parameters alpha beta delta rho spill psi phi;
alpha = 0.33; beta = 0.99; delta = 0.025; rho = 0.9; spill = 0.03; psi = 1.8; phi = 2;
@#for j in 1:N
var y@{j} c@{j} i@{j} k@{j} h@{j} w@{j} q@{j} a@{j};
varexo e@{j};
@#endfor
model;
@#for j in 1:N
  @#define n = mod(j, N) + 1
  y@{j} = exp(a@{j})*k@{j}(-1)^alpha*h@{j}^(1 - alpha);
  w@{j} = (1 - alpha)*y@{j}/h@{j};
  w@{j} = psi*c@{j}/(1 - h@{j});
  q@{j} = 1 + phi*(i@{j}/k@{j}(-1) - delta);
  q@{j}/c@{j} = beta*(alpha*y@{j}(+1)/k@{j} + (1 - delta)*q@{j}(+1))/c@{j}(+1);
  k@{j} = (1 - delta)*k@{j}(-1) + i@{j};
  c@{j} + i@{j} = 0.95*y@{j} + 0.05*y@{n};
  a@{j} = rho*a@{j}(-1) + spill*a@{n}(-1) + e@{j};
@#endfor
end;
initval;
@#for j in 1:N
  y@{j} = 1; c@{j} = 0.75; i@{j} = 0.23; k@{j} = 9; h@{j} = 0.33; w@{j} = 2; q@{j} = 1;
@#endfor
end;
shocks;
@#for j in 1:N
  var e@{j}; stderr 1;
@#endfor
end;
steady(tolf = 1e-12);
stoch_simul(order = 1, irf = 20, nomoments, noprint);
`;
const PRINT = "fprintf('\\nRESULT %.12g\\n', oo_.irfs.c1_e2(5));\n";

export function largeModelBenchmark() {
  return inTemporaryFolder((folder) => {
    fs.writeFileSync(path.join(folder, 'ring.mod'), MODEL);
    fs.writeFileSync(path.join(folder, 'printing.mod'), MODEL + PRINT);
    const rounds = Array.from({ length: ROUNDS }, () => ({
      ours: saddlepath(folder, 'solve', 'ring.mod'),
      theirs: dynare(folder, 'printing.mod'),
    }));
    requireAgreement(
      'response of c1 to e2',
      rounds[0].ours.output.response.e2.c1[4],
      rounds[0].theirs.numbers[0],
    );
    return {
      name: 'Text to responses, 400 equations',
      ours: median(rounds.map(({ ours }) => ours.seconds)),
      peer: median(rounds.map(({ theirs }) => theirs.seconds)),
    };
  });
}
