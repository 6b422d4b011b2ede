export { product } from '../common/product';
export { roundDecimals, writeRows } from './decimal';
export { columnMoments } from './moments';
export { normalsFromWords } from './normal';
export { advance, allFinite, correlate, drawNormals, report } from './paths';
export { threefryPair } from './threefry';
export { beginPass, mergeWindow, openWindow, sift, stage, windowQuantile } from './windows';
