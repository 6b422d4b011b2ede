import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { Client } from '../lsp/client.js';

const MODEL = new URL('../../models/open-economy/model.mod', import.meta.url);
const WARM_UP_EDITS = 5;
const TIMED_EDITS = 21;
const PAUSE_BETWEEN_EDITS_MS = 250;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Edits a parameter again and again, and times what follows as an editor with its panel open sees it. */
export async function editorBenchmark() {
  const uri = MODEL.href;
  const text = fs.readFileSync(MODEL, 'utf8');
  const before = text.slice(0, /\brho_r\s*= 0\./.exec(text).index).split('\n');
  const value = /^rho_r\s*= 0\./.exec(text.slice(before.join('\n').length))[0].length;
  const digit = { line: before.length - 1, character: before.at(-1).length + value };
  const range = { start: digit, end: { ...digit, character: digit.character + 1 } };

  const client = await Client.start();
  try {
    const checked = client.next('workspace/codeLens/refresh');
    await client.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'saddlepath', version: 0, text },
    });
    await checked;
    const times = [];
    for (let version = 1; version <= WARM_UP_EDITS + TIMED_EDITS; version++) {
      await pause(PAUSE_BETWEEN_EDITS_MS);
      times.push(await timeEdit(client, { uri, version }, { range, text: String(5 + (version % 3)) }));
    }
    const row = (name, key, target) => ({
      name,
      ours: median(times.slice(WARM_UP_EDITS).map((time) => time[key])),
      target,
    });
    return [
      row('edit to diagnostics', 'diagnostics', 0.05),
      row('edit to redrawn responses', 'responses', 0.3),
    ];
  } finally {
    await client.stop();
  }
}

async function timeEdit(client, textDocument, change) {
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  const diagnosed = client
    .next('textDocument/publishDiagnostics', ({ version }) => version === textDocument.version)
    .then(elapsed);
  const changed = client.next('saddlepath/changed');
  await client.notify('textDocument/didChange', { textDocument, contentChanges: [change] });
  await changed;
  const preview = await client.request('saddlepath/preview', { uri: textDocument.uri, part: 'responses' });
  if (preview.kind !== 'responses') throw new Error(`The preview failed: ${JSON.stringify(preview)}`);
  return { responses: elapsed(), diagnostics: await diagnosed };
}
