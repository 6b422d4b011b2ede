export { latexDocument } from './document.js';
export { modelToTex } from './model.js';
