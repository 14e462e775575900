import type { Sum } from '../model/usage.js'
import { largest, type Resource } from './problem.js'

export interface ScopedSum extends Sum {
  readonly scope: readonly number[]
}

/** A sum is compared with this many earlier ones over its scope. */
const MOST_COMPARED = 64

const rowsAgree = (a: Sum, b: Sum, sign: number): boolean =>
  a.usage.every((row, i) => row.every((used, value) => used === sign * b.usage[i][value]))

/** The sums, with the limits of those that total the same usage, or its negation, brought together. */
export class SumMerger {
  readonly sums: ScopedSum[] = []
  private readonly byScope = new Map<string, number[]>()

  add(sum: ScopedSum): void {
    const key = sum.scope.join()
    const alike = this.byScope.get(key) ?? []
    for (const at of alike.slice(-MOST_COMPARED)) {
      const known = this.sums[at]
      const sign = [1, -1].find((each) => rowsAgree(known, sum, each))
      if (!sign) continue
      const [atLeast, atMost] = sign > 0 ? [sum.atLeast, sum.atMost] : [-sum.atMost, -sum.atLeast]
      this.sums[at] = {
        ...known,
        atLeast: Math.max(known.atLeast, atLeast),
        atMost: Math.min(known.atMost, atMost),
      }
      return
    }
    alike.push(this.sums.push(sum) - 1)
    this.byScope.set(key, alike)
  }
}

/** An upper limit on usage that starts from zero in every row, over the variables that it depends on. */
function atMost(written: readonly number[], rows: Sum['usage'], total: number): Resource {
  const scope: number[] = []
  const usage: number[][] = []
  let [least, most] = [0, 0]
  rows.forEach((row, i) => {
    const low = row.reduce((a, b) => Math.min(a, b))
    const range = largest(row) - low
    least += low
    most += range
    if (range === 0) return
    scope.push(written[i])
    usage.push(row.map((used) => used - low))
  })
  return { scope, usage, limit: total - least, most }
}

/** The limits of a sum that can bind, each as an upper one. Two have the same scope. */
export function sidesOf({ scope, usage, atLeast, atMost: total }: ScopedSum): Resource[] {
  const negated = () => usage.map((row) => row.map((used) => -used))
  return [
    ...(total < Infinity ? [atMost(scope, usage, total)] : []),
    ...(atLeast > -Infinity ? [atMost(scope, negated(), -atLeast)] : []),
  ].filter(({ limit, most }) => limit < most)
}

/** The one tuple that passes the limit, if the limit is a clause. */
export function clauseOf({ usage, limit, most }: Resource): number[] | undefined {
  const tuple: number[] = []
  for (const row of usage) {
    const heaviest = largest(row)
    const value = row.indexOf(heaviest)
    if (row.some((used, other) => other !== value && most - heaviest + used > limit)) return undefined
    tuple.push(value)
  }
  return tuple
}

/** About the steps that it takes to carry a resource's usage through its scope, with a state for each total. */
export function workToCarry({ usage, limit }: Resource): number {
  let [states, work] = [1, 0]
  for (const { length } of usage) {
    work += states * length
    states = Math.min(states * length, limit + 1)
  }
  return work
}

/** The resources, with the two sides of a sum together. Those are compiled one after the other. */
export function pairedSides(resources: readonly Resource[]): Resource[][] {
  const sums: Resource[][] = []
  const isOpposite = (a: Resource, b?: Resource) =>
    a.scope.length === b?.scope.length &&
    a.usage.every(
      (row, i) =>
        a.scope[i] === b.scope[i] &&
        row.every((used, value) => used + b.usage[i][value] === row[0] + b.usage[i][0]),
    )
  for (let r = 0; r < resources.length; r++)
    sums.push(isOpposite(resources[r], resources[r + 1]) ? [resources[r], resources[++r]] : [resources[r]])
  return sums
}
