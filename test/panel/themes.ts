// The colours that VS Code's four default themes give a webview, as far as the page and the toolkit read them.

export const THEMES = ['vscode-dark', 'vscode-light', 'vscode-high-contrast', 'vscode-high-contrast-light'];

/** In the order of THEMES. A theme leaves out the empty ones. */
const COLOURS = {
  'editor-background': ['#1f1f1f', '#ffffff', '#000000', '#ffffff'],
  foreground: ['#cccccc', '#3b3b3b', '#ffffff', '#292929'],
  errorForeground: ['#f85149', '#f85149', '#f48771', '#b5200d'],
  focusBorder: ['#0078d4', '#005fb8', '#f38518', '#006bbd'],
  contrastBorder: ['', '', '#6fc3df', '#0f4a85'],
  contrastActiveBorder: ['', '', '#f38518', '#006bbd'],
  'textLink-foreground': ['#4daafc', '#005fb8', '#21a6ff', '#0f4a85'],
  'progressBar-background': ['#0078d4', '#005fb8', '#6fc3df', '#0f4a85'],
  'editorHoverWidget-background': ['#202020', '#f8f8f8', '#0c141f', '#ffffff'],
  'button-background': ['#0078d4', '#005fb8', '', '#0f4a85'],
  'button-foreground': ['#ffffff', '#ffffff', '#ffffff', '#ffffff'],
  'button-border': ['#ffffff12', '#0000001a', '#6fc3df', '#0f4a85'],
  'button-secondaryBackground': ['#313131', '#e5e5e5', '', '#ffffff'],
  'button-secondaryForeground': ['#cccccc', '#3b3b3b', '#ffffff', '#292929'],
  'checkbox-background': ['#313131', '#f8f8f8', '#000000', '#ffffff'],
  'checkbox-border': ['#3c3c3c', '#cecece', '#6fc3df', '#0f4a85'],
  'dropdown-background': ['#313131', '#ffffff', '#000000', '#ffffff'],
  'dropdown-border': ['#3c3c3c', '#cecece', '#6fc3df', '#0f4a85'],
  'list-activeSelectionBackground': ['#04395e', '#e8e8e8', '', '#0f4a851a'],
  'list-activeSelectionForeground': ['#ffffff', '#000000', '', ''],
};

/** The root's custom properties and the body's class. */
export function themeNamed(kind) {
  const colours = Object.entries(COLOURS).map(([name, values]) => [name, values[THEMES.indexOf(kind)]]);
  const fonts = { 'font-family': 'system-ui, sans-serif', 'font-size': '13px', 'editor-font-family': 'monospace' };
  return {
    kind,
    classes: kind === 'vscode-high-contrast-light' ? `${kind} vscode-high-contrast` : kind,
    properties: { ...fonts, ...Object.fromEntries(colours.filter(([, value]) => value)) },
  };
}
