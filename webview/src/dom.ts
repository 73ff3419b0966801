// The page is built from these alone. A string child is always a text node, so nothing from a spec becomes markup.
import { remember, view } from './host';

export type Child = Node | string | false | undefined;
export type Attributes = Record<string, string | number>;

/** Each has its own shape, so that none depends on its colour. */
export type Tone = 'met' | 'missed' | 'warning' | 'info';

const ICONS: Record<Tone, { label: string; path: string }> = {
  met: { label: 'Met', path: 'M2.5 8.5l3.7 3.7L13.5 4' },
  missed: { label: 'Missed', path: 'M3.5 3.5l9 9m0-9l-9 9' },
  warning: { label: 'Warning', path: 'M8 2l6.6 11.7H1.4zM8 6.5v3M8 11.6v.1' },
  info: { label: 'Note', path: 'M8 1.7a6.3 6.3 0 1 0 .01 0zM8 7.5v3.7M8 5v.1' },
};

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function fill<E extends Element>(element: E, attributes: Attributes, children: Child[] = []): E {
  for (const name in attributes) element.setAttribute(name, String(attributes[name]));
  element.append(...present(children));
  return element;
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** Like `replace`, but it leaves alone the children that are in place, since moving one would take its focus. */
export function arrange(parent: Element, children: Element[]): void {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

/** Leaves equal text alone, so that a screen reader does not repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A message, in which backticks mark code. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? unbroken(part) : html('code', {}, part)));
}

/** Keeps each number on the same line as its unit. */
export function unbroken(words: string): string {
  return words.replace(/(\d) (?=(?:dB|[kMGT]?Hz|[mu]m)\b|%)/g, '$1\u00a0');
}

export function icon(tone: Tone): SVGElement {
  const { label, path } = ICONS[tone];
  const attributes = { class: `icon ${tone}`, viewBox: '0 0 16 16', role: 'img', 'aria-label': label };
  return svg('svg', attributes, svg('path', { d: path }));
}

/** A titled part of the page, with its controls at the right of the title. */
export function card(name: string, title: Child, controls: Child[], ...body: Child[]): HTMLElement {
  const heading = html('div', { class: 'card-heading' }, html('h2', {}, title), ...controls);
  return html('section', { class: `card ${name}` }, heading, ...body);
}

/** A part of the page that folds away, and stays as the user left it. */
export function folding(name: string, openAtFirst: boolean, title: Child[], ...body: Child[]): HTMLDetailsElement {
  const details = html('details', { class: `card ${name}` }, html('summary', {}, ...title), ...body);
  details.open = view.open[name] ?? openAtFirst;
  details.addEventListener('toggle', () => remember({ open: { ...view.open, [name]: details.open } }));
  return details;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}
