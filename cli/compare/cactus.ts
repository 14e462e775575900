// The report's plotting library needs a browser, so this one figure is written as SVG by hand.
import { escapedMarkup } from '../../plugins/report/markup.js'
import { printable } from '../print/text.js'
import { isProved, type Row } from './row.js'

/** Okabe and Ito's, which stay apart under colour blindness. Shapes tell the lines apart in print. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']
const SHAPES = [
  'm-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  'm-3-3h6v6h-6z',
  'm0-4.5l4 7.5h-8z',
  'm0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z',
]
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 560, 20, 380]
const [KEY_ROW, CHARACTER] = [20, 7.5]
const LEAST_SECONDS = 0.001

const text = (x: number, y: number, words: string, attributes = ''): string =>
  `<text x="${x}" y="${y}" ${attributes}>${escapedMarkup(printable(words))}</text>`

/** 1, 2 or 5 times a power of ten, and at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return [1, 2, 5, 10].map((times) => times * power).find((step) => step >= least) ?? least
}

/** For each setting, its times from the least up: the nth is the limit under which it would prove n problems. */
export function cactusPlot(rows: readonly Row[], settings: readonly string[]): string {
  const problems = Math.max(1, new Set(rows.map(({ problem }) => problem)).size)
  const series = settings.map((name) =>
    rows
      .filter((row) => row.setting === name && isProved(row))
      .map(({ seconds = 0 }) => Math.log10(Math.max(LEAST_SECONDS, seconds)))
      .sort((a, b) => a - b),
  )
  const ends = series.flatMap((times) => (times.length > 0 ? [times[0], times[times.length - 1]] : []))
  const low = ends.length > 0 ? Math.floor(Math.min(...ends)) : 0
  const high = Math.max(low + 1, Math.ceil(Math.max(...ends)))
  const x = (count: number) => Math.round(LEFT + ((RIGHT - LEFT - 12) * count) / problems)
  const y = (logarithm: number) => Math.round(BOTTOM - ((BOTTOM - TOP) * (logarithm - low)) / (high - low))
  const parts: string[] = []
  for (let count = 0, step = roundStep(Math.max(1, problems / 10)); count <= problems; count += step)
    parts.push(
      `<path d="M${x(count)} ${TOP}V${BOTTOM}" stroke="#e3e6ea"/>`,
      text(x(count), BOTTOM + 18, String(count), 'text-anchor="middle"'),
    )
  for (let power = low; power <= high; power++) {
    for (const times of power === high ? [1] : high - low > 3 ? [1] : [1, 2, 5]) {
      const level = y(power + Math.log10(times))
      const label = String(Number(`${times}e${power}`))
      parts.push(
        `<path d="M${LEFT} ${level}H${RIGHT}" stroke="#e3e6ea"/>`,
        text(LEFT - 8, level + 4, label, 'text-anchor="end"'),
      )
    }
  }
  const keys = settings.map((name, at) => `${name} (${series[at].length})`)
  series.forEach((times, at) => {
    const [colour, shape] = [COLOURS[at % COLOURS.length], SHAPES[at % SHAPES.length]]
    const points = times.map((time, rank) => `${x(rank + 1)} ${y(time)}`)
    const key = TOP + 10 + at * KEY_ROW
    const marks = [...points, `${RIGHT + 28} ${key}`].map((point) => `M${point}${shape}`)
    const line = points.length > 0 ? `M${points.join('L')}` : ''
    parts.push(
      `<path d="${line}M${RIGHT + 16} ${key}h24" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
      `<path d="${marks.join('')}" fill="${colour}"/>`,
      text(RIGHT + 48, key + 4, keys[at]),
    )
  })
  const width = Math.ceil(RIGHT + 56 + CHARACTER * Math.max(...keys.map(({ length }) => length)))
  const height = Math.max(BOTTOM + 50, TOP + 10 + KEY_ROW * keys.length)
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<title>Cactus plot</title>
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
<path d="M${LEFT} ${TOP}H${RIGHT}V${BOTTOM}H${LEFT}z" fill="none" stroke="#8a929c"/>
${text((LEFT + RIGHT) / 2, BOTTOM + 40, `problems proved, of ${problems}`, 'text-anchor="middle"')}
${text(-(TOP + BOTTOM) / 2, 18, 'seconds for each problem', 'text-anchor="middle" transform="rotate(-90)"')}
</svg>
`
}
