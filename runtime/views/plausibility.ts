import { dot } from '../linalg/index.js';
import gammainc from '@stdlib/math-base-special-gammainc';
import { Basis } from './basis.js';
import type { Gap } from './gain.js';

/** A gap that no variance covers counts as none if it is this small beside the numbers that it comes from. */
const NO_GAP = 1e-8;

export interface Distance {
  readonly squared: number;
  readonly degrees: number;
}

/**
 * Mahalanobis: gap' (W W')^+ gap, where the rows of W are the outcomes' loadings on independent standard normals.
 * With W = R Z, R triangular and Z's rows orthonormal, that is |R^-1 gap|^2.
 */
export function distanceOf(white: readonly Float64Array[], gaps: readonly Gap[]): Distance {
  const basis = new Basis();
  const z = new Float64Array(white.length);
  let possible = true;
  white.forEach((loadings, i) => {
    const { along, rest } = basis.add(loadings.slice());
    const left = gaps[i].value - dot(along, z);
    if (rest > 0) z[along.length] = left / rest;
    else possible &&= Math.abs(left) <= NO_GAP * (gaps[i].size + Math.sqrt(dot(along, along) * dot(z, z)));
  });
  return { squared: possible ? dot(z, z) : Infinity, degrees: basis.vectors.length };
}

/** The chi-squared probability of a greater distance. */
export function tailProbability({ squared, degrees }: Distance): number {
  if (squared === Infinity) return 0;
  return squared === 0 ? 1 : gammainc(squared / 2, degrees / 2, true, true);
}

/**
 * The bias q of a coin of which `shocks` tosses diverge from a fair coin's by `divergence`
 * (Antolin-Diaz, Petrella and Rubio-Ramirez 2021, after McCulloch 1989).
 */
export function coinCalibration(divergence: number, shocks: number): number {
  return (1 + Math.sqrt(-Math.expm1((-2 * divergence) / shocks))) / 2;
}
