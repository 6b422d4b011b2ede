import type { Span } from '../syntax/index.js';
import type { MatlabExpression } from './syntax.js';

export function numeral(image: string, span: Span): MatlabExpression {
  const value = Number(image);
  if (!Number.isNaN(value)) return { kind: 'number', value, span };
  return {
    kind: /[ij]$/.test(image) ? 'imaginary' : 'number',
    value: parseFloat(image.replace(/d/i, 'e')),
    span,
  };
}

export function text(image: string, span: Span): MatlabExpression {
  return { kind: 'string', value: image.slice(1, -1).replaceAll(image[0] + image[0], image[0]), span };
}
