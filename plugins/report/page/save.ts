import { CHARACTER, FONT } from './charts/chart.js'
import { element } from './dom.js'

const SVG = 'http://www.w3.org/2000/svg'
const LINE_HEIGHT = 17

export function download(name: string, type: string, text: string): void {
  element('a', { href: `data:${type},${encodeURIComponent(text)}`, download: name }).click()
}

function svgElement(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: (Node | string)[]
): Element {
  const made = document.createElementNS(SVG, tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value))
  made.append(...children)
  return made
}

/** The caption goes below it, since that says what was filtered or thinned. */
function captioned(plot: Element, caption: string): Element {
  const [width, top] = ['width', 'height'].map((side) => Number(plot.getAttribute(side)))
  const most = Math.max(20, Math.floor(width / CHARACTER))
  const lines = caption.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gsu')) ?? []
  const height = top + LINE_HEIGHT * (lines.length + 1)
  return svgElement(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, style: `font: ${FONT}; background: var(--paper)` },
    plot,
    ...lines.map((line, at) =>
      svgElement('text', { x: 2, y: top + LINE_HEIGHT * (at + 1), fill: 'var(--muted)' }, `${line} `),
    ),
  )
}

/** Downloads a plot as a file that stands alone, in the light colours whatever the screen shows. */
export function saveSvg(svg: Element, caption: string, name: string): void {
  const sample = document.body.appendChild(element('div', { class: 'light' }))
  const colours = getComputedStyle(sample)
  const copy = captioned(svg.cloneNode(true) as Element, caption)
  for (const mark of copy.querySelectorAll('.selection')) mark.remove()
  for (const part of [copy, ...copy.querySelectorAll('*')]) {
    for (const attribute of part.attributes) {
      attribute.value = attribute.value.replace(/var\((--\w+)\)/g, (_, key) => colours.getPropertyValue(key))
    }
  }
  sample.remove()
  download(`${name}.svg`, 'image/svg+xml', new XMLSerializer().serializeToString(copy))
}
