export type { ViewFailure, ViewFailureKind, ViewSubject } from './failure.js';
export type { MovedConstant } from './long-run.js';
export type * from './types.js';
