import type { LineSeriesOption } from 'echarts/charts';
import type { GridComponentOption, TooltipComponentOption } from 'echarts/components';
import type { ComposeOption } from 'echarts/core';
import { type Figure, formatNumber } from './figures.js';
import type { Theme } from './theme.js';

type Option = ComposeOption<LineSeriesOption | GridComponentOption | TooltipComponentOption>;

const FONT_SIZE = 11;
/** The opacity that the bands add up to at the centre of a fan. */
const FAN_OPACITY = 0.5;
const TICK_DIGITS = 6;
const CURVE = { type: 'line', symbol: 'none', silent: true, emphasis: { disabled: true } } as const;

export function optionFor(figure: Figure, theme: Theme): Option {
  const text = { color: theme.muted, fontSize: FONT_SIZE };
  return {
    animation: false,
    textStyle: { fontFamily: theme.font },
    grid: { left: 40, right: 20, top: 10, bottom: 22 },
    xAxis: {
      type: 'category',
      data: [...figure.periods],
      boundaryGap: false,
      axisLine: { lineStyle: { color: theme.muted, opacity: 0.6 } },
      axisTick: { show: false },
      axisLabel: { ...text, padding: [0, 4] },
    },
    yAxis: {
      type: 'value',
      scale: true,
      splitNumber: 3,
      axisLabel: { ...text, formatter: (value: number) => formatNumber(value, TICK_DIGITS) },
      splitLine: { lineStyle: { color: theme.muted, opacity: 0.18 } },
    },
    tooltip: {
      trigger: 'axis',
      // Drawn on the canvas, so no text is ever read as markup.
      renderMode: 'richText',
      confine: true,
      padding: 6,
      backgroundColor: theme.tooltip,
      borderColor: theme.muted,
      textStyle: { color: theme.text, fontSize: FONT_SIZE },
      formatter: (items) => describePeriod(figure, [items].flat()[0].dataIndex),
    },
    series: seriesOf(figure, theme),
  };
}

function seriesOf(
  { line, history = [], bands, before, range, tone }: Figure,
  theme: Theme,
): LineSeriesOption[] {
  const color = theme[tone];
  const hidden = { ...CURVE, lineStyle: { opacity: 0 } };
  const areaStyle = { color, opacity: FAN_OPACITY / bands.length };
  return [
    // Unseen, it stretches the axis, so that charts side by side get the same ticks.
    { ...hidden, data: [...range] },
    ...bands.flatMap(({ lower, upper }, i): LineSeriesOption[] => {
      const stacked = { ...hidden, stack: `band ${i}`, stackStrategy: 'all' as const };
      const widths = upper.map((top, t) => (top === null ? null : top - (lower[t] ?? top)));
      return [
        { ...stacked, data: [...lower] },
        { ...stacked, data: widths, areaStyle },
      ];
    }),
    ...before.map((values, i) => ({
      ...CURVE,
      data: [...values],
      lineStyle: { color: theme.text, type: [4, 3], width: i === 0 ? 1.5 : 1, opacity: i === 0 ? 0.55 : 0.3 },
    })),
    { ...CURVE, data: [...history], lineStyle: { color: theme.text, width: 1.5 } },
    { ...CURVE, data: [...line], lineStyle: { color, width: 2 } },
  ];
}

function describePeriod({ periods, line, history, bands, before }: Figure, t: number): string {
  const show = (value?: number | null) => (typeof value === 'number' ? formatNumber(value, 4) : 'none');
  if (history && t < history.length) return `${periods[t]}: ${show(history[t])}`;
  return [
    `${periods[t]}: ${show(line[t])}`,
    ...bands.map(({ share, lower, upper }) => `${share}: ${show(lower[t])} to ${show(upper[t])}`),
    ...before.slice(0, 1).map((values) => `before: ${show(values[t])}`),
  ].join('\n');
}
