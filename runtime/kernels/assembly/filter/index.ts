export {
  failedObservable,
  failedPeriod,
  logLikelihood,
  plainPeriods,
  run,
  unitRootCount,
  unresolvedRoots,
} from './filter';
export { solveLyapunov } from './lyapunov';
export { reference } from './singularity';
export { splitUnitRoots } from './unit-roots';
export * from './workspace';
