import type { OutputBatch } from '../files/atomic.js';
import type { PathLayout, PathSink } from './sink.js';

export type { PathBlock, PathLayout, PathSink } from './sink.js';

export type ExportFormat = 'parquet' | 'xlsx' | 'wide';

export interface ExportLimit {
  readonly kind: 'rows' | 'columns' | 'file-size';
  readonly needed: number;
  readonly limit: number;
}

export function exportLimit(_format: ExportFormat, _layout: PathLayout): ExportLimit | undefined {
  return undefined;
}

export function openPathSink(format: ExportFormat, _layout: PathLayout, _batch: OutputBatch): Promise<PathSink> {
  return Promise.reject(new Error(`No writer for ${format}.`));
}
