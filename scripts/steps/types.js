import ts from 'typescript';
import { fromRoot, ROOT } from './files.js';

/** Writes the declarations of the library. Checking them is `npm run typecheck`'s job. */
export function buildTypes() {
  const { config } = ts.readConfigFile(fromRoot('tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const emitting = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir: fromRoot('dist/types'),
  };
  const entries = [fromRoot('exports/saddlepath.ts'), fromRoot('exports/runtime.ts')];
  if (ts.createProgram(entries, { ...options, ...emitting }).emit().emitSkipped)
    throw new Error('The declarations could not be written.');
}
