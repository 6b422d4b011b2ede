import { cholesky } from '../linalg/cholesky.js';
import { at, identity, type Matrix, zeros } from '../linalg/matrix.js';
import { densityAt, inBox, usableScales } from './box.js';
import { crossDifference, type Neighbourhood, neighbourhood, type Probe, probeAlong } from './differences.js';
import type { Curvature, Target } from './types.js';
import { addOuter, combine, indices, logDeterminant, moved, symmetricEigen } from './vectors.js';

/** A bound within this share of a difference step is touched; so is a cliff within a whole step. */
const TOUCHING = 0.01;
/** A parameter with no curvature to measure by touches a bound within this many scales. */
const TOUCHING_SCALES = 1e-6;
const MOST_PASSES = 4;
/** Axes are nearly conjugate once the Hessian in their basis, with unit diagonal, has no eigenvalue below this. */
const WELL_CONDITIONED = 0.2;
/** An eigenvalue of that matrix too small to tell from the error of the differences. */
const UNRESOLVED = 1e-3;
/** A parameter takes part in a flat direction if it moves this much beside the one that moves most. */
const INVOLVED = 0.01;
/** The share added to each variance of a covariance that rounding has made singular. */
const JITTER = 1e-9;

interface Axes {
  /** Vectors d_k with sum d_k d_k' the inverse of minus the Hessian, where that is curved. */
  readonly curved: Float64Array[];
  readonly flat: Probe[];
  /** Whether every cross derivative could be measured. */
  readonly complete: boolean;
}

/** Minus the Hessian in the basis of the probes' steps, scaled to a unit diagonal. */
function scaledHessian(around: Neighbourhood, probes: Probe[]): Matrix {
  const n = probes.length;
  const h = identity(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const cross = crossDifference(around, probes[i], probes[j]);
      h.data[i * n + j] = h.data[j * n + i] = cross / Math.sqrt(probes[i].bend * probes[j].bend);
    }
  }
  return h;
}

/**
 * Along a ridge, a Hessian taken in the coordinates is a small difference of large numbers. So it is taken
 * again along its own eigenvectors, each with its own step, where it is nearly diagonal and errors stay relative.
 */
function principalAxes(around: Neighbourhood, coordinates: Probe[]): Axes {
  const flat: Probe[] = [];
  for (let pass = 1, probes = coordinates; ; pass++) {
    flat.push(...probes.filter((probe) => !probe.curved));
    probes = probes.filter((probe) => probe.curved);
    const h = scaledHessian(around, probes);
    const complete = !h.data.some(Number.isNaN);
    const basis = probes.map(({ step, bend }) => step.map((x) => x / Math.sqrt(bend)));
    const axes = symmetricEigen({ ...h, data: h.data.map((x) => x || 0) }).map(({ value, vector }) => ({
      step: combine(basis, vector),
      bend: value,
      curved: value > UNRESOLVED,
    }));
    if (pass === MOST_PASSES || (pass > 1 && axes.every(({ bend }) => bend > WELL_CONDITIONED))) {
      const curved = axes.filter((axis) => axis.curved);
      return {
        curved: curved.map(({ step, bend }) => step.map((x) => x / Math.sqrt(bend))),
        flat: [...flat, ...axes.filter((axis) => !axis.curved)],
        complete,
      };
    }
    probes = axes.map(({ step }) => probeAlong(around, step));
  }
}

/** The parameters that move along a direction, each measured by its own difference step. */
function involvedIn({ step }: Probe, coordinates: Probe[]): number[] {
  const moves = step.map((x, i) => Math.abs(x / coordinates[i].step[i]));
  const largest = Math.max(...moves);
  return indices(step.length).filter((i) => moves[i] >= INVOLVED * largest);
}

/**
 * The variance, in steps, to propose along a direction with no usable curvature. Its inverse adds up
 * whatever bend there is, the squared slope (an exponential tail, as at a bound) and a spread of one scale.
 */
function fallbackVariance(around: Neighbourhood, { step, bend }: Probe): number {
  const fall = Math.min(Math.abs(around.fall(step, 1)), Math.abs(around.fall(step, -1)));
  return 1 / (Math.abs(bend) + (fall < Infinity ? fall ** 2 : 0) + around.length(step) ** 2);
}

/** Whether the density is zero t steps to either side, at a point that is still in the box. */
function nearCliff(
  target: Target,
  around: Neighbourhood,
  point: Float64Array,
  step: Float64Array,
  t: number,
): boolean {
  return [t, -t].some(
    (side) => inBox(target, moved(point, step, side)) && around.fall(step, side) === Infinity,
  );
}

/** Half the log determinant of a covariance. If it is singular, it is made definite in place, and there is none. */
function logVolume(covariance: Matrix): number | undefined {
  const factor = cholesky(covariance);
  const volume = factor ? logDeterminant(factor) : -Infinity;
  if (volume > -Infinity) return volume;
  for (let i = 0; i < covariance.rows; i++) covariance.data[i * (covariance.rows + 1)] *= 1 + JITTER;
  return undefined;
}

/**
 * The covariance (-H)^-1 from a numerical Hessian H, and Laplace's approximation
 * log f(point) + (n/2) log(2 pi) - (1/2) log det(-H). Parameters on a bound are held there.
 */
export function curvatureAt(target: Target, point: Float64Array, typicalScales: Float64Array): Curvature {
  const n = point.length;
  const all = indices(n);
  const scales = usableScales(target, point, typicalScales);
  const around = neighbourhood(target, point, scales);
  const coordinates = all.map((i) =>
    probeAlong(
      around,
      scales.map((scale, j) => (i === j ? scale : 0)),
    ),
  );
  const reach = coordinates.map(({ step, curved }, i) =>
    curved ? TOUCHING : (TOUCHING_SCALES * scales[i]) / step[i],
  );
  const onBound = all.filter(
    (i) =>
      Math.min(point[i] - target.lower[i], target.upper[i] - point[i]) <= reach[i] * coordinates[i].step[i],
  );
  const free = all.filter((i) => !onBound.includes(i));
  const onCliff = free.filter((i) =>
    nearCliff(target, around, point, coordinates[i].step, coordinates[i].curved ? 1 : reach[i]),
  );
  const axes = principalAxes(
    around,
    free.map((i) => coordinates[i]),
  );
  const involved = new Set(axes.flat.flatMap((probe) => involvedIn(probe, coordinates)));
  const flat = all.filter((i) => involved.has(i));

  const covariance = zeros(n, n);
  for (const axis of axes.curved) addOuter(covariance, axis, 1);
  const pinned = new Set([...onBound, ...onCliff]);
  const standardErrors = Float64Array.from(all, (i) =>
    pinned.has(i) || involved.has(i) || !axes.complete ? NaN : Math.sqrt(at(covariance, i, i)),
  );
  for (const probe of [...axes.flat, ...onBound.map((i) => coordinates[i])]) {
    addOuter(covariance, probe.step, fallbackVariance(around, probe));
  }
  const volume = logVolume(covariance);
  const definite = volume !== undefined && axes.complete && flat.length === 0;
  const hessian = definite ? 'positive-definite' : 'repaired';
  const curvature: Curvature = { covariance, hessian, onBound, onCliff, flat, standardErrors };
  if (!definite || pinned.size > 0) return curvature;
  return { ...curvature, laplace: densityAt(target, point) + (n / 2) * Math.log(2 * Math.PI) + volume };
}
