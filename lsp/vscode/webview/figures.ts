// Turns previews into what each chart shows. Nothing here touches the page.
import type { Fan, Label, ResponsesPreview, ScenariosPreview } from '../../protocol.js';
import { isSame } from './trail.js';

type Values = readonly (number | null)[];

export interface Figure {
  /** Stays the same from one redraw to the next. */
  readonly key: string;
  readonly title: string;
  /** One figure in words, beside the title. */
  readonly note: string;
  readonly units: string;
  readonly periods: readonly string[];
  readonly tone: 'baseline' | 'scenario';
  readonly line: Values;
  readonly history?: Values;
  /** From the widest to the narrowest. */
  readonly bands: readonly { readonly share: string; readonly lower: Values; readonly upper: Values }[];
  /** The curves from before the latest edits, the central one first. */
  readonly before: readonly Values[];
  /** What the vertical axis must cover. */
  readonly range: readonly [number, number];
}

/** A response this small beside the shock's largest is rounding error, which an axis would blow up. */
const NEGLIGIBLE = 1e-11;
/** The most history to draw, as a share of the projection's length. */
const HISTORY_SHARE = 0.4;

export function titleOf({ name, longName }: Label): string {
  return longName ?? name;
}

export function formatNumber(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return text.replace(/^-/, '−');
}

export function responseFigures(
  current: ResponsesPreview,
  before: ResponsesPreview | undefined,
  shock: string,
  variables: readonly Label[],
): Figure[] {
  const now = responsesTo(shock, current);
  const earlier = responsesTo(shock, before);
  return variables.flatMap((label) => {
    const line = now.get(label.name);
    if (!line) return [];
    const old = earlier.get(label.name);
    const curves = old && !isSame(old, line) ? [old.slice(0, line.length)] : [];
    return {
      key: label.name,
      title: titleOf(label),
      note: `peak ${formatNumber(peakOf(line))}`,
      units: label.units ?? `units of ${label.name}`,
      periods: line.map((_, i) => String(i + 1)),
      tone: 'baseline',
      line,
      bands: [],
      before: curves,
      range: rangeOf([[0], line, ...curves]),
    };
  });
}

function responsesTo(shock: string, preview?: ResponsesPreview): Map<string, Values> {
  const series = preview?.shocks.find(({ name }) => name === shock)?.series ?? [];
  const floor = NEGLIGIBLE * Math.abs(peakOf(series.flatMap(({ values }) => values)));
  const clean = (value: number | null) => (value !== null && Math.abs(value) < floor ? 0 : value);
  return new Map(series.map(({ name, values }) => [name, values.map(clean)]));
}

function peakOf(values: Values): number {
  return values.reduce<number>(
    (peak, value) => (Math.abs(value ?? 0) > Math.abs(peak) ? (value ?? 0) : peak),
    0,
  );
}

/** One variable under each scenario, baseline first, all on one scale. */
export function fanFigures(
  current: ScenariosPreview,
  before: ScenariosPreview | undefined,
  label: Label,
): Figure[] {
  const kept = Math.ceil(HISTORY_SHARE * current.periods.length);
  const history = current.history?.series.find(({ name }) => name === label.name)?.values.slice(-kept) ?? [];
  const past = history.length > 0 ? (current.history?.periods.slice(-history.length) ?? []) : [];
  // A projected curve sets out from the last observation.
  const joined = (values: Values) => [
    ...history.map((value, i) => (i === history.length - 1 ? value : null)),
    ...values.slice(0, current.periods.length),
  ];
  const comparable = before?.periods[0] === current.periods[0] ? before : undefined;

  const figures = current.scenarios.flatMap(({ name }, position) => {
    const fan = fanOf(current, name, label);
    if (!fan) return [];
    const old = fanOf(comparable, name, label);
    const curves = old && !isSame(old, fan) ? [old.mean, old.quantiles[0], ...old.quantiles.slice(-1)] : [];
    return {
      key: JSON.stringify([label.name, name]),
      title: `${name}: ${titleOf(label)}`,
      note: `ends at ${formatNumber(fan.mean.at(-1) ?? NaN)}`,
      units: label.units ?? `units of ${label.name}`,
      periods: [...past, ...current.periods],
      tone: position === 0 ? ('baseline' as const) : ('scenario' as const),
      line: joined(fan.mean),
      history,
      bands: bandShares(current).map((share, i) => ({
        share,
        lower: joined(fan.quantiles[i]),
        upper: joined(fan.quantiles[fan.quantiles.length - 1 - i]),
      })),
      before: curves.map(joined),
    };
  });
  const range = rangeOf(
    figures.flatMap(({ line, bands, before }) => [
      history,
      line,
      ...before,
      ...bands.flatMap(({ lower, upper }) => [lower, upper]),
    ]),
  );
  return figures.map((figure) => ({ ...figure, range }));
}

/** The probability inside each band, widest first. */
export function bandShares({ probabilities }: ScenariosPreview): string[] {
  return probabilities.filter((p) => p < 0.5).map((p) => `${formatNumber(100 * (1 - 2 * p), 4)}%`);
}

function fanOf(preview: ScenariosPreview | undefined, scenario: string, label: Label): Fan | undefined {
  const fans = preview?.scenarios.find(({ name }) => name === scenario)?.variables;
  return fans?.find(({ name }) => name === label.name);
}

function rangeOf(curves: readonly Values[]): [number, number] {
  const values = curves.flat().filter((value) => value !== null);
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}
