// The page's script: draws each chart as it nears the view, and all of them for printing.
import { Plot } from './plot.js';
import { preparePrinting } from './print.js';

const DRAW_AHEAD = '600px';

const plots = new Map(
  [...document.querySelectorAll<HTMLElement>('.chart')].map((element) => [
    element as Element,
    new Plot(element),
  ]),
);

const resizing = new ResizeObserver((entries) => entries.forEach(({ target }) => plots.get(target)?.fit()));
const nearing = new IntersectionObserver(
  (entries) =>
    entries.filter(({ isIntersecting }) => isIntersecting).forEach(({ target }) => plots.get(target)?.draw()),
  { rootMargin: DRAW_AHEAD },
);
for (const element of plots.keys()) {
  nearing.observe(element);
  resizing.observe(element);
}

for (const box of document.querySelectorAll<HTMLInputElement>('.legend input')) {
  box.addEventListener('change', () => {
    for (const element of box.closest('.figures')?.querySelectorAll('.chart') ?? [])
      plots.get(element)?.showSamples(box.checked);
  });
}

preparePrinting(() => plots.forEach((plot) => plot.draw()));
