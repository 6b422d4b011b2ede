import { type Calibration, type StateSpace, toRows } from '../../runtime/index.js';
import type { LoweredModel } from '../lower/lower.js';
import { viewModel } from './model-view.js';
import { render } from './render.js';
import { asComment } from './straight-line.js';

/** What a generated file says that it was made from. */
export interface Origin {
  readonly file: string;
  readonly version: string;
}

/** JavaScript that defines `model`, for `loadModule`. */
export function emitRunnable(model: LoweredModel): string {
  return render('model', viewModel(model, false), { typed: false });
}

/** A TypeScript module with the model's functions and calibration, which solves through `saddlepath/runtime`. */
export function emitModule(model: LoweredModel, calibration: Calibration, { file, version }: Origin): string {
  return render(
    'module',
    { ...viewModel(model, true), calibration, version, file: asComment(file) },
    { typed: true },
  );
}

/** A TypeScript module with the solved state space and a step function, and no imports. */
export function emitStandalone(space: StateSpace, loglinear: boolean, { file, version }: Origin): string {
  const matrices = [
    { name: 'transition', doc: 'A row a variable, a column a state.', rows: toRows(space.transition) },
    { name: 'impact', doc: 'A row a variable, a column a shock.', rows: toRows(space.impact) },
    { name: 'covariance', doc: 'Of the shocks.', rows: toRows(space.covariance) },
  ];
  return render(
    'standalone',
    { ...space, matrices, loglinear, version, file: asComment(file) },
    { typed: true },
  );
}
