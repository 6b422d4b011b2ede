export { serve, type WorkerEntry } from './entry.js';
export * from './run.js';
