import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** The panel's page. It loads nothing, and holds none of the user's text: that arrives in messages. */
export function pageFrom(folder: string): string {
  const nonce = randomBytes(16).toString('base64');
  const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Responses and Scenarios</title>
<style nonce="${nonce}">${read('panel.css')}</style>
</head>
<body><script nonce="${nonce}">${read('panel.js')}</script></body>
</html>`;
}
