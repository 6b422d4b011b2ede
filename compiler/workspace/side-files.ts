// Files beside the model that give it values.
import type { Options } from '../check/options.js';
import { decodeText } from '../data/decode-text.js';
import { fileNotFound } from '../diagnostics/data.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { badEntry } from '../diagnostics/names.js';
import { quote } from '../diagnostics/wording.js';
import type { Program } from '../program.js';
import type { FileAccess } from './files.js';
import type { Workspace } from './workspace.js';

/** Dynare would run it, and it may set parameters too, so no result without it can be trusted. */
export function refuseSteadyStateFile({ file, checked, start }: Program, files: FileAccess): Diagnostic[] {
  const name = `${/([^/\\]*?)(\.\w+)?$/.exec(file)?.[1]}_steadystate.m`;
  const hint =
    'Move its formulas to a steady_state_model block, or its guesses to initval, and delete the file.';
  return files.read(name, file)
    ? [unsupported(checked?.span ?? start, `steady-state files such as ${name}`, hint)]
    : [];
}

/** `load_params_and_steady_state`: a name and a value on each line. Names that the model lacks are passed over. */
export function loadSavedValues(workspace: Workspace, options: Options): Diagnostic[] {
  const path = options.text('filename') ?? '';
  const found = workspace.files.read(path, workspace.program.file);
  if (!found) return [fileNotFound(options.span('filename'), path, [])];
  const words = decodeText(found.bytes, undefined, found.file).match(/\S+/g) ?? [];
  for (let i = 0; i < words.length; i += 2) {
    const [name, value] = [words[i], Number(words[i + 1])];
    const kind = workspace.symbols.get(name)?.kind;
    if (Number.isNaN(value) && words[i + 1] !== 'NaN') {
      const message = `In ${found.file}, ${quote(name)} is not followed by a number.`;
      return [badEntry(options.span('filename'), message, 'Write a name and its value on each line.')];
    }
    if (kind === undefined || Number.isNaN(value)) continue;
    if (kind === 'parameter') workspace.setParameter(name, value);
    else workspace.values.levels.set(name, value);
  }
  return [];
}
