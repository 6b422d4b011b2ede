import * as mathematics from '../math/index.js';
import type { ModelModule } from './module.js';

/** Runs code that the compiler generated. It holds users' names and labels only as strings and comments. */
export function loadModule(source: string): ModelModule {
  const define = new Function('runtime', `'use strict';\n${source}\nreturn model;`);
  return define(mathematics) as ModelModule;
}
