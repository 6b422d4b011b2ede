// No user's text goes into an ECharts template: labels come from functions, and rich text is never switched on.
import type { CustomSeriesOption, LineSeriesOption } from 'echarts/charts';
import type { EChartsCoreOption } from 'echarts/core';
import { extent, formatNumber } from '../../terminal/numbers.js';
import type { Chart, Line } from '../charts/chart.js';
import { GREY, LIGHT_GREY } from '../charts/palette.js';
import { HALF_BAR, type Shape, shapesOf } from './shapes.js';
import { tooltipAt } from './tooltip.js';

const AXIS_LABEL = { color: '#55606e', fontSize: 11, hideOverlap: true };
const GRID_COLOUR = '#eceef1';
const AXIS_DIGITS = 10;
/** A range below this share of the level is rounding error, and is drawn as a constant. */
const FLAT = 1e-9;
const FEW_DOTS = 60;

export function optionFor(chart: Chart, withSamples = false): EChartsCoreOption {
  const shapes = shapesOf(chart);
  const [least, greatest] = verticalRange(chart, shapes, withSamples);
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 44, right: 16, top: 10, bottom: 22, outerBoundsMode: 'auto' },
    tooltip: {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      axisPointer: { axis: 'x' },
      formatter: ([{ axisValue }]: { axisValue: number }[]) => tooltipAt(chart, axisValue),
    },
    xAxis: horizontalAxis(chart),
    yAxis: {
      type: 'value',
      scale: true,
      splitNumber: 4,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { ...AXIS_LABEL, formatter: (value: number) => formatNumber(value, AXIS_DIGITS) },
      splitLine: { lineStyle: { color: GRID_COLOUR } },
    },
    series: [
      backdrop(chart, shapes, [least, greatest]),
      ...chart.lines.map((line) => lineSeries(chart.x, line)),
    ],
  };
}

function verticalRange(
  { lines, zero, scale }: Chart,
  shapes: readonly Shape[],
  withSamples: boolean,
): [number, number] {
  const heights = [
    ...(scale?.[withSamples ? 'withSamples' : 'plain'] ?? []),
    ...lines.flatMap(({ values }) => values),
    ...shapes.flatMap(({ points }) => points.map(([, y]) => y)),
  ];
  const [least, greatest] = extent(zero || heights.every((y) => y === null) ? [...heights, 0] : heights);
  if (greatest - least > FLAT * Math.abs(greatest)) return [least, greatest];
  const margin = Math.abs(greatest) / 10 || 1;
  return [least - margin, greatest + margin];
}

function horizontalAxis({ x, ticks, areas, lines }: Chart): object {
  const common = {
    type: 'value',
    axisLine: { onZero: false, lineStyle: { color: LIGHT_GREY } },
    splitLine: { show: false },
  };
  const ends = (margin: number) => ({ min: x[0] - margin, max: x[x.length - 1] + margin });
  if (!ticks) {
    const formatter = (value: number) => formatNumber(value, AXIS_DIGITS);
    return {
      ...common,
      ...ends(0),
      splitNumber: 4,
      axisLabel: { ...AXIS_LABEL, formatter, showMinLabel: false, showMaxLabel: false },
    };
  }
  const texts = new Map(ticks);
  const customValues = [...texts.keys()];
  const needsRoom = areas.some((area) => 'bars' in area) || lines.some(({ look }) => look === 'dots');
  return {
    ...common,
    ...ends(x.length === 1 ? 1 : needsRoom ? HALF_BAR : 0),
    axisTick: { customValues },
    axisLabel: { ...AXIS_LABEL, customValues, formatter: (value: number) => texts.get(value) ?? '' },
  };
}

/** The bands and bars, the line at zero and the end of the data. Its two points make the axis span them. */
function backdrop(
  { x, divide }: Chart,
  shapes: readonly Shape[],
  [least, greatest]: [number, number],
): CustomSeriesOption {
  return {
    type: 'custom',
    silent: true,
    z: 1,
    data: [
      [x[0], least],
      [x[0], greatest],
    ],
    encode: { x: 0, y: 1 },
    renderItem: ({ dataIndex, coordSys }, api) => {
      if (dataIndex > 0) return undefined;
      const box = coordSys as unknown as { x: number; y: number; width: number; height: number };
      const rule = (x1: number, y1: number, x2: number, y2: number) => ({
        type: 'line' as const,
        shape: { x1, y1, x2, y2 },
        style: { stroke: GREY, fill: 'none', lineWidth: 0.75 },
      });
      const [across, level] = api.coord([divide ?? x[0], 0]);
      const children = [
        ...shapes.map(({ colour, points }) => ({
          type: 'polygon' as const,
          shape: { points: points.map((point) => api.coord([...point])) },
          style: { fill: colour },
        })),
        ...(least <= 0 && greatest >= 0 ? [rule(box.x, level, box.x + box.width, level)] : []),
        ...(divide === undefined ? [] : [rule(across, box.y, across, box.y + box.height)]),
      ];
      return { type: 'group', children };
    },
  };
}

function lineSeries(x: readonly number[], { colour, look, values }: Line): LineSeriesOption {
  const isMissing = (i: number) => (values[i] ?? null) === null;
  const isAlone = (i: number) => !isMissing(i) && isMissing(i - 1) && isMissing(i + 1);
  const hasDots = look === 'dots' || x.some((_, i) => isAlone(i));
  const size = x.length > FEW_DOTS ? 3 : 6;
  return {
    type: 'line',
    data: x.map((position, i) => [position, values[i] ?? NaN]),
    symbol: 'circle',
    showSymbol: hasDots,
    symbolSize: (_value, { dataIndex }) => (!hasDots || look === 'dots' || isAlone(dataIndex) ? size : 0),
    itemStyle: { color: colour },
    lineStyle: {
      width: { solid: 1.75, dashed: 1.25, thin: 0.9, dots: 0 }[look],
      type: look === 'dashed' ? 'dashed' : 'solid',
    },
    emphasis: { disabled: true },
  };
}
