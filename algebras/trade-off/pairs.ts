import type { Algebra } from '../../src/algebra/algebra.js'
import type { Vector } from '../numeric/vectors.js'
import { pareto } from '../pareto.js'
import { showPreference, showVector, type TradeOffParameters } from './preference.js'

/** For each preference, those that can follow it in a chain, each with the one before it in a shortest. */
function chains({ objectives, prefer }: TradeOffParameters): Map<number, number>[] {
  const { covers } = pareto({ objectives })
  const next = prefer.map(({ worse }) =>
    prefer.flatMap(({ better }, j) => (covers(worse, better) ? [j] : [])),
  )
  return next.map((first, start) => {
    const before = new Map(first.map((j) => [j, start]))
    for (const i of before.keys()) for (const j of next[i]) if (!before.has(j)) before.set(j, i)
    return before
  })
}

/** A shortest chain of preferences by which a total beats itself, in words. */
export function pairsCycle(parameters: TradeOffParameters): string | undefined {
  const cycles = chains(parameters).flatMap((before, start) => {
    if (!before.has(start)) return []
    const rest: number[] = []
    for (let i = before.get(start); i !== undefined && i !== start; i = before.get(i)) rest.unshift(i)
    return [[start, ...rest]]
  })
  if (cycles.length === 0) return undefined
  const cycle = cycles.reduce((a, b) => (b.length < a.length ? b : a))
  const { prefer } = parameters
  const steps = cycle.flatMap((i, step) => {
    const [from, to] = [prefer[i].worse, prefer[cycle[(step + 1) % cycle.length]].better].map(showVector)
    return [showPreference(prefer[i], i), ...(from === to ? [] : [`${from} dominates ${to}`])]
  })
  return steps.join(', then ')
}

/** The transitive closure of Pareto and the preferences. It is not monotone, so `covers` stays Pareto. */
export function pairsClosure(parameters: TradeOffParameters): Algebra<Vector> {
  const { objectives, prefer } = parameters
  const base = pareto({ objectives })
  const { covers } = base
  const beaten = chains(parameters).map((before, i) => [i, ...before.keys()].map((j) => prefer[j].worse))
  return {
    ...base,
    better: (a, b) =>
      base.better(a, b) ||
      prefer.some(({ better }, i) => covers(a, better) && beaten[i].some((worse) => covers(worse, b))),
    pack: (survey) => {
      const packing = base.pack?.(survey)
      return packing && { ...packing, betterIsDominance: prefer.length === 0 }
    },
  }
}
