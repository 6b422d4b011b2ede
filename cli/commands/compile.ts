import path from 'node:path';
import { emitTypeScript, requireModel } from '../../compiler/index.js';
import { VERSION } from '../version.js';
import type { Job } from './job.js';

export async function compile(job: Job): Promise<object> {
  requireModel(job.workspace);
  const standalone = job.flags.standalone ?? false;
  const code = emitTypeScript(job.workspace, standalone, { file: path.basename(job.file), version: VERSION });
  const name = `${job.name}${standalone ? '.standalone' : ''}.ts`;
  await job.writing((batch) => batch.write(name, code));
  const file = path.join(job.folder, name);
  job.printer.say(`Wrote ${file}`);
  return { files: [file] };
}
