import {
  DiagnosticSeverity,
  type Diagnostic as EditorDiagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { arrange, type Diagnostic, isError } from '../../compiler/index.js';
import type { Files } from '../files/files.js';
import { toRange } from '../text/source.js';

export function toEditorDiagnostic(diagnostic: Diagnostic): EditorDiagnostic {
  const { span, code, message, hint } = diagnostic;
  return {
    range: toRange(span),
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'saddlepath',
    message: hint ? `${message}\n${hint}` : message,
  };
}

/** Sends a file's diagnostics once for each version of it, and again only if they change. */
export class DiagnosticsPublisher {
  private readonly versions = new Map<string, number | undefined>();
  private readonly sent = new Map<string, string>();

  constructor(
    private readonly files: Files,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  expect(file: string, version: number | undefined): void {
    this.versions.set(file, version);
  }

  publish(byFile: ReadonlyMap<string, readonly Diagnostic[]>): void {
    for (const file of new Set([...byFile.keys(), ...this.sent.keys()])) {
      const diagnostics = arrange(byFile.get(file) ?? []).map(toEditorDiagnostic);
      const params = { uri: this.files.uriOf(file), version: this.versions.get(file), diagnostics };
      const text = JSON.stringify(params);
      if (this.sent.get(file) !== text) this.send(params);
      if (byFile.has(file)) this.sent.set(file, text);
      else this.sent.delete(file);
    }
  }
}
