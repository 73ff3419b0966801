// The colours of styles/theme.css, for canvases, which cannot read them for themselves.

const colours = new Map<string, string>();
const listeners: (() => void)[] = [];

/** The value of the custom property `--name`. */
export function colour(name: string): string {
  if (!colours.has(name)) colours.set(name, getComputedStyle(document.body).getPropertyValue(`--${name}`));
  return colours.get(name) as string;
}

/** For axes and labels. */
export const PLOT_FONT = `11px ${getComputedStyle(document.body).fontFamily}`;

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

// VS Code puts the theme's colours on the root's style, and its kind in the body's class.
const observer = new MutationObserver(() => {
  colours.clear();
  for (const listener of listeners) listener();
});
observer.observe(document.documentElement, { attributeFilter: ['style'] });
observer.observe(document.body, { attributeFilter: ['class'] });
