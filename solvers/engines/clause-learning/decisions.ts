import { isRamp, type Usage, usageAt } from '../../../src/model/usage.js'
import type { Pace } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { Successor } from '../../constraints/decomposition.js'
import { AT_LEAST, AT_MOST, type History } from '../../kernel/history.js'
import type { ConflictAnalysis } from '../../kernel/conflict-analysis.js'
import type { Literal, Literals } from '../../kernel/literals.js'
import type { Store } from '../../kernel/store.js'
import type { LinearState } from '../search/linear-state.js'
import type { Sequencing, Values } from '../search/sequencing.js'
import { Activities } from './activities.js'
import { Hinted } from './hinted.js'

/** Up to so many dead ends, a first tour is built stop by stop, and a first schedule by starting each task as early as it can. */
const EAGER_CONFLICTS = 50
/** Of so many dead ends, the first so many follow the model's hints. */
const [HINT_PERIOD, HINTED] = [500, 100]

function cheapestAmong(values: readonly number[], costs: readonly Usage[] = []): number {
  const totals = values.map((value) => costs.reduce((sum: number, usage) => sum + usageAt(usage, value), 0))
  return values[totals.reduce((best, total, at) => (total < totals[best] ? at : best), 0)]
}

const cheapestOf = (costs: readonly Usage[], size: number): number =>
  cheapestAmong(
    costs.every(isRamp) ? [0, size - 1] : Array.from({ length: size }, (_, value) => value),
    costs,
  )

/** What a learning search tries next: the variables of recent dead ends, with their last values. */
export class Decisions<A> {
  /** Values that it goes back to at each restart, such as those of the best solution. */
  guide?: Values
  private readonly store: Store
  private readonly sequencing: Sequencing
  private readonly pace: Pace
  private readonly literals: Literals
  private readonly hinted: Hinted
  /** Of the variables, and after those of the atoms. A variable of over two values is known by its atoms. */
  private readonly activities: Activities
  /** By variable, what it adds to the lanes, the value that it last had, and the value that costs least. */
  private readonly costs: Usage[][] = []
  private readonly phases: Float64Array
  private readonly cheapest: Float64Array
  /** Whether a wide range has failed at its end. Trying the next value, and the next, could then take for ever. */
  private readonly isHalved: Uint8Array
  /** For a wide start that no Booleans order, the time on one side of which it last led to a dead end. */
  private readonly pivots: Float64Array
  /** Pairs of an idle Boolean that has left the activities, and the level at which it did. */
  private readonly parked: number[] = []
  /** What `next` has chosen, if not just a variable. */
  private choice?: Literal
  private last = -1
  private conflicts = 0

  constructor(
    private readonly run: Run<A>,
    { store, form, sequencing, clauses }: LinearState<A>,
    private readonly history: History,
  ) {
    ;[this.store, this.sequencing, this.pace] = [store, sequencing, run.pace]
    this.literals = clauses.literals
    this.hinted = new Hinted(run as Run<unknown>, store)
    const { costs } = this
    const { sizes } = form
    for (const { scope, usage } of form.lanes) scope.forEach((x, i) => (costs[x] ??= []).push(usage[i]))
    this.cheapest = Float64Array.from(sizes, (size, x) => (costs[x] ? cheapestOf(costs[x], size) : -1))
    for (const [{ whole }, operands] of form.operands)
      operands.forEach(
        ({ variable: x }, i) => whole!.goals[i] === 'max' && x >= 0 && (this.cheapest[x] = sizes[x] - 1),
      )
    this.pivots = new Float64Array(sizes.length)
    this.isHalved = new Uint8Array(sizes.length)
    this.phases = this.cheapest.map((value) => Math.max(0, value))
    const { isOrder, isStart } = sequencing
    const rank = (x: number) =>
      (isOrder[x] ? 2 : this.isWide(x) || (isStart[x] && !(x in costs)) ? 0 : 3) + Number(x in costs)
    this.activities = new Activities(
      Float64Array.from(sizes, (_, x) => (rank(x) + 1 - x / sizes.length) * 1e-9),
    )
  }

  /** Such a variable follows from the others' decisions, and is fixed last. */
  private isWide(x: number): boolean {
    return this.store.declared[x] > this.pace.thresholds.listedValues
  }

  preferGuide(): void {
    if (this.guide) this.phases.set(this.guide)
  }

  preferCheapest(): void {
    this.cheapest.forEach((value, x) => value >= 0 && (this.phases[x] = value))
    this.pace.work += this.cheapest.length
  }

  /**
   * The variable to narrow; -1 when all are fixed or idle.
   * @param isFree Whether it may leave the guide for the hints.
   */
  next(isFree: boolean): number {
    const { store, activities, sequencing, literals, phases, hinted } = this
    const asked = isFree && this.conflicts % HINT_PERIOD < HINTED ? hinted.next() : undefined
    if (asked) {
      const { variable: x, isGreatest } = asked
      this.choice = isGreatest
        ? literals.of(x, AT_LEAST, store.high(x))
        : literals.of(x, AT_MOST, store.low(x))
      return x
    }
    for (let top; (top = activities.top) >= 0; activities.pop(), this.pace.work += 8) {
      const atom = top - phases.length
      if (atom >= 0 && literals.isOpen(atom)) {
        const x = literals.variables[atom]
        this.choice = literals.decisionFor(atom, phases[x])
        return x
      }
      if (atom >= 0 || store.sizes[top] === 1) continue
      if (!sequencing.isIdle(top)) break
      this.parked.push(top, store.level)
    }
    const { top } = activities
    if (top < 0) return top
    const isEager = this.conflicts < EAGER_CONFLICTS && this.run.archive.size === 0
    const road = isEager ? sequencing.endOfPath() : undefined
    if (road) {
      this.phases[road.variable] = this.mostPressing(road)
      return road.variable
    }
    const isByTime = this.isWide(top) ? this.pivots[top] === 0 : isEager && sequencing.isOrder[top]
    const earliest = isByTime ? sequencing.earliest() : -1
    return earliest < 0 ? top : earliest
  }

  /** Of the next stops that are left; among those that press alike, the cheapest. */
  private mostPressing({ variable, ranks = [] }: Successor): number {
    const values = this.store.valuesOf(variable)
    const least = Math.min(...values.map((value) => ranks[value] ?? 0))
    return cheapestAmong(
      values.filter((value) => (ranks[value] ?? 0) === least),
      this.costs[variable],
    )
  }

  private cheapestLeft(x: number): number {
    const { store, cheapest, costs } = this
    if (costs[x]) return cheapestAmong(store.valuesOf(x), costs[x])
    return store.allows(x, cheapest[x]) ? cheapest[x] : store.low(x)
  }

  narrow(x: number): void {
    const { store, cheapest } = this
    const wish = this.isWide(x) ? cheapest[x] : this.phases[x]
    const { choice } = this
    this.choice = undefined
    this.last = choice === undefined ? x : -1
    if (choice !== undefined) return void this.literals.enforce(choice)
    if (store.isListed(x)) {
      const value = store.allows(x, wish) ? wish : this.cheapestLeft(x)
      return void store.restrict(x, value, value)
    }
    const [low, high, pivot] = [store.low(x), store.high(x), this.pivots[x]]
    const margin = this.isHalved[x] && pivot === 0 ? Math.floor((high - low) / 2) : 0
    if (low < pivot && pivot <= high) store.restrict(x, 0, pivot - 1)
    else if (wish <= low) store.restrict(x, 0, low + margin)
    else store.restrict(x, Math.min(wish, high - margin), Infinity)
  }

  /** Takes in the changes that led to a dead end. */
  blame(analysis: ConflictAnalysis, clause: readonly Literal[]): void {
    const { activities, history, sequencing } = this
    const changes = analysis.met
    this.conflicts++
    if (this.last >= 0 && this.isWide(this.last)) this.isHalved[this.last] = 1
    for (const change of changes) {
      const x = history.variables[change]
      if (x >= this.phases.length) continue
      const isTime = this.isWide(x) && this.sequencing.isUnordered[x]
      if (isTime) this.pivots[x] = history.values[change] + Number(history.kinds[change] === AT_MOST)
      if (isTime || this.store.declared[x] === 2) activities.bump(x)
      else if (!this.isWide(x)) this.bumpAtomOf(analysis.literalOf(change))
    }
    // A wide range has atoms only for what is learnt.
    for (const literal of clause) {
      const x = this.literals.variables[literal >> 1]
      if (x < this.phases.length && this.isWide(x) && !sequencing.isStart[x]) this.bumpAtomOf(literal)
    }
    activities.decay()
    this.pace.work += 4 * changes.length
  }

  private bumpAtomOf(literal: Literal): void {
    const key = this.phases.length + (literal >> 1)
    this.activities.reserve(key + 1)
    this.activities.bump(key)
    this.activities.insert(key)
  }

  /** Takes the store back to a level. */
  reopen(level: number): void {
    const { store, history, phases, activities, parked, literals } = this
    let change = history.length - 1
    for (; change >= 0 && history.levels[change] > level; change--) {
      const x = history.variables[change]
      if (x >= phases.length) continue
      if (store.sizes[x] === 1) phases[x] = store.low(x)
      activities.insert(x)
    }
    for (; parked.length > 0 && parked[parked.length - 1] > level; parked.length -= 2)
      activities.insert(parked[parked.length - 2])
    this.pace.work += 6 * (history.length - change)
    const { height } = literals
    store.restore(level)
    literals.rewind()
    for (let at = literals.height; at < height; at++) {
      const key = phases.length + (literals.falsified[at] >> 1)
      if (activities.isActive(key)) activities.insert(key)
    }
  }
}
