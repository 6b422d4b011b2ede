import type { Span } from '../../grammar/index.js';
import type { Report, Symbols } from '../check/symbols.js';
import type { MatlabValue } from '../matlab/index.js';
import type { FileAccess } from '../workspace/files.js';
import type { Unknown, Value, Values } from '../workspace/values.js';
import type { ScriptEvaluator } from './evaluator.js';

/** What MATLAB lines can see and change. */
export interface ScriptHost {
  readonly symbols: Symbols;
  readonly values: Values;
  readonly evaluator: ScriptEvaluator;
  readonly files: FileAccess;
  readonly report: Report;

  setParameter(name: string, value: Value): void;
  setVariance(shock: string, value: Value, span: Span): void;
  /** A field of `options_`; the value is undefined where only part of the field is assigned. */
  setOption(field: string, value: MatlabValue | Unknown | undefined, span: Span): void;
  setSeed(seed: number): void;
  /** The file `name.m` beside the file of `from`. */
  readSibling(name: string, from: Span): { readonly file: string; readonly text: string } | undefined;

  /** A line was not carried out. A stray one holds nothing but numbers. */
  skipped(span: Span, stray?: boolean): void;
  assigned(name: string, span: Span): void;
}
