import { openWorkspace } from '../../compiler/index.js';
import type { Files } from '../files/files.js';

const INCLUDE = /^[ \t]*@#[ \t]*(include|includepath)\b[ \t]*(?:"([^"\r\n]*)"[ \t]*(?:\/\/.*)?$)?/gim;

/** What a model includes, in every branch of its macros. */
export interface Reach {
  /** The model first; a file comes after one that includes it. */
  readonly files: ReadonlySet<string>;
  readonly searchPaths: readonly string[];
  /** The `looseName` of each file that it asks for, found or not. */
  readonly wanted: ReadonlySet<string>;
}

/** The file that `@#include "name"` in `from` means, looked for in the compiler's order. */
export function locateInclude(
  files: Files,
  name: string,
  from: string,
  model: string,
  searchPaths: readonly string[],
): string | undefined {
  const inPaths = searchPaths.flatMap((folder) => files.find(`${folder}/${name}`, model) ?? []);
  return files.find(name, model) ?? files.find(name, from) ?? inPaths.at(0);
}

/** Reading the directives is enough, and quick, unless a macro computes a file's name. */
export function reachOf(files: Files, model: string): Reach {
  const reached = new Set([model]);
  const wanted = new Set<string>();
  const searchPaths: string[] = [];
  const note = (name: string, file = model) => {
    wanted.add(looseName(name));
    reached.add(file);
  };
  let isComputed = false;
  for (const file of reached) {
    for (const match of (files.text(file) ?? '').matchAll(INCLUDE)) {
      const name = match.at(2);
      if (name === undefined) isComputed = true;
      else if (match[1].toLowerCase() === 'includepath') searchPaths.push(name);
      else note(name, locateInclude(files, name, file, model, searchPaths));
    }
  }
  const read = (name: string, from: string) => {
    const found = files.read(name, from);
    note(name, found?.file);
    return found;
  };
  if (isComputed) openWorkspace(files.text(model) ?? '', model, { files: { read }, checksOnly: true });
  return { files: reached, searchPaths, wanted };
}

/** Without its folders or its case. */
export function looseName(path: string): string {
  return path.replace(/^.*[/\\]/, '').toLowerCase();
}
