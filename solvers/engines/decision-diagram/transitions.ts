import type { Window } from '../../../src/fronts/set-algebra.js'
import type { Rows, Space } from '../../../src/fronts/space.js'
import { positionsIn } from '../../../src/graph/graph.js'
import { floorOf, type Problem, type Use, usesOf } from '../../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { SplitTerms } from '../../relaxations/conflicts/nogoods.js'
import { type TermResiduals, residualsOf } from './residuals.js'
import type { Restrictions } from '../../relaxations/conflicts/restrictions.js'
import { allocateSlots, type Lifetime } from '../../relaxations/conflicts/slots.js'

interface Move {
  readonly next: TermResiduals
  readonly level: number
  readonly last: boolean
  /** Where the key holds the term's residual. */
  readonly word: number
}

interface LaneUse extends Use {
  readonly lane: number
  /** The most that the later variables can use. */
  readonly rest: number
}

/**
 * The subproblem that an assignment leaves behind, as a key of integers: the bits of its restrictions, and
 * then a residual for each other term that is partly assigned. Resources travel in the rows instead.
 */
export class Transitions<A> {
  readonly positions: Int32Array
  readonly keyWidth: number
  /** The problem's space, with a lane for each resource that is open at once. */
  readonly space: Space<A>
  private readonly resourceLanes: Int32Array
  /** For each resource, the layers of its first and last variables. */
  private readonly resourceLifetimes: readonly Lifetime[]
  /** For each layer, the terms whose value it adds; the constants are added before the first. */
  private readonly completed: Term<A>[][]
  readonly constants: readonly Term<A>[]
  private readonly moves: Move[][]
  private readonly uses: LaneUse[][]
  private readonly words: Int32Array

  constructor(
    readonly problem: Problem<A>,
    readonly nogoods: SplitTerms<A>,
    readonly order: readonly number[],
    readonly restrictions: Restrictions,
  ) {
    const { space, resources } = problem
    const positions = (this.positions = positionsIn(order))
    const lifetimeOf = ({ scope }: { scope: readonly number[] }): Lifetime => ({
      born: scope.reduce((first, x) => Math.min(first, positions[x]), order.length),
      dies: scope.reduce((last, x) => Math.max(last, positions[x]), 0),
    })
    const residuals = allocateSlots(nogoods.others.filter(({ scope }) => scope.length > 1).map(lifetimeOf))
    this.words = residuals.slots.map((slot) => this.restrictions.words + slot)
    this.keyWidth = this.restrictions.words + residuals.count
    this.constants = nogoods.others.filter(({ scope }) => scope.length === 0)
    this.completed = order.map(() => [])
    this.moves = order.map(() => [])

    this.resourceLifetimes = resources.map(lifetimeOf)
    const lanes = allocateSlots(this.resourceLifetimes.map(({ born, dies }) => ({ born, dies: dies + 1 })))
    this.resourceLanes = lanes.slots.map((slot) => space.width + slot)
    this.space = space.forPart([...space.limits, ...new Array<number>(lanes.count).fill(Infinity)])
    const rest = resources.map(({ most }) => most)
    const uses = usesOf(problem)
    this.uses = order.map((x) =>
      uses[x].map((use) => ({
        ...use,
        lane: this.resourceLanes[use.resource],
        rest: (rest[use.resource] -= use.most),
      })),
    )
  }

  *prepare(pace: Pace): Steps {
    const { sizes } = this.problem
    const assignment = new Int32Array(sizes.length)
    let followed = 0
    for (const term of this.nogoods.others) {
      if (term.scope.length === 0) continue
      const scope = term.scope.toSorted((a, b) => this.positions[a] - this.positions[b])
      const next = residualsOf(term, scope, sizes, assignment)
      const word = scope.length > 1 ? this.words[followed++] : -1
      scope.forEach((x, level) =>
        this.moves[this.positions[x]].push({ next, level, last: level === scope.length - 1, word }),
      )
      this.completed[this.positions[scope[scope.length - 1]]].push(term)
      if (pace.due(100 + 30 * (term.last - term.first))) yield
    }
    // A word that one term gives up may go to another in the same layer.
    for (const moves of this.moves) moves.sort((a, b) => Number(b.last) - Number(a.last))
  }

  /** The window of each layer's rows, one after another. The same object is updated and yielded each time. */
  *windows(): Generator<Window & { readonly finished: readonly number[] }> {
    const { space, terms, resources } = this.problem
    const ceiling = Float64Array.from(this.space.limits)
    const floor = new Float64Array(ceiling.length).fill(-Infinity)
    const limited = space.limits.some(Number.isFinite)
    const rest = floorOf(space, limited ? terms.filter(({ scope }) => scope.length > 0) : [])
    for (const [layer, uses] of this.uses.entries()) {
      if (limited)
        floorOf(space, this.completed[layer]).forEach(
          (least, k) => (ceiling[k] = space.limits[k] - (rest[k] -= least)),
        )
      for (const use of uses) {
        ceiling[use.lane] = resources[use.resource].limit
        floor[use.lane] = use.rest === 0 ? 0 : ceiling[use.lane] - use.rest
      }
      yield { ceiling, floor, finished: uses.filter((use) => use.rest === 0).map(({ lane }) => lane) }
    }
  }

  /** What a row that enters a layer has left of a resource, which has a lane only from its first variable to its last. */
  room(resource: number, layer: number, lanes: Float64Array, at: number): number {
    const { born, dies } = this.resourceLifetimes[resource]
    if (layer > dies) return 0
    const { limit } = this.problem.resources[resource]
    return layer <= born ? limit : limit - lanes[at + this.resourceLanes[resource]]
  }

  /** Table look-ups in one `advance`. */
  cost(layer: number): number {
    return 10 + 3 * this.keyWidth + 4 * this.moves[layer].length
  }

  /** Writes the child's key, and appends what the step adds to a value to `deltas`; false at a dead end. */
  advance(
    layer: number,
    keys: Int32Array,
    at: number,
    value: number,
    child: Int32Array,
    deltas: Rows<A>,
  ): boolean {
    if (!this.restrictions.advance(layer, keys, at, value, child)) return false
    const { space, values } = this.problem
    const moves = this.moves[layer]
    for (let w = this.restrictions.words; w < this.keyWidth; w++) child[w] = keys[at + w]
    const delta = deltas.push(values, NEUTRAL)
    for (let i = 0; i < moves.length; i++) {
      const { next, level, last, word } = moves[i]
      const result = next(level, level === 0 ? 0 : keys[at + word], value)
      if (result === FORBIDDEN) {
        deltas.length--
        return false
      }
      if (word >= 0) child[word] = last ? 0 : result
      if (last && result !== NEUTRAL) space.concat(deltas, delta, deltas, delta, values, result)
    }
    const uses = this.uses[layer]
    for (let i = 0; i < uses.length; i++)
      deltas.lanes[delta * deltas.stride + uses[i].lane] = uses[i].usage[value]
    return true
  }
}
