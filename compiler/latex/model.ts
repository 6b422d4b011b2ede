import type { CheckedEquation, CheckedModel } from '../check/checked-model.js';
import { SyntaxWriter } from './from-syntax.js';
import { residualToTex } from './from-terms.js';
import { Names } from './names.js';

export interface ModelTex {
  locals: string[];
  equations: { name?: string; tex: string }[];
}

/** The model's `#` definitions and equations, as the user wrote them. */
export function modelToTex(model: CheckedModel): ModelTex {
  return writeEquations(model, model.equations, { timed: true, detrended: false });
}

export function writeEquations(
  { symbols, locals }: CheckedModel,
  equations: readonly CheckedEquation[],
  { timed, detrended }: { timed: boolean; detrended: boolean },
): ModelTex {
  const names = new Names(symbols);
  const writer = new SyntaxWriter(symbols, names, timed);
  const fromResiduals = detrended && equations.some(({ withTrends }) => withTrends);
  return {
    locals: fromResiduals ? [] : locals.map((local) => writer.local(local)),
    equations: equations.map(({ name, syntax, residual }) => ({
      ...(name !== undefined && { name }),
      tex: syntax && !fromResiduals ? writer.equation(syntax) : residualToTex(residual, names, timed),
    })),
  };
}
