import { readFileSync } from 'node:fs';
import { readTable } from '../../../../compiler/data/read-table.js';
import { ModelError } from '../../../../compiler/diagnostics/diagnostic.js';
import { formatPeriod } from '../../../../runtime/calendar/index.js';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

export const fixture = (name) =>
  new Uint8Array(readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url)));

function fault(error) {
  if (!(error instanceof ModelError)) throw error;
  const [{ code, span }] = error.diagnostics;
  return `${code} ${span.line}:${span.column}`;
}

/** A table as plain data, with `code line:column` in place of whatever fails. */
export async function read(content, file = 'data.csv', options = {}) {
  const table = await readTable(bytesOf(content), file, options).catch(fault);
  if (typeof table === 'string') return table;
  const entries = table.names.map((name) => {
    try {
      return [name, [...table.column(name)]];
    } catch (error) {
      return [name, fault(error)];
    }
  });
  if (table.start) entries.push(['start', formatPeriod(table.start)]);
  if (table.warnings.length) entries.push(['warnings', table.warnings.map(({ code }) => code).join(' ')]);
  return Object.fromEntries(entries);
}
