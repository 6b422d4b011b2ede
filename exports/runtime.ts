// `saddlepath/runtime`: what generated modules need. Whatever is exported here must keep working.
export {
  type Calibration,
  complementaryErrorFunction,
  errorFunction,
  type Matrix,
  type ModelModule,
  normalCdf,
  normalPdf,
  SolveError,
  solveModel,
  type StateSpace,
  unitResponse,
} from '../runtime/index.js';
