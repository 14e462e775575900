import type { Objective } from './algebra.js'

/** The keys that lead to an objective in values like this one. */
export function pathOf({ name, path }: Objective, at: number, like: unknown): readonly (string | number)[] {
  if (path || typeof like !== 'object' || like === null) return path ?? []
  return [Symbol.iterator in like ? at : name]
}

/** What lies at the end of a path, if anything does. */
export function follow(value: unknown, path: readonly (string | number)[]): unknown {
  let part = value
  for (let at = 0; at < path.length; at++)
    part = (part as Record<string | number, unknown> | null | undefined)?.[path[at]]
  return part
}

const SPELT_OUT: readonly unknown[] = ['Infinity', '-Infinity']

/** What a value holds for each objective. */
export const partsOf = (value: unknown, objectives: readonly Objective[]): unknown[] =>
  objectives.map((objective, at) => follow(value, pathOf(objective, at, value)))

/** The same as numbers, or `NaN`. JSON spells out an infinite one. */
export const amountsOf = (value: unknown, objectives: readonly Objective[]): number[] =>
  partsOf(value, objectives).map((amount) =>
    typeof amount === 'number' || typeof amount === 'bigint' || SPELT_OUT.includes(amount)
      ? Number(amount)
      : NaN,
  )

/** The fields of a record that hold no objective. */
export function otherFields(like: unknown, objectives: readonly Objective[]): string[] {
  if (typeof like !== 'object' || like === null || Symbol.iterator in like) return []
  const paths = objectives.map((objective, at) => pathOf(objective, at, like))
  return Object.keys(like).filter((key) => {
    const inside = paths.filter(([first]) => first === key)
    const rest = inside.map((path): Objective => ({ name: key, goal: 'min', path: path.slice(1) }))
    return inside.length === 0 || otherFields(follow(like, [key]), rest).length > 0
  })
}
