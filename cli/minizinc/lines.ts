// What MiniZinc reads from a solver.

import type { Output } from '../../plugins/formats/flatzinc/syntax.js'
import { namesOf } from '../../plugins/formats/flatzinc/variables.js'
import type { Assignment } from '../../src/model/model.js'
import type { Result } from '../../src/run/result.js'

export const [COMPLETE, UNSATISFIABLE, UNKNOWN] = [
  '==========',
  '=====UNSATISFIABLE=====',
  '=====UNKNOWN=====',
]

/** Gives the text of a solution, with its separator. */
export function solutionWriter(outputs: readonly Output[]): (assignment: Assignment) => string {
  const writers = outputs.map((output) => {
    const { name, indexSets } = output
    const names = namesOf(output)
    const ranges = indexSets?.map(({ written, low, high, size }) => {
      const ends = written ?? (size > 0 ? { low, high } : { low: 1, high: 0 })
      return `${ends.low}..${ends.high}`
    })
    const [before, after] = ranges ? [`array${ranges.length}d(${ranges.join(', ')}, [`, '])'] : ['', '']
    return (assignment: Assignment) =>
      `${name} = ${before}${names.map((own) => assignment[own]).join(', ')}${after};\n`
  })
  return (assignment) => `${writers.map((write) => write(assignment)).join('')}----------`
}

/** @param hasObjective Whether its values are single numbers that mean something. */
export function statistics(
  { solutions, bound, stats }: Result<unknown>,
  variables: number,
  hasObjective: boolean,
): string[] {
  const figures = {
    objective: hasObjective ? solutions[0]?.value : undefined,
    objectiveBound: hasObjective ? bound?.[0] : undefined,
    nSolutions: solutions.length,
    nodes: stats.nodes,
    failures: stats.engines.reduce((count, { cuts }) => count + cuts, 0),
    nogoods: stats.counters.conflicts,
    variables,
    peakMem: Math.round(process.resourceUsage().maxRSS / 1024),
    initTime: Number((process.uptime() - stats.seconds).toFixed(3)),
    solveTime: Number(stats.seconds.toFixed(3)),
  }
  const known = Object.entries(figures).filter(([, figure]) => typeof figure === 'number')
  return [...known.map(([name, figure]) => `%%%mzn-stat: ${name}=${figure as number}`), '%%%mzn-stat-end']
}
