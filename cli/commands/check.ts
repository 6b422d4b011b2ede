import { count, diagnose, isError, ModelError } from '../../compiler/index.js';
import type { Job } from './job.js';

export async function check(job: Job): Promise<object> {
  const { diagnostics, solution } = await diagnose(job.workspace);
  if (diagnostics.some(isError)) throw new ModelError(...diagnostics);
  const { variables, shocks, parameters } = job.workspace.program.model(1).lowered.checked;
  const size = [
    count(variables.length, 'variable'),
    count(shocks.length, 'shock'),
    count(parameters.length, 'parameter'),
  ];
  job.printer.warn(diagnostics);
  job.printer.say(`${job.file}: no errors. ${size.join(', ')}.`);
  if (solution) job.printer.say('The model has a steady state and a unique stable solution.');
  return {};
}
