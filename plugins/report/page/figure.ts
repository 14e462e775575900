import type { Chart, Drawing } from './charts/chart.js'
import { button, element, fill } from './dom.js'
import { saveSvg } from './save.js'
import type { Selection } from './selection.js'

const HELP = 'Click, or use the arrow keys, to choose a solution. Shift-click, or press C, to compare two.'

/** A chart that follows the width of the page and, if given one, the selection. */
export function figure(id: string, chart: Chart, selection?: Selection): HTMLElement {
  const canvas = element('div', { class: 'plot', role: 'img', 'aria-label': chart.title })
  const caption = element('figcaption', { id: `${id}-caption` })
  canvas.setAttribute('aria-describedby', caption.id)
  const help = chart.interactive && selection && selection.visible.length > 1
  let drawing: Drawing | undefined
  let [width, text] = [0, '']
  const draw = () => {
    if (width === 0) return
    drawing = chart.draw(width)
    drawing.svg.setAttribute('aria-hidden', 'true')
    fill(canvas, drawing.svg)
    text = `${(chart.interactive && selection?.filterInWords) || ''} ${drawing.caption.trim()}`.trim()
    fill(caption, text, help && element('span', { class: 'help' }, ` ${HELP}`))
  }
  new ResizeObserver(() => {
    if (canvas.clientWidth === width) return
    width = canvas.clientWidth
    draw()
  }).observe(canvas)
  selection?.watch(draw)
  if (help) {
    // This role makes screen readers pass the arrow keys on.
    canvas.setAttribute('role', 'application')
    canvas.tabIndex = 0
    canvas.addEventListener('keydown', (event) => selection.press(event))
    canvas.addEventListener('click', (event) => {
      const { left, top } = canvas.getBoundingClientRect()
      const solution = drawing?.solutionAt?.(event.clientX - left, event.clientY - top)
      if (solution !== undefined) selection.click(solution, event)
    })
  }
  const save = button('Save SVG', () => drawing && saveSvg(drawing.svg, text, id), {
    'aria-label': `Save SVG: ${chart.title}`,
  })
  const bar = element('div', { class: 'bar' }, element('h2', {}, chart.title), save)
  return element('figure', { id }, bar, canvas, caption)
}
