import * as Plot from '@observablehq/plot'
import type { ReportData } from '../../data.js'
import type { ProgressPoint } from '../../history.js'
import { axisOver, axisTitle, BOUND, type Chart, framed, SOLUTION, tickLabel } from './chart.js'

/** The best value and the bound for one objective, and otherwise the number of solutions held. */
export function progressChart({ history, objectives, status }: ReportData): Chart | undefined {
  if (history.length < 2 || status === 'infeasible') return undefined
  const series = (amount: (point: ProgressPoint) => number | undefined) =>
    history.map((point) => [point.seconds, amount(point) ?? NaN]).filter(([, y]) => Number.isFinite(y))
  // A proof closes the gap, whatever bound the engine last held.
  const proof = status === 'optimal' ? history.at(-1) : undefined
  const best = series(({ best }) => best)
  const limits = series((point) => (point === proof ? point.best : point.bound))
  const single = objectives.length === 1 && best.length + limits.length > 0
  const [found, bound] = single ? [best, limits] : [series(({ solutions }) => solutions), []]
  const amounts = [...found, ...bound].map(([, amount]) => amount)
  const y = axisOver(single ? amounts : [0, ...amounts], 5)
  const ending = status === 'optimal' ? 'The run ended with a proof.' : 'The run ended without a proof.'
  const keys = [
    { text: single ? '— Best found' : '— Solutions held', colour: SOLUTION },
    ...(bound.length > 0 ? [{ text: '- - Bound', colour: BOUND }] : []),
  ]
  const draw = (width: number) => ({
    svg: framed(keys, {
      width,
      height: single ? 300 : 220,
      marginLeft: y.margin,
      x: {
        domain: [0, history.at(-1)!.seconds * 1.02],
        ticks: width / 100,
        tickFormat: tickLabel,
        label: 'time (seconds)',
        labelAnchor: 'center',
        labelArrow: 'none',
      },
      y: { ...y.scale, label: single ? axisTitle(objectives[0]) : 'solutions' },
      marks: [
        Plot.frame({ strokeOpacity: 0.45 }),
        Plot.line(bound, { curve: 'step-after', stroke: BOUND, strokeWidth: 2, strokeDasharray: '5 3' }),
        Plot.line(found, { curve: 'step-after', stroke: SOLUTION, strokeWidth: 2 }),
        Plot.dot(bound.slice(-1), { symbol: 'diamond2', fill: BOUND, r: 4 }),
        Plot.dot(found.slice(-1), { fill: SOLUTION, r: 4 }),
      ],
    }),
    caption: `${single ? 'The optimum lies between the bound and the best found.' : 'The count falls when one solution displaces several.'} ${ending}`,
  })
  return { title: 'Progress', draw }
}
