export * from './special.js';
