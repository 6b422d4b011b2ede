import {
  diagnosticsOf,
  type Fit,
  isError,
  previewResponses,
  previewScenarios,
  type Symbols,
  Workspace,
} from '../../compiler/index.js';
import type { Disk } from '../files/disk.js';
import type { Label } from '../protocol.js';
import { TaskFiles } from './open.js';
import type { PreviewTask, Results } from './tasks.js';

export async function preview(task: PreviewTask, disk: Disk): Promise<Results['preview']> {
  const files = new TaskFiles(task, disk);
  try {
    const workspace = files.open();
    const { state, fit } = await files.storedFit(() => new Workspace(workspace.program, { files }));
    const used = task.useFit && state === 'current' ? fit : undefined;
    const part = task.part === 'scenarios' ? await scenarios(workspace, used) : responses(workspace, used);
    return { ...part, fit: state };
  } catch (error) {
    return { kind: 'errors', errors: diagnosticsOf(error).filter(isError) };
  }
}

function responses(workspace: Workspace, fit: Fit | undefined) {
  const { symbols } = workspace;
  const { parameterSet, inLogs, listed, shocks } = previewResponses(workspace, { fit });
  const names = [...new Set([...listed, ...symbols.names('variable')])];
  const rank = new Map(names.map((name, index) => [name, index]));
  const byRank = (a: Label, b: Label) => (rank.get(a.name) ?? 0) - (rank.get(b.name) ?? 0);
  return {
    kind: 'responses' as const,
    parameterSet,
    variables: names.map((name) => ({ ...labelOf(symbols, name), ...(inLogs && { units: 'in logs' }) })),
    shocks: shocks.map(({ name, sd, series }) => ({
      ...labelOf(symbols, name),
      sd,
      series: series.toSorted(byRank),
    })),
  };
}

async function scenarios(workspace: Workspace, fit: Fit | undefined) {
  const found = await previewScenarios(workspace, { fit });
  const { parameterSet, periods, probabilities, history } = found;
  return {
    kind: 'scenarios' as const,
    parameterSet,
    periods,
    probabilities,
    history,
    variables: found.scenarios[0].fans.map(({ name }) => labelOf(workspace.symbols, name)),
    scenarios: found.scenarios.map(({ name, fans }) => ({
      name,
      variables: fans.map((fan) => ({
        name: fan.name,
        mean: Array.from(fan.mean),
        quantiles: fan.quantiles.map((values) => Array.from(values)),
      })),
    })),
  };
}

function labelOf(symbols: Symbols, name: string): Label {
  const { longName, units } = symbols.get(name) ?? {};
  return { name, longName, units };
}
