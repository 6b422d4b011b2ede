// The requests of lsp/protocol.ts.
import { type Diagnostic, isError } from '../../compiler/index.js';
import { inputOf } from '../background/checker.js';
import type { Files } from '../files/files.js';
import type { Model } from '../project/model.js';
import type { DocumentParams, ExpandedText, ModelFiles, Preview, PreviewParams } from '../protocol.js';
import type { Workbench } from '../workbench.js';

export async function preview(
  workbench: Workbench,
  { uri, part, useFit = false }: PreviewParams,
): Promise<Preview> {
  const { files, threads } = workbench;
  const model = knownModel(workbench, uri);
  if (!model) return { kind: 'no-model' };
  // Views have no bearing on the responses, so their faults do not stop those.
  const views = part === 'scenarios' ? model.views : [];
  const isRelevant = ({ span: { file } }: Diagnostic) => views.includes(file) || !model.views.includes(file);
  const errors = model.diagnostics.filter(isError).filter(isRelevant);
  if (errors.length > 0) return errorsOf(files, model, errors);
  const outcome = await threads.run({ kind: 'preview', part, useFit, ...inputOf(model, files.open, views) });
  if (outcome.kind !== 'done') return outcome;
  const { result } = outcome;
  return result.kind === 'errors'
    ? errorsOf(files, model, result.errors)
    : { ...result, uri: files.uriOf(model.file) };
}

export function expanded(workbench: Workbench, { uri }: DocumentParams): ExpandedText | null {
  const model = knownModel(workbench, uri);
  return model ? { uri: workbench.files.uriOf(model.file), text: model.program.expanded } : null;
}

export function modelFiles(workbench: Workbench, { uri }: DocumentParams): ModelFiles | null {
  const model = knownModel(workbench, uri);
  return model ? filesOf(workbench.files, model) : null;
}

export function filesOf(files: Files, model: Model): ModelFiles {
  const uriOf = (file: string) => files.uriOf(file);
  return { uri: uriOf(model.file), uris: model.files.map(uriOf), views: model.views.map(uriOf) };
}

function knownModel(workbench: Workbench, uri: string): Model | undefined {
  const { model } = workbench.modelOf(uri);
  return model.isStray || workbench.files.text(model.file) === undefined ? undefined : model;
}

function errorsOf(files: Files, model: Model, errors: readonly Diagnostic[]): Preview {
  return {
    kind: 'errors',
    uri: files.uriOf(model.file),
    errors: errors.map(({ code, message, hint, span }) => ({
      code,
      message,
      hint,
      uri: files.uriOf(span.file),
      line: span.line - 1,
      character: span.column - 1,
    })),
  };
}
