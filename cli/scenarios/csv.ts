// The layouts of paths.csv and summary.csv.
import { NumberRowWriter, type PathBlock } from '../../runtime/index.js';
import type { Fan } from '../results/index.js';
import type { ScenarioRequest as Set } from './request.js';

type ScenarioRequest = Set & Set['plans'][0];

export const PATHS_FILE = 'paths.csv';
export const SUMMARY_FILE = 'summary.csv';

/** Enough to show any probability as it was typed, and few enough to drop the rounding of `100 * p`. */
const PERCENT_DIGITS = 14;

export function outputNames({ projections, outputs }: ScenarioRequest): string[] {
  return outputs.map((variable) => projections[0].space.variables[variable]);
}

export function pathsHeader(request: ScenarioRequest): string {
  return line(['scenario', 'path', 'weight', 'period', 'date', ...outputNames(request)]);
}

/** Returns what turns a block of paths into its lines of paths.csv. */
export function pathFormatter(request: ScenarioRequest): (block: PathBlock) => Uint8Array<ArrayBuffer>[] {
  const [name, weight] = [quote(request.name), String(1 / request.paths)];
  const prefix = (path: number) => `${name},${path},${weight},`;
  const writer = new NumberRowWriter(
    periodLabels(request),
    request.outputs.length,
    prefix(request.paths).length,
  );
  const cells = request.periods * request.outputs.length;
  return ({ firstPath, paths, values }) => {
    for (let i = 0; i < paths; i++)
      writer.append(prefix(firstPath + i), values.subarray(i * cells, (i + 1) * cells));
    return writer.take();
  };
}

export function summaryHeader(probabilities: readonly number[]): string {
  const quantiles = probabilities.map((p) => `q${Number((100 * p).toPrecision(PERCENT_DIGITS))}`);
  return line(['scenario', 'variable', 'period', 'date', 'mean', 'sd', ...quantiles]);
}

export function summaryLines(request: ScenarioRequest, fans: readonly Fan[]): Uint8Array[] {
  if (fans.length === 0) return [];
  const prefixes = fans.map((fan) => `${quote(request.name)},${quote(fan.name)},`);
  const longest = Math.max(...prefixes.map((prefix) => prefix.length));
  const writer = new NumberRowWriter(periodLabels(request), 2 + fans[0].quantiles.length, longest);
  fans.forEach(({ mean, sd, quantiles }, i) => {
    writer.append(
      prefixes[i],
      mean.flatMap((_, t) => [mean[t], sd[t], ...quantiles.map((series) => series[t])]),
    );
  });
  return writer.take();
}

function periodLabels({ periods, dates }: ScenarioRequest): string[] {
  return Array.from({ length: periods }, (_, t) => `${t + 1},${quote(dates?.[t] ?? '')}`);
}

function line(cells: readonly string[]): string {
  return `${cells.map(quote).join(',')}\n`;
}

/** RFC 4180. */
function quote(text: string): string {
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
