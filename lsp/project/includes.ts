import { openWorkspace } from '../../compiler/index.js';
import type { Files } from '../files/files.js';

const INCLUDE = /^[ \t]*@#[ \t]*(include|includepath)\b[ \t]*(?:"([^"\r\n]*)"[ \t]*(?:\/\/.*)?$)?/gim;

/** What a model includes, in every branch of its macros. */
export interface Reach {
  /** The model first; a file comes after one that includes it. */
  readonly files: ReadonlySet<string>;
  readonly searchPaths: readonly string[];
  /** Whether it has an `@#include`, if only of a file that is missing. */
  readonly hasDirectives: boolean;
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
  const searchPaths: string[] = [];
  let isComputed = false;
  let hasDirectives = false;
  for (const file of reached) {
    for (const match of (files.text(file) ?? '').matchAll(INCLUDE)) {
      const name = match.at(2);
      hasDirectives = true;
      if (name === undefined) isComputed = true;
      else if (match[1].toLowerCase() === 'includepath') searchPaths.push(name);
      else reached.add(locateInclude(files, name, file, model, searchPaths) ?? model);
    }
  }
  if (isComputed) for (const file of readByCompiler(files, model)) reached.add(file);
  return { files: reached, searchPaths, hasDirectives };
}

function readByCompiler(files: Files, model: string): string[] {
  const read: string[] = [];
  const recording = {
    read(name: string, from: string) {
      const found = files.read(name, from);
      if (found) read.push(found.file);
      return found;
    },
  };
  openWorkspace(files.text(model) ?? '', model, { files: recording, checksOnly: true });
  return read;
}
