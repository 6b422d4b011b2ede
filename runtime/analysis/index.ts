export { foreseenEffect, foreseenInputs, withAnticipation } from './anticipated.js';
export { bandPassCycle, hodrickPrescottCycle } from './cycles.js';
export { conditionalVarianceDecomposition, forecast, type PointForecast } from './forecast.js';
export {
  accurateVariances,
  type MomentOptions,
  type TheoreticalMoments,
  theoreticalMoments,
  variances,
} from './moments.js';
export { impulseResponse, orthogonalImpulses, propagate, prunedImpulseResponse } from './responses.js';
export { type SampleMoments, sampleMoments } from './sample-moments.js';
export type { CycleFilter } from './spectrum.js';
