import { matrixOnly, type MatlabMatrix, type MatlabValue } from '../value.js';

/** A function with the numbers of arguments that we handle. Other forms are refused, never approximated. */
export interface Builtin {
  readonly least: number;
  readonly most: number;
  readonly call: (...values: MatlabValue[]) => MatlabValue;
}

/** The most arguments of a function that takes any number. */
export const MANY = 1000;

export function ofValues(least: number, most: number, call: Builtin['call']): Builtin {
  return { least, most, call };
}

/** Refuses strings, and with them options such as 'omitnan'. */
export function ofMatrices(
  least: number,
  most: number,
  call: (...matrices: MatlabMatrix[]) => MatlabValue,
): Builtin {
  return { least, most, call: (...values) => call(...values.map(matrixOnly)) };
}
