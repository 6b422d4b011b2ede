// The layouts of paths.csv, summary.csv and weighted.csv.
import { NumberRowWriter, type PathBlock, type PathFan } from '../../runtime/index.js';
import { columnNames } from '../exports/names.js';

export const PATHS_FILE = 'paths.csv';
export const SUMMARY_FILE = 'summary.csv';
export const WEIGHTED_FILE = 'weighted.csv';

/** Enough to show any probability as it was typed, and few enough to drop the rounding of `100 * p`. */
const PERCENT_DIGITS = 14;
/** As in `0.0000012345678901234567`. */
const LONGEST_WEIGHT = 24;

/** What the lines of one scenario's paths say besides their values. */
export interface PathLines {
  readonly scenario: string;
  readonly dates?: readonly string[];
  /** Equal where absent. */
  readonly weights?: Float64Array;
}

export function pathsHeader(variables: readonly string[]): string {
  const leading = ['scenario', 'path', 'weight', 'period', 'date'];
  return line([...leading, ...columnNames(variables, leading)]);
}

/** Returns what turns a block of paths into its lines of paths.csv. */
export function pathFormatter(
  { scenario, dates, weights }: PathLines,
  set: { readonly paths: number; readonly periods: number; readonly outputs: readonly number[] },
): (block: PathBlock) => Uint8Array<ArrayBuffer>[] {
  const [name, equal] = [quote(scenario), String(1 / set.paths)];
  const prefix = (path: number) => `${name},${path},${weights?.[path - 1] ?? equal},`;
  const longest = prefix(set.paths).length + LONGEST_WEIGHT;
  const writer = new NumberRowWriter(periodLabels(set.periods, dates), set.outputs.length, longest);
  const cells = set.periods * set.outputs.length;
  return ({ firstPath, paths, values }) => {
    for (let i = 0; i < paths; i++)
      writer.append(prefix(firstPath + i), values.subarray(i * cells, (i + 1) * cells));
    return writer.take();
  };
}

/** `leading` is the column that names the scenario, if there is one. */
export function summaryHeader(leading: readonly string[], probabilities: readonly number[]): string {
  const quantiles = probabilities.map((p) => `q${Number((100 * p).toPrecision(PERCENT_DIGITS))}`);
  return line([...leading, 'variable', 'period', 'date', 'mean', 'sd', ...quantiles]);
}

export function summaryLines(
  leading: readonly string[],
  fans: readonly PathFan[],
  dates: readonly string[] | undefined,
): Uint8Array[] {
  if (fans.length === 0) return [];
  const prefixes = fans.map((fan) => `${[...leading, fan.name].map(quote).join(',')},`);
  const longest = Math.max(...prefixes.map((prefix) => prefix.length));
  const labels = periodLabels(fans[0].mean.length, dates);
  const writer = new NumberRowWriter(labels, 2 + fans[0].quantiles.length, longest);
  fans.forEach(({ mean, sd, quantiles }, i) => {
    writer.append(
      prefixes[i],
      mean.flatMap((_, t) => [mean[t], sd[t], ...quantiles.map((series) => series[t])]),
    );
  });
  return writer.take();
}

function periodLabels(periods: number, dates: readonly string[] | undefined): string[] {
  return Array.from({ length: periods }, (_, t) => `${t + 1},${quote(dates?.[t] ?? '')}`);
}

function line(cells: readonly string[]): string {
  return `${cells.map(quote).join(',')}\n`;
}

/** RFC 4180. */
function quote(text: string): string {
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
