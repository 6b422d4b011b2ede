import { expect, it } from 'vitest';
import { Client } from './client.js';
import { MODEL } from './editor.js';

it('serves a client with no capabilities, survives bad messages, and ends when its input does', async () => {
  const client = await Client.start({ capabilities: {}, initializationOptions: { commands: false } });
  const textDocument = { uri: 'untitled:1' };
  await client.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: 'never opened' }] });
  await client.notify('textDocument/didOpen', {});
  await expect(client.request('saddlepath/preview', {})).rejects.toThrow();
  expect(await client.request('saddlepath/model', textDocument)).toBeNull();

  await client.notify('textDocument/didOpen', { textDocument: { ...textDocument, version: 1, text: MODEL } });
  const symbols = await client.request('textDocument/documentSymbol', { textDocument });
  expect(symbols[1]).toMatchObject({ name: 'y', containerName: 'var', location: textDocument });
  const lenses = await client.request('textDocument/codeLens', { textDocument });
  expect(lenses.map(({ command }) => command.command)).toEqual(['']);
  expect(client.heard.filter(({ method }) => /^(client|workspace)\//.test(method))).toEqual([]);

  client.process.stdin.end();
  await client.exited;
  expect(client.errorOutput).toBe('');
});
