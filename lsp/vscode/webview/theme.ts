export type Theme = Readonly<Record<'font' | 'text' | 'muted' | 'tooltip' | 'baseline' | 'scenario', string>>;

/** A canvas cannot refer to CSS variables, so their values are read. */
export function currentTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim();
  return {
    font: read('font-family'),
    text: read('foreground'),
    muted: read('descriptionForeground'),
    tooltip: read('editorHoverWidget-background'),
    baseline: read('charts-blue'),
    // `charts-orange` is translucent in the built-in themes.
    scenario: read('charts-red'),
  };
}

/** VS Code sets the variables on the root element. */
export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.documentElement, { attributeFilter: ['style'] });
}
