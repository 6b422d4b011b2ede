import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import {
  type DocumentParams,
  EXPANDED_REQUEST,
  type InitializationOptions,
  MODEL_REQUEST,
  PREVIEW_REQUEST,
  type PreviewParams,
} from '../protocol.js';
import type { Document, Workbench } from '../workbench.js';
import { codeLenses } from './code-lenses.js';
import { complete } from './completion/index.js';
import { folding } from './folding.js';
import { formatting } from './formatting.js';
import { hover } from './hover.js';
import { inlayHints } from './inlay-hints.js';
import { links } from './links.js';
import { definition, highlights, references } from './navigation.js';
import { flatten, outline } from './outline.js';
import { expanded, modelFiles, preview } from './preview.js';
import { quickFixes } from './quick-fixes.js';
import { prepareRename, rename } from './rename.js';
import { LEGEND, semanticTokens } from './semantic-tokens.js';
import { signatureHelp } from './signature-help.js';

export const FEATURES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: { triggerCharacters: ['#', '{', "'", '"'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentLinkProvider: {},
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  codeLensProvider: {},
  documentFormattingProvider: true,
};

type Params = { readonly textDocument: TextDocumentIdentifier };

export function registerFeatures(
  connection: Connection,
  workbench: Workbench,
  client: ClientCapabilities,
  options: InitializationOptions,
): void {
  const now = ({ textDocument }: Params) => workbench.document(textDocument);
  /** Waits, though not for long, for the slow checks of the present text. */
  const checked = async (params: Params): Promise<Document> => {
    await workbench.modelOf(params.textDocument.uri).checker?.settled();
    return now(params);
  };
  /** Waits only if there are no findings at all yet. */
  const informed = async (params: Params): Promise<Document> => {
    await workbench.modelOf(params.textDocument.uri).checker?.informed;
    return now(params);
  };
  const showsTrees = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;

  connection.onCodeAction((params) => quickFixes(now(params), params.range));
  connection.onCompletion(async (params) => complete(await informed(params), params.position));
  connection.onSignatureHelp((params) => signatureHelp(now(params), params.position));
  connection.onHover(async (params) => hover(await informed(params), params.position));
  connection.onDefinition((params) => definition(now(params), params.position));
  connection.onReferences((params) =>
    references(now(params), params.position, params.context.includeDeclaration),
  );
  connection.onDocumentHighlight((params) => highlights(now(params), params.position));
  connection.onPrepareRename((params) => prepareRename(now(params), params.position));
  connection.onRenameRequest(async (params) => {
    const { edit, warning: message } = rename(await informed(params), params.position, params.newName);
    if (message)
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return edit;
  });
  connection.onDocumentLinks((params) => links(now(params)));
  connection.onDocumentSymbol((params) =>
    showsTrees ? outline(now(params)) : flatten(outline(now(params)), params.textDocument.uri),
  );
  connection.onFoldingRanges((params) => folding(now(params).source));
  connection.languages.semanticTokens.on((params) => semanticTokens(now(params)));
  connection.languages.inlayHint.on(async (params) => inlayHints(await checked(params), params.range));
  connection.onCodeLens(async (params) => codeLenses(await checked(params), options.commands !== false));
  connection.onDocumentFormatting((params) => formatting(now(params).source));
  connection.onRequest(PREVIEW_REQUEST, (params: PreviewParams) => preview(workbench, params));
  connection.onRequest(EXPANDED_REQUEST, (params: DocumentParams) => expanded(workbench, params));
  connection.onRequest(MODEL_REQUEST, (params: DocumentParams) => modelFiles(workbench, params));
}
