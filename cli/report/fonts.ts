import embedded from './generated/fonts.js';

/** The classes in KaTeX's output that call for each of its fonts. */
const NEEDED_BY = new Map([
  ['Main-Regular', 'katex'],
  ['Main-Bold', 'mathbf|textbf|boldsymbol'],
  ['Main-Italic', 'mathit|textit'],
  ['Math-Italic', 'mathnormal'],
  ['Math-BoldItalic', 'boldsymbol'],
  ['AMS-Regular', 'amsrm|mathbb'],
  ['Caligraphic-Regular', 'mathcal'],
  ['Fraktur-Regular', 'mathfrak'],
  ['Script-Regular', 'mathscr'],
  ['SansSerif-Regular', 'mathsf'],
  ['Typewriter-Regular', 'mathtt'],
  ...[1, 2, 3, 4].map((size): [string, string] => [`Size${size}-Regular`, `delimsizing size${size}`]),
]);

/** The `@font-face` rules, with the fonts in them, that the equations in this HTML need. */
export function fontsFor(html: string): string {
  const rules = new Map(JSON.parse(embedded) as [string, string][]);
  const classes = [...new Set(html.match(/class="[^"]*"/g))].join(' ');
  return [...NEEDED_BY]
    .flatMap(([font, pattern]) => (new RegExp(`\\b(${pattern})\\b`).test(classes) ? rules.get(font) : []))
    .join('');
}
