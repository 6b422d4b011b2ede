import type { Place } from '../source/source-file.js';
import type { MacroFault, MacroLimit, SyntaxFault } from '../syntax/index.js';

/** Each is far above real use, and is reached within about a second. */
export const MACRO_LIMITS: Readonly<Record<MacroLimit, number>> = {
  output: 20_000_000,
  elements: 1_000_000,
  steps: 10_000_000,
  recursion: 1000,
  nesting: 100,
  includes: 50,
};

/** Abandons a directive. Without a fault, the cause has been reported already. */
export class MacroFailure extends Error {
  constructor(
    readonly fault?: SyntaxFault,
    /** Filled in by the innermost expression that the failure passes through. */
    public place?: Place,
  ) {
    super(fault?.kind);
  }
}

export function failure(fault: MacroFault, place?: Place): MacroFailure {
  return new MacroFailure({ kind: 'macro', fault }, place);
}

export function limitFailure(what: MacroLimit, place?: Place): MacroFailure {
  return new MacroFailure({ kind: 'macro-limit', what, limit: MACRO_LIMITS[what] }, place);
}

export function checkLimit(what: MacroLimit, amount: number): void {
  if (amount > MACRO_LIMITS[what]) throw limitFailure(what);
}
