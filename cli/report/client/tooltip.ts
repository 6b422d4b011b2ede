import { formatLike, formatNumber, isNumber } from '../../terminal/numbers.js';
import type { Chart } from '../charts/chart.js';

const DIGITS = 3;

/** Built from elements and their text, so that no label is ever parsed as markup. */
export function tooltipAt({ x, labels, areas, lines, divide }: Chart, position: number): HTMLElement {
  const i = x.reduce(
    (best, value, k) => (Math.abs(value - position) < Math.abs(x[best] - position) ? k : best),
    0,
  );
  const entries = [
    ...lines.filter(({ optional }) => !optional).map((line) => ({ ...line, numbers: [line.values[i]] })),
    ...areas.map((area) => ({
      ...area,
      numbers: 'bars' in area ? [area.bars[i]] : [area.lower[i], area.upper[i]],
    })),
  ].filter(({ numbers }) => numbers.every(isNumber));
  // Where the data ends, the projection's marks only repeat it.
  const shown = x[i] === divide ? entries.slice(0, 1) : entries;
  const format = formatLike(
    shown.flatMap(({ numbers }) => numbers),
    DIGITS,
  );
  const box = element('div', '', 'tooltip');
  box.append(element('strong', labels?.[i] ?? formatNumber(x[i])));
  for (const { name, colour, numbers } of shown) {
    const swatch = element('i', '', 'area');
    swatch.style.color = colour;
    box.append(swatch, element('span', name), element('b', numbers.map(format).join(' to ')));
  }
  return box;
}

function element(tag: string, text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}
