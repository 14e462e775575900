import type { Counts } from '../../src/problem/problem.js'
import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { stronglyConnected } from './strongly-connected.js'
import { type Store } from '../kernel/store.js'

const NONE = -1
/** Beside clause learning, whose rows hold the rule too, it passes over one more call for each so many in a row that found nothing. */
const [PATIENCE, MOST_SKIPS] = [2, 32]

/**
 * Limits on how often each of several values is taken, all at once (Régin). It keeps a matching of variables to
 * values within the limits, and removes each value that no exchange along a cycle could give to its variable.
 */
export class Cardinality implements Propagator {
  readonly scope: readonly number[]
  /** By position, a value of the variable. Domains only grow on backtracking, so it needs no undo. */
  private readonly matched: Int32Array
  /** By code, the positions that are matched to it, and those that could be. */
  private readonly holders: Set<number>[]
  private readonly takers: number[][]
  /** By position, its values left. */
  private readonly left: number[][]
  /** For explanations: the code of each position, in each matching that has removed values on the way here. */
  private readonly matchings: Int32Array[] = []
  private barren = 0
  private skips = 0

  constructor(
    private readonly store: Store,
    private readonly counts: Counts,
    private readonly pace: Pace,
  ) {
    this.scope = counts.scope
    this.matched = new Int32Array(this.scope.length).fill(NONE)
    this.holders = counts.atMost.map(() => new Set())
    this.takers = counts.atMost.map(() => [])
    this.left = this.scope.map(() => [])
  }

  propagate(): boolean {
    if (this.skips-- > 0) return true
    const { history } = this.store
    const before = history?.length
    const isAlive = this.matchAll()
    this.barren = isAlive && history && history.length === before ? this.barren + 1 : 0
    this.skips = Math.min(MOST_SKIPS, Math.floor(this.barren / PATIENCE))
    return isAlive
  }

  private matchAll(): boolean {
    const { scope, matched, holders } = this
    this.listValues()
    for (const i of scope.keys()) if (matched[i] === NONE && !this.place(i)) return false
    return [...holders.keys()].every((code) => this.supply(code)) && this.filter()
  }

  private listValues(): void {
    const { store, matched, takers, left } = this
    for (const own of takers) own.length = 0
    this.scope.forEach((x, i) => {
      if (matched[i] !== NONE && !store.allows(x, matched[i])) this.match(i, NONE)
      left[i].length = 0
      for (let a = store.next(x, -1); a >= 0; a = store.next(x, a)) {
        left[i].push(a)
        takers[this.counts.codes[i][a]].push(i)
      }
      this.pace.work += 20 + 10 * left[i].length
    })
  }

  private codeOf(position: number): number {
    return this.counts.codes[position][this.matched[position]]
  }

  private match(position: number, value: number): void {
    if (this.matched[position] !== NONE) this.holders[this.codeOf(position)].delete(position)
    this.matched[position] = value
    if (value !== NONE) this.holders[this.codeOf(position)].add(position)
  }

  /** Matches a variable, moving others on toward a value that has room; false if none can be reached. */
  private place(start: number): boolean {
    const { codes, atMost } = this.counts
    /** For each code reached, the variable that would take it, and by which value. */
    const moves = new Map<number, readonly [number, number]>()
    const { holders } = this
    // Lazily, since a value with room is usually near and a full one may have very many holders.
    function* candidates() {
      yield start
      for (const full of moves.keys()) yield* holders[full]
    }
    for (const i of candidates()) {
      this.pace.work += 10 + 5 * this.left[i].length
      for (const a of this.left[i]) {
        let code = codes[i][a]
        if (moves.has(code)) continue
        moves.set(code, [i, a])
        if (holders[code].size >= atMost[code]) continue
        for (let move = moves.get(code); move; move = moves.get(code)) {
          code = move[0] === start ? NONE : this.codeOf(move[0])
          this.match(...move)
        }
        return true
      }
    }
    return false
  }

  private moveTo(position: number, code: number): void {
    this.match(position, this.left[position].find((a) => this.counts.codes[position][a] === code) ?? NONE)
  }

  /** Brings a value up to its least count; false if that cannot be done. */
  private supply(code: number): boolean {
    const { holders } = this
    const { atLeast, atMost } = this.counts
    const isShort = () => holders[code].size < atLeast[code]
    if (atLeast[code] > atMost[code]) return false
    for (const i of isShort() ? this.takers[code] : [])
      if (isShort() && holders[this.codeOf(i)].size > atLeast[this.codeOf(i)]) this.moveTo(i, code)
    while (isShort()) if (!this.fill(code)) return false
    return true
  }

  /** Gives a value one more variable, from a value that can spare one; false if none can be reached. */
  private fill(start: number): boolean {
    const { atLeast } = this.counts
    /** For each code reached, the variable that would leave it, and for which code. */
    const moves = new Map<number, readonly [number, number] | undefined>([[start, undefined]])
    for (const wanting of moves.keys()) {
      this.pace.work += 5 * this.takers[wanting].length
      for (const i of this.takers[wanting]) {
        const code = this.codeOf(i)
        if (moves.has(code)) continue
        moves.set(code, [i, wanting])
        if (this.holders[code].size <= atLeast[code]) continue
        for (let move = moves.get(code); move; move = moves.get(move[1])) this.moveTo(...move)
        return true
      }
    }
    return false
  }

  private filter(): boolean {
    const { store, holders, left } = this
    const { codes, atLeast, atMost } = this.counts
    // An edge leads to where a holder of a code could go instead. The last node takes up and hands out slack.
    const spare = holders.length
    const edges = holders.map(({ size }, code) => (size < atMost[code] ? [spare] : []))
    edges.push([...holders.keys()].filter((code) => holders[code].size > atLeast[code]))
    left.forEach((values, i) => {
      const own = edges[this.codeOf(i)]
      for (const a of values) own.push(codes[i][a])
    })
    const component = stronglyConnected(edges)
    let isNoted = !store.history
    return this.scope.every((x, i) => {
      const own = component[this.codeOf(i)]
      return left[i].every((a) => {
        if (component[codes[i][a]] === own) return true
        if (!isNoted) this.noteMatching()
        isNoted = true
        return store.remove(x, a)
      })
    })
  }

  private noteMatching(): void {
    const { store, matchings } = this
    store.hint = store.level > 0 ? matchings.push(this.matched.map((_, i) => this.codeOf(i))) - 1 : NONE
    store.onUndo(() => matchings.pop())
  }

  /** The codes that could be reached from the removed one are a Hall set: their holders had nowhere else to go. */
  explain(past: PastDomains, removal?: Removal): void {
    const { scope, codes, atLeast, atMost } = this.counts
    if (!removal) return scope.forEach((x) => past.blame(x, 0, Infinity))
    const holders = atMost.map((): number[] => [])
    this.matchings[past.hint].forEach((code, i) => holders[code].push(i))
    const reached = new Set([codes[scope.indexOf(removal.variable)][removal.low]])
    let hasSlack = false
    for (const code of reached) {
      for (const i of holders[code])
        codes[i].forEach((other, a) => past.allows(scope[i], a) && reached.add(other))
      if (hasSlack || holders[code].length >= atMost[code]) continue
      hasSlack = true
      holders.forEach(({ length }, other) => length > atLeast[other] && reached.add(other))
    }
    for (const i of [...reached].flatMap((code) => holders[code])) {
      codes[i].forEach((code, a) => reached.has(code) || past.blame(scope[i], a, a))
      this.pace.work += 20 * codes[i].length
    }
  }
}
