import { expect } from 'vitest';
import { format, parse } from '../../../grammar/index.js';

/** The formatted text, which must be a fixed point. */
export function formatted(text, options?) {
  const result = format(text, options);
  if (result.kind === 'refused') throw new Error(`Refused: ${JSON.stringify(result)}`);
  expect(format(result.text, options)).toEqual(result);
  return result.text;
}

/** What the parser makes of a text, places aside. */
export function meaningOf(text, defines = {}) {
  const { statements, problems, messages } = parse(text, 'm.mod', {
    defines: new Map(Object.entries(defines)),
  });
  const tree = { statements, messages, problems: problems.map(({ kind }) => kind) };
  return JSON.parse(JSON.stringify(tree, (key, value) => (key === 'span' ? undefined : value)));
}
