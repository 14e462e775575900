import type { Rows, Space } from '../../../src/fronts/space.js'
import { positionsIn } from '../../../src/graph/graph.js'
import { largest, type Problem } from '../../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../../src/problem/terms.js'

export const firstOf = <A>({ scope }: Term<A>): number =>
  scope.reduce((a, b) => Math.min(a, b), scope[0] ?? 0)
export const finalOf = <A>({ scope }: Term<A>): number => Math.max(largest(scope), 0)

/**
 * A problem as nested dolls, with its variables numbered by their places in the order. The doll at `start`
 * has the terms whose variables all lie at `start` or later. Constants and resources belong to doll 0.
 */
export class Nest<A> {
  readonly problem: Problem<A>
  /** For each variable, the terms that its doll adds to the next. */
  readonly added: readonly Term<A>[][]
  /** For each doll, a space with only those limits that the terms outside it cannot help it with. */
  readonly spaces: readonly Space<A>[]
  private readonly positions: Int32Array

  constructor(
    whole: Problem<A>,
    private readonly order: readonly number[],
  ) {
    const { space } = whole
    this.positions = positionsIn(order)
    const values = space.unit()
    const terms = whole.terms.map((term) => term.moveTo(this.placesOf(term.scope), values))
    const resources = whole.resources.map((used) => ({ ...used, scope: this.placesOf(used.scope) }))
    const variables = order.map((x) => whole.variables?.[x])
    this.problem = { space, sizes: order.map((x) => whole.sizes[x]), variables, values, terms, resources }
    const added = order.map((): Term<A>[] => [])
    for (const term of terms) added[firstOf(term)].push(term)
    this.added = added
    const outside = new Float64Array(space.width)
    this.spaces = added.map((own) => {
      const part = space.forPart(space.limits.map((limit, k) => limit - outside[k]))
      for (const term of own) term.addFloor(outside)
      return part
    })
  }

  placesOf(scope: readonly number[]): number[] {
    return scope.map((x) => this.positions[x])
  }

  /** An assignment by places, as one of the problem that was given. */
  restored(assignment: Int32Array): Int32Array {
    return this.positions.map((place) => assignment[place])
  }

  /** The converse of `restored`. */
  placed(assignment: Int32Array): Int32Array {
    return Int32Array.from(this.order, (x) => assignment[x])
  }

  /** The variables before `start` stay, in no term, so that every doll numbers its variables alike. */
  doll(start: number): Problem<A> {
    if (start === 0) return this.problem
    return {
      ...this.problem,
      space: this.spaces[start],
      terms: this.added.slice(start).flat(),
      resources: [],
    }
  }

  /** Turns `value[0]`, that of an assignment in the next doll, into its value in this one; false if forbidden. */
  extend(start: number, assignment: Int32Array, value: Rows<A>): boolean {
    const { space, values } = this.problem
    for (const term of this.added[start]) {
      const row = term.at(assignment)
      if (row === FORBIDDEN) return false
      if (row !== NEUTRAL) space.concat(value, 0, value, 0, values, row)
    }
    return true
  }
}
