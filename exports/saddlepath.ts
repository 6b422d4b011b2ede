// `saddlepath`: the compiler as a library. Whatever is exported here must keep working.
import {
  advanceToSolution,
  diagnose,
  type Diagnostic,
  type FileAccess,
  openWorkspace,
  perturb,
  requireModel,
} from '../compiler/index.js';
import type { StateSpace } from '../runtime/index.js';

export { type Diagnostic, type FileAccess, ModelError } from '../compiler/index.js';
export { type StateSpace, unitResponse } from '../runtime/index.js';

export interface ModelOptions {
  /** The name that diagnostics give the text, and that included and data files are found from. */
  readonly file?: string;
  /** Reads those files. Without it, the model can name none. */
  readonly files?: FileAccess;
  /** As `--set` and `-D` on the command line. */
  readonly set?: Readonly<Record<string, number>>;
  readonly defines?: Readonly<Record<string, string>>;
}

function open(text: string, { file = 'model.mod', files, set = {}, defines = {} }: ModelOptions) {
  return openWorkspace(text, file, {
    files,
    set: new Map(Object.entries(set)),
    defines: new Map(Object.entries(defines)),
  });
}

/** What `saddlepath check` reports of a model's text. */
export async function check(text: string, options: ModelOptions = {}): Promise<readonly Diagnostic[]> {
  return (await diagnose(open(text, options))).diagnostics;
}

/** The solution that `saddlepath solve` reports on. Throws a `ModelError` for a fault in the model. */
export function solve(text: string, options: ModelOptions & { readonly order?: 1 | 2 } = {}): StateSpace {
  const workspace = open(text, options);
  requireModel(workspace);
  return perturb(workspace, options.order ?? 1, advanceToSolution(workspace, true).options).space;
}
