// Hues from the colour-blind-safe sets of Okabe and Ito, and of Paul Tol.

export const INK = '#1b2430';
export const BLUE = '#0b5394';
export const ORANGE = '#d55e00';
export const BROWN = '#8c6d46';
export const GREY = '#8a93a0';
export const LIGHT_GREY = '#cfd4db';

/** For shocks and chains; neighbours also differ in lightness, for printing in grey. */
export const CATEGORIES = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#f0e442',
  '#d55e00',
  '#56b4e9',
  '#882255',
  '#cc79a7',
  '#332288',
];

/** For scenarios: the same without yellow, which is too pale for a line. */
export const LINE_COLOURS = [4, 0, 2, 1, 6, 5, 7, 8].map((k) => CATEGORIES[k]);

const PALEST = [219, 233, 246];
const DEEPEST = [107, 166, 214];

/** The fill of a band: from 0 for the outermost to 1 for the innermost. */
export function shade(depth: number): string {
  const channels = PALEST.map((pale, i) => Math.round(pale + depth * (DEEPEST[i] - pale)));
  return `#${channels.map((channel) => channel.toString(16)).join('')}`;
}

/** The fill of a chart's only band. */
export const LONE_BAND = shade(0.3);
