import type { Span } from '../../grammar/index.js';
import { load } from '../data/formats/script/load.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import type { MatlabValue } from '../matlab/index.js';
import { Unknown } from '../workspace/values.js';
import { isDynareState, reachOfAssignment } from './effects.js';
import type { ScriptHost } from './host.js';

/**
 * The variables that `load` gives for these words, by dotted name; with `into`, as the fields of that struct.
 * Undefined if the file cannot be read, may have been rewritten since the run began, or holds Dynare's own state.
 */
export function loadVariables(
  host: ScriptHost,
  words: readonly string[],
  span: Span,
  into?: string,
): Map<string, MatlabValue | Unknown> | undefined {
  if (host.values.filesRewritten) return undefined;
  const { variables, only } = load(words, { readSibling: (name) => host.files.read(name, span.file)?.bytes });
  if (!variables) return undefined;
  const loaded = new Map<string, MatlabValue | Unknown>();
  for (const [field, value] of variables) {
    const name = into === undefined ? field : only === undefined ? `${into}.${field}` : into;
    if (isDynareState(name) || reachOfAssignment(name)) return undefined;
    const isPlain = value.kind === 'matrix' || value.kind === 'string';
    const why = 'it loads something other than numbers';
    loaded.set(name, isPlain ? value : new Unknown(skippedLineMatters(span, why, quote(name))));
  }
  return loaded;
}
