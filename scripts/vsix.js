// Packs the VS Code extension, with the built product inside: `vsix.js [FILE]`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { stageExtension } from './steps/extension.js';
import { fromRoot } from './steps/files.js';

const packagePath = path.resolve(process.argv[2] ?? fromRoot('saddlepath.vsix'));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-vsix-'));
try {
  await stageExtension(folder);
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
