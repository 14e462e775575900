export type Child = Node | string | false | undefined

/** Strings become text nodes, so no name is ever read as markup. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined))
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  fill(made, ...children)
  return made
}

export function button(label: string, press: () => void, attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label)
  made.addEventListener('click', press)
  return made
}

export const note = (...children: Child[]): HTMLElement => element('p', { class: 'note' }, ...children)

export const section = (id: string, heading: string, ...children: Child[]): HTMLElement =>
  element('section', { id, 'aria-label': heading }, element('h2', {}, heading), ...children)

/** Fills again, and gives the focus back to the control with the same `data-key`. */
export function refill(parent: Element, ...children: Child[]): void {
  const key = parent.contains(document.activeElement) && document.activeElement?.getAttribute('data-key')
  fill(parent, ...children)
  if (key) parent.querySelector<HTMLElement>(`[data-key="${key}"]`)?.focus({ preventScroll: true })
}
