// The requests of lsp/protocol.ts.
import { type Diagnostic, isError } from '../../compiler/index.js';
import { inputOf } from '../background/checker.js';
import type { Files } from '../files/files.js';
import type { Model } from '../project/model.js';
import type { DocumentParams, ExpandedText, ModelFiles, Preview, PreviewParams } from '../protocol.js';
import type { Session } from '../session.js';

export async function preview(
  session: Session,
  { uri, part, useFit = false }: PreviewParams,
): Promise<Preview> {
  const { files, threads } = session;
  const model = knownModel(session, uri);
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

export function expanded(session: Session, { uri }: DocumentParams): ExpandedText | null {
  const model = knownModel(session, uri);
  return model ? { uri: session.files.uriOf(model.file), text: model.program.expanded } : null;
}

export function modelFiles(session: Session, { uri }: DocumentParams): ModelFiles | null {
  const model = knownModel(session, uri);
  return model ? filesOf(session.files, model) : null;
}

export function filesOf(files: Files, model: Model): ModelFiles {
  const uriOf = (file: string) => files.uriOf(file);
  return { uri: uriOf(model.file), uris: model.files.map(uriOf), views: model.views.map(uriOf) };
}

function knownModel(session: Session, uri: string): Model | undefined {
  const { model } = session.modelOf(uri);
  return model.isStray || session.files.text(model.file) === undefined ? undefined : model;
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
