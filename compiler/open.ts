import { decodeText } from './data/decode-text.js';
import { Program, type ProgramOptions } from './program.js';
import { NO_FILES } from './workspace/files.js';
import { Workspace, type WorkspaceOptions } from './workspace/workspace.js';

export interface OpenOptions extends WorkspaceOptions, Pick<ProgramOptions, 'viewFiles' | 'checksOnly'> {
  /** `-D NAME=VALUE` */
  readonly defines?: ReadonlyMap<string, string>;
}

/** Parses and checks a model file, and stands at its top. */
export function openWorkspace(text: string, file: string, options: OpenOptions = {}): Workspace {
  const files = options.files ?? NO_FILES;
  // Dynare looks from the main file's folder; the including file's own folder is what users expect next.
  const readInclude = (path: string, fromFile: string, searchPaths: readonly string[]) => {
    const places: [string, string][] = [
      [path, file],
      [path, fromFile],
      ...searchPaths.map((folder): [string, string] => [`${folder}/${path}`, file]),
    ];
    for (const [candidate, from] of places) {
      const found = files.read(candidate, from);
      if (found) return { file: found.file, text: decodeText(found.bytes, undefined, found.file) };
    }
    return undefined;
  };
  return new Workspace(new Program(text, file, { ...options, readInclude }), options);
}
