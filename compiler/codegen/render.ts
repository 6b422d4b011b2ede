import type Compiler from 'handlebars';
import runtime from 'handlebars/runtime.js';
import templates from './generated/templates.js';

/** The templates are precompiled, so only the small runtime is loaded. Its own types are empty. */
const Handlebars = runtime as unknown as typeof Compiler;

const LINE_WIDTH = 100;

function literal(value: string | number): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/** An array literal: on one line if it fits, else wrapped under a line that is indented by `indent`. */
function list(values: Iterable<string | number>, { hash }: { hash: { indent?: number } }): string {
  const items = Array.from(values, literal);
  const margin = ' '.repeat(hash.indent ?? 2);
  const lines = [''];
  for (const item of items) {
    if (lines[lines.length - 1].length + item.length > LINE_WIDTH) lines.push('');
    lines[lines.length - 1] += ` ${item},`;
  }
  if (lines.length === 1) return `[${items.join(', ')}]`;
  return `[\n${lines.map((line) => `${margin} ${line}\n`).join('')}${margin}]`;
}

/** Fills a template. Without types the result is the same code as JavaScript, which is what we run. */
export function render(name: keyof typeof templates, view: object, { typed }: { typed: boolean }): string {
  const helpers = { list, type: (type: string) => (typed ? `: ${type}` : '') };
  return Handlebars.template(templates[name])(view, {
    helpers,
    partials: { model: Handlebars.template(templates.model) },
  });
}
