// The joint Gaussian distribution of a whole sample, written out with ml-matrix and no recursion.

import { CholeskyDecomposition, inverse, Matrix, solve } from 'ml-matrix';
import { splitUnitRoots } from '../../../runtime/filter/index.js';
import { at, select, toDense } from '../../../runtime/linalg/index.js';

const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const logDeterminant = (matrix) =>
  new CholeskyDecomposition(matrix).lowerTriangularMatrix
    .diag()
    .reduce((sum, value) => sum + 2 * Math.log(value), 0);
const symmetric = (matrix) => Matrix.add(matrix, matrix.transpose()).div(2);

/** Var(x[0]) outside the unit roots, from vec(X) = (I - A (x) A)^-1 vec(W). */
function stationaryPart(space, stable) {
  const s = space.states.length;
  if (stable.columns === 0) return Matrix.zeros(s, s);
  const v = toDense(stable);
  const a = v
    .transpose()
    .mmul(toDense(select(space.transition, space.states)))
    .mmul(v);
  const b = v.transpose().mmul(toDense(select(space.impact, space.states)));
  const w = b.mmul(toDense(space.covariance)).mmul(b.transpose());
  const x = solve(Matrix.eye(a.size).sub(a.kroneckerProduct(a)), Matrix.columnVector(w.to1DArray()));
  return v.mmul(Matrix.from1DArray(a.rows, a.rows, x.to1DArray())).mmul(v.transpose());
}

/** Every period's variables as linear functions of the sources: the start, then each period's shocks and errors. */
function unroll({ space, observations, measurement, options }, stable) {
  const [n, k, p] = [space.impact.rows, space.impact.columns, observations.observed.length];
  const wide = options.start === 'wide';
  const lead = wide ? n : space.states.length;
  const size = lead + observations.data.rows * (k + p);
  const variance = Matrix.zeros(size, size);
  variance.setSubMatrix(wide ? Matrix.eye(n).mul(10) : stationaryPart(space, stable), 0, 0);
  const [variables, shocks, errors] = [[], [], []];
  const pick = (rows, from) => Matrix.zeros(rows, size).setSubMatrix(Matrix.eye(rows), 0, from);
  let states = pick(lead, 0);
  for (let t = 0; t < observations.data.rows; t++) {
    const from = lead + t * (k + p);
    variance.setSubMatrix(toDense(space.covariance), from, from);
    variance.setSubMatrix(toDense(measurement.errorCovariance), from + k, from + k);
    shocks.push(pick(k, from));
    errors.push(pick(p, from + k));
    if (wide && t === 0) variables.push(states);
    else variables.push(toDense(space.transition).mmul(states).add(toDense(space.impact).mmul(shocks[t])));
    states = variables[t].subMatrixRow(space.states);
  }
  return { variance, variables, shocks, errors, states, initial: pick(lead, 0) };
}

function stackObservations({ observations: { observed, data }, measurement }, { variables, errors }) {
  const [rows, values] = [[], []];
  for (const t of range(data.rows)) {
    observed.forEach((variable, i) => {
      if (Number.isNaN(at(data, t, i))) return;
      rows.push(variables[t].getRowVector(variable).add(errors[t].getRowVector(i)).to1DArray());
      values.push(at(data, t, i) - measurement.mean[i] - measurement.trend[i] * (t + 1));
    });
  }
  return { design: new Matrix(rows), y: Matrix.columnVector(values) };
}

/**
 * The log density of all the data, and the expectations given them. Under the diffuse start the unit roots'
 * initial values are regression coefficients, estimated by generalised least squares (de Jong 1991).
 */
export function bruteForce(problem) {
  const { space, options } = problem;
  const { unit, stable } = splitUnitRoots(select(space.transition, space.states));
  const model = unroll(problem, stable);
  const { design, y } = stackObservations(problem, model);
  const covariance = symmetric(design.mmul(model.variance).mmul(design.transpose()));
  const precision = inverse(covariance);
  const gain = model.variance.mmul(design.transpose()).mmul(precision);
  let deviance = y.rows * Math.log(2 * Math.PI) + logDeterminant(covariance);
  let sources = gain.mmul(y);
  let residual = y;
  const variance = Matrix.sub(model.variance, gain.mmul(design).mmul(model.variance));
  if (options.start === 'diffuse' && unit.columns > 0) {
    const directions = model.initial.transpose().mmul(toDense(unit));
    const x = design.mmul(directions);
    const information = symmetric(x.transpose().mmul(precision).mmul(x));
    const estimate = solve(information, x.transpose().mmul(precision).mmul(y));
    const effect = Matrix.sub(directions, gain.mmul(x));
    residual = Matrix.sub(y, x.mmul(estimate));
    sources = sources.add(effect.mmul(estimate));
    variance.add(effect.mmul(inverse(information)).mmul(effect.transpose()));
    deviance += logDeterminant(information);
  }
  deviance += residual.transpose().mmul(precision).mmul(residual).get(0, 0);
  const expectation = (map) => map.mmul(sources).to1DArray();
  return {
    logLikelihood: -deviance / 2,
    deviations: model.variables.map(expectation),
    shocks: model.shocks.map(expectation),
    measurementErrors: model.errors.map(expectation),
    initialStates: expectation(model.initial),
    lastMean: expectation(model.states),
    lastCovariance: model.states.mmul(variance).mmul(model.states.transpose()),
  };
}
