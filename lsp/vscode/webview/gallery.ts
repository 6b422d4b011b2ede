import { LineChart } from 'echarts/charts';
import { GridComponent, TooltipComponent } from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { element } from './dom.js';
import type { Figure } from './figures.js';
import { optionFor } from './option.js';
import { currentTheme, type Theme } from './theme.js';

// The SVG renderer writes style attributes, which the page's policy forbids.
use([LineChart, GridComponent, TooltipComponent, CanvasRenderer]);

/** A canvas keeps its resolution when the window is zoomed or moved to another screen. */
const LEAST_PIXEL_RATIO = 2;

class Plot {
  private readonly title = element('div', { className: 'title' });
  /** It heads the vertical axis. */
  private readonly units = element('span', { className: 'units' });
  private readonly note = element('span', { className: 'note' });
  private readonly area = element('div', { className: 'plot', role: 'img' });
  readonly root = element(
    'figure',
    {},
    element('figcaption', {}, this.title, this.units, this.note),
    this.area,
  );
  private readonly sizes = new ResizeObserver(() => this.area.clientWidth > 0 && this.chart?.resize());
  private chart?: EChartsType;
  private drawn = '';

  draw(figure: Figure, theme: Theme): void {
    const wanted = JSON.stringify([figure, theme]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    this.title.textContent = this.title.title = figure.title;
    this.units.textContent = this.units.title = figure.units;
    this.note.textContent = figure.note;
    this.area.ariaLabel = `${figure.title}, ${figure.note} ${figure.units}`;
    if (!this.chart) this.sizes.observe(this.area);
    this.chart ??= init(this.area, undefined, {
      devicePixelRatio: Math.max(LEAST_PIXEL_RATIO, devicePixelRatio),
    });
    this.chart.setOption(optionFor(figure, theme), { notMerge: true });
  }

  dispose(): void {
    this.sizes.disconnect();
    this.chart?.dispose();
  }
}

/** Rows of charts. A chart keeps its canvas from one redraw to the next, so nothing flickers. */
export class Gallery {
  readonly root = element('div', { className: 'gallery' });
  private plots = new Map<string, Plot>();
  private layout = '';

  draw(rows: readonly (readonly Figure[])[]): void {
    const earlier = this.plots;
    const placed = rows.map((row) =>
      row.map((figure) => ({ figure, plot: earlier.get(figure.key) ?? new Plot() })),
    );
    this.plots = new Map(placed.flat().map(({ figure, plot }) => [figure.key, plot]));
    for (const [key, plot] of earlier) if (!this.plots.has(key)) plot.dispose();

    const layout = JSON.stringify(rows.map((row) => row.map(({ key }) => key)));
    if (layout !== this.layout)
      this.root.replaceChildren(
        ...placed.map((row) => element('div', { className: 'row' }, ...row.map(({ plot }) => plot.root))),
      );
    this.layout = layout;
    const theme = currentTheme();
    for (const { figure, plot } of placed.flat()) plot.draw(figure, theme);
  }
}
