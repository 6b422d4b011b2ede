import { advanceTo } from '../commands/advance.js';
import { diagnosticsOf } from '../diagnostics/diagnostic.js';
import { dataIdentity, modelIdentity } from '../estimation/identity.js';
import type { Observed } from '../estimation/observed.js';
import { prepareEstimation } from '../estimation/prepare.js';
import type { Workspace } from '../workspace/workspace.js';
import { fingerprint } from './fingerprint.js';
import type { Fit } from './fit.js';

export function fingerprintsOf(observed: Observed): Fit['fingerprints'] {
  return { model: fingerprint(modelIdentity(observed)), data: fingerprint(dataIdentity(observed.sample)) };
}

/** Whether a fit is of this file's first estimation and its data. The workspace must be fresh, and is used up. */
export async function fitIsCurrent(workspace: Workspace, fit: Fit): Promise<boolean> {
  try {
    const step = advanceTo(workspace, ['estimation']) ?? workspace.implied('estimation');
    const { model, data } = fingerprintsOf(await prepareEstimation(workspace, step, 'fixed'));
    return model === fit.fingerprints.model && data === fit.fingerprints.data;
  } catch (error) {
    return diagnosticsOf(error).length === 0;
  }
}
