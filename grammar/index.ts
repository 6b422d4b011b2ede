export { format, type FormatOptions, type FormatRefusal, type FormatResult } from './format/index.js';
export * from './keywords/index.js';
export { DIRECTIVES as MACRO_DIRECTIVES } from './macro/outline.js';
export * from './matlab/index.js';
export { parse, parseExpression, type ParseOptions, type ParseResult } from './parse.js';
export { printExpression } from './parser/print.js';
export type * from './syntax/index.js';
