import path from 'node:path';

/** The copy of Saddlepath inside the extension, laid out as the npm package is. */
export interface Product {
  readonly entry: string;
  readonly library: string;
  readonly env: NodeJS.ProcessEnv;
}

export function productIn(folder: string): Product {
  return {
    entry: path.join(folder, 'dist', 'saddlepath.js'),
    library: path.join(folder, 'models'),
    // On the desktop `process.execPath` is the editor itself, which acts as Node when told to.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  };
}
