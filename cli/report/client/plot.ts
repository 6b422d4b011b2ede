import { CustomChart, LineChart } from 'echarts/charts';
import { GridComponent, TooltipComponent } from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Chart } from '../charts/chart.js';
import { optionFor } from './option.js';

use([CustomChart, LineChart, GridComponent, TooltipComponent, SVGRenderer]);

/** One chart, whose numbers are in the JSON element after it and are read only when it is drawn. */
export class Plot {
  private drawn?: EChartsType;
  private withSamples = false;

  constructor(private readonly element: HTMLElement) {}

  draw(): void {
    if (this.drawn || this.element.clientWidth === 0) return;
    this.drawn = init(this.element, undefined, { renderer: 'svg' });
    this.update();
  }

  showSamples(wanted: boolean): void {
    this.withSamples = wanted;
    this.update();
  }

  fit(): void {
    const { clientWidth } = this.element;
    if (!this.drawn || clientWidth === 0 || clientWidth === this.drawn.getWidth()) return;
    this.drawn.resize();
    this.makeScalable(this.drawn);
  }

  private update(): void {
    if (!this.drawn) return;
    const chart = JSON.parse(this.element.nextElementSibling?.textContent ?? '') as Chart;
    const lines = chart.lines.filter(({ optional }) => this.withSamples || !optional);
    this.drawn.setOption(optionFor({ ...chart, lines }, this.withSamples), { notMerge: true });
    this.makeScalable(this.drawn);
  }

  /** No script runs once a page is laid out for paper, so the drawing has to scale by itself. */
  private makeScalable(drawn: EChartsType): void {
    this.element
      .querySelector('svg')
      ?.setAttribute('viewBox', `0 0 ${drawn.getWidth()} ${drawn.getHeight()}`);
  }
}
