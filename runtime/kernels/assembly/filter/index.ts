export { balance } from './balance';
export { cancels } from './cancellation';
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
export { isInDoubt, reference, skippedAny } from './singularity';
export { splitUnitRoots } from './unit-roots';
export * from './workspace';
