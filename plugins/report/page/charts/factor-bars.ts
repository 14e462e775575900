import * as Plot from '@observablehq/plot'
import { NEUTRAL, type ReportData } from '../../data.js'
import { amountsOf } from '../places.js'
import { contribution, factorName } from '../reading.js'
import type { Selection } from '../selection.js'
import { counted, shortened, solutionName, valueInWords } from '../words.js'
import { axisOver, axisTitle, CHARACTER, type Chart, framed, SOLUTION, solutionKey } from './chart.js'

const MOST_BARS = 10

/** With one objective there is one value to show, so the chart shows where it comes from. */
export function factorBars(data: ReportData, selection: Selection): Chart | undefined {
  if (data.solutions.length === 0) return undefined
  const draw = (width: number) => {
    const { current = 0 } = selection
    const [neutral] = amountsOf(data, NEUTRAL)
    const active = data.factors
      .map((factor) => ({ factor, amount: amountsOf(data, contribution(data, factor, current))[0] }))
      .filter(({ amount }) => amount !== neutral)
      .sort((a, b) => Math.abs(b.amount - neutral) - Math.abs(a.amount - neutral))
    const bars = active.slice(0, MOST_BARS)
    const names = bars.map(({ factor }) =>
      shortened(factorName(data, factor), Math.floor(width / 3 / CHARACTER)),
    )
    const amounts = bars.map(({ amount }) => amount)
    const base = Number.isFinite(neutral) ? neutral : 0
    const svg = framed([solutionKey(data, '■')], {
      width,
      height: 80 + 22 * Math.max(1, bars.length),
      marginLeft: 16 + CHARACTER * Math.max(0, ...names.map(({ length }) => length)),
      x: { ...axisOver([base, ...amounts], width / 100).scale, label: axisTitle(data.objectives[0]) },
      y: { type: 'band', tickFormat: (at: number) => names[at], tickSize: 0, label: null, padding: 0.3 },
      marks: [
        Plot.barX(amounts, { x1: base, x2: amounts, y: (_, at) => at, fill: SOLUTION }),
        Plot.ruleX([base]),
      ],
    })
    const which =
      bars.length < active.length ? `The ${bars.length} largest of ${counted(active.length)}` : 'The'
    const solution = `solution ${solutionName(current)}, ${valueInWords(data, data.solutions[current])}`
    return {
      svg,
      caption:
        active.length > 0
          ? `${which} contributions to ${solution}.`
          : `Every factor is neutral in ${solution}.`,
    }
  }
  return { title: 'Largest contributions', draw }
}
