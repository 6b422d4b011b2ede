/** The width in pixels that an equation has on A4 or Letter paper. */
const PRINTED_WIDTH = 600;

/** Paper cannot be unfolded or scrolled, so printing opens every fold and shrinks equations that cannot wrap. */
export function preparePrinting(drawAll: () => void): void {
  const opened: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    opened.push(...document.querySelectorAll<HTMLDetailsElement>('details:not([open])'));
    for (const fold of opened) fold.open = true;
    const formulas = [...document.querySelectorAll<HTMLElement>('.formula')];
    const widths = formulas.map((formula) =>
      Math.max(0, ...[...formula.querySelectorAll<HTMLElement>('.base')].map((piece) => piece.offsetWidth)),
    );
    formulas.forEach((formula, i) =>
      formula.style.setProperty('--fit', String(Math.min(1, PRINTED_WIDTH / widths[i]))),
    );
    drawAll();
  });
  addEventListener('afterprint', () => {
    for (const fold of opened.splice(0)) fold.open = false;
  });
}
