import { diagnose, isError, openData, Workspace } from '../../compiler/index.js';
import type { Span } from '../../grammar/index.js';
import type { Disk } from '../files/disk.js';
import { surveyNumbers } from './numbers.js';
import { TaskFiles, unlessFaulty } from './open.js';
import type { CheckTask, Findings, Placed } from './tasks.js';

/** What `saddlepath check` reports, and the numbers that it met on the way. */
export async function check(task: CheckTask, disk: Disk): Promise<Findings> {
  const files = new TaskFiles(task, disk);
  const assigned: Placed[] = [];
  const workspace = files.open({
    onAssignment: (span: Span, value: number) => void assigned.push({ span, value }),
  });
  const { program } = workspace;
  const fresh = () => new Workspace(program, { files });
  const { diagnostics, solution } = await diagnose(workspace);
  const roots = solution?.roots();
  const numbers = program.diagnostics.some(isError)
    ? undefined
    : await surveyNumbers(fresh, solution?.point, assigned, await files.storedFit(fresh));
  return {
    diagnostics,
    roots: roots && { explosive: roots.explosiveRoots, forwardLooking: roots.forwardLooking },
    numbers,
    data: await unlessFaulty(() => findData(fresh())),
    sought: [...files.sought],
  };
}

/** The first data file that the model names. Nothing is solved on the way, so errors in the model do not matter. */
async function findData(workspace: Workspace): Promise<Findings['data']> {
  let step = workspace.next();
  while (step && !step.options.has('datafile')) step = workspace.next();
  const table = await openData(workspace, (step ?? workspace.implied('estimation')).options);
  return table && { file: table.file, columns: table.names };
}
