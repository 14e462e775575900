import { element } from './dom.js'

/** Downloads a plot as a file that stands alone, in the light colours whatever the screen shows. */
export function saveSvg(svg: Element, name: string): void {
  const sample = document.body.appendChild(element('div', { class: 'light' }))
  const colours = getComputedStyle(sample)
  const copy = svg.cloneNode(true) as Element
  for (const mark of copy.querySelectorAll('.selection')) mark.remove()
  for (const part of [copy, ...copy.querySelectorAll('*')]) {
    for (const attribute of part.attributes) {
      attribute.value = attribute.value.replace(/var\((--\w+)\)/g, (_, key) => colours.getPropertyValue(key))
    }
  }
  sample.remove()
  const text = new XMLSerializer().serializeToString(copy)
  element('a', { href: `data:image/svg+xml,${encodeURIComponent(text)}`, download: `${name}.svg` }).click()
}
