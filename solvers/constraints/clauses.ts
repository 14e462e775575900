import { ANY, type PastDomains, type Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { grown } from '../../src/growth.js'
import { DIFFERS } from '../kernel/history.js'
import { ALWAYS, type Literal, Literals, NEVER } from '../kernel/literals.js'
import type { Store } from '../kernel/store.js'

/** A clause lies in the arena as these three numbers and then its literals, of which the first two are watched. */
const [SIZE, GLUE, USED, HEADER] = [0, 1, 2, 3]

/** The glue of a clause that nothing else implies. */
export const PERMANENT = 0
/** Learnt clauses over this few levels are never deleted, and up to the second not while they are in use. */
const [CORE_GLUE, MIDDLE_GLUE] = [2, 6]

/** Unit propagation with two watched literals, on the model's clauses and on learnt ones. */
export class Clauses implements Propagator {
  readonly scope: number[] = []
  readonly wakes: 'fixed' | 'change'
  readonly literals: Literals
  private arena = new Int32Array(64)
  private end = 0
  /** By literal, pairs of a clause and another of its literals, which spares the visit while it is true. */
  private readonly watches: (number[] | undefined)[] = []
  private readonly units: Literal[] = []
  private readonly isInScope: Uint8Array
  private broken = -1

  /** @param isOpen Clauses of any literals may come, also after it is posted. Otherwise only `forbid` adds them, before. */
  constructor(
    private readonly store: Store,
    private readonly pace: Pace,
    isOpen = false,
  ) {
    this.literals = new Literals(store, isOpen)
    this.wakes = isOpen ? 'change' : 'fixed'
    this.isInScope = new Uint8Array(store.sizes.length).fill(Number(isOpen))
    if (isOpen) this.scope = [...store.sizes.keys()]
  }

  get bytes(): number {
    return this.arena.byteLength + 8 * this.end
  }

  forbid(scope: readonly number[], tuple: readonly number[]): void {
    for (const x of scope) if (!this.isInScope[x]) this.isInScope[(this.scope[this.scope.length] = x)] = 1
    this.add(scope.map((x, i) => this.literals.of(x, DIFFERS, tuple[i])))
  }

  /** Adds a clause before it is posted. */
  add(clause: readonly Literal[]): void {
    if (clause.includes(ALWAYS)) return
    const open = clause.includes(NEVER) ? clause.filter((literal) => literal !== NEVER) : clause
    if (open.length < 2) this.units.push(open[0] ?? NEVER)
    else this.attach(open, PERMANENT)
  }

  /** Adds a clause at the root, later on; false if that leaves no solution. The queue must then run. */
  impose(clause: readonly Literal[]): boolean {
    const { literals } = this
    if (!this.catchUp(clause)) return false
    if (clause.some((literal) => literals.truth[literal] > 0)) return true
    const open = clause.filter((literal) => literals.truth[literal] === 0)
    if (open.length < 2) return literals.enforce(open[0] ?? NEVER)
    this.attach(open, PERMANENT)
    return true
  }

  /**
   * Adds a clause whose literals are false but for the first, and enforces that; false at a dead end.
   * @param clause Its second literal is the last to have become false.
   * @param glue The number of levels among its literals.
   */
  learn(clause: readonly Literal[], glue: number): boolean {
    const { store } = this
    const isAlive = this.catchUp(clause)
    if (clause.length > 1) store.hint = isAlive ? this.attach(clause, glue) : store.hint
    store.reason = this
    const isEnforced = isAlive && this.literals.enforce(clause[0])
    store.reason = undefined
    return isEnforced
  }

  /** Gives new literals their truth values. No clause watches them yet. */
  private catchUp(clause: readonly Literal[]): boolean {
    const { literals } = this
    literals.rewind()
    const from = literals.height
    for (const literal of clause) if (literal > NEVER) literals.settle(literal)
    this.store.reason = this
    const isAlive = this.followFrom(from)
    this.store.reason = undefined
    return isAlive
  }

  private attach(clause: readonly Literal[], glue: number): number {
    const at = this.end
    const arena = (this.arena = grown(this.arena, (this.end += HEADER + clause.length)))
    arena[at + SIZE] = clause.length
    arena[at + GLUE] = glue
    arena[at + USED] = 1
    for (let i = 0; i < clause.length; i++) arena[at + HEADER + i] = clause[i]
    this.watch(clause[0], at, clause[1])
    this.watch(clause[1], at, clause[0])
    this.pace.work += 20 + 10 * clause.length
    return at
  }

  private watch(literal: Literal, clause: number, blocker: Literal): void {
    while (this.watches.length <= literal) this.watches.push(undefined)
    ;(this.watches[literal] ??= []).push(clause, blocker)
  }

  propagate(position: number): boolean {
    const { literals, scope } = this
    if (position === ANY && !this.units.every((unit) => literals.enforce(unit))) return false
    literals.rewind()
    const from = literals.height
    if (position === ANY) for (const x of scope) literals.update(x)
    else this.pace.work += literals.update(scope[position])
    return from === literals.height || this.followFrom(from)
  }

  private followFrom(from: number): boolean {
    const { literals } = this
    let isAlive = true
    for (let next = from; isAlive && next < literals.height; next++)
      isAlive = this.follow(literals.falsified[next])
    literals.commit()
    return isAlive
  }

  /** Visits the clauses that watch a literal which has become false. */
  private follow(literal: Literal): boolean {
    const { arena, literals } = this
    const { truth } = literals
    const watching = literal < this.watches.length ? this.watches[literal] : undefined
    if (!watching) return true
    const { length } = watching
    let work = 4 + (length >> 1)
    let kept = 0
    let isAlive = true
    for (let w = 0; w < length; w += 2) {
      const clause = watching[w]
      let other = watching[w + 1]
      if (isAlive && truth[other] <= 0) {
        const first = clause + HEADER
        other = arena[first] ^ arena[first + 1] ^ literal
        if (truth[other] <= 0) {
          const end = first + arena[clause + SIZE]
          let at = first + 2
          while (at < end && truth[arena[at]] < 0) at++
          work += 2 + ((at - first) >> 1)
          arena[first] = other
          if (at < end) {
            this.watch((arena[first + 1] = arena[at]), clause, other)
            arena[at] = literal
            continue
          }
          arena[first + 1] = literal
          this.store.hint = clause
          isAlive = literals.enforce(other)
          if (isAlive) work += 6 + literals.settle(other)
          else this.broken = clause
        }
      }
      watching[kept++] = clause
      watching[kept++] = other
    }
    while (watching.length > kept) watching.pop()
    this.pace.work += work
    return isAlive
  }

  culprits(): number[] {
    const { arena, broken, literals } = this
    const clause = broken < 0 ? [] : arena.subarray(broken + HEADER, broken + HEADER + arena[broken + SIZE])
    return Array.from(clause, (literal) => literals.variables[literal >> 1])
  }

  isBrief(): boolean {
    return true
  }

  /** The literal that a clause enforced stays its first for as long as it holds. */
  explain(past: PastDomains): void {
    const { arena, literals } = this
    const clause = past.hint
    const end = clause + HEADER + arena[clause + SIZE]
    arena[clause + USED] = 1
    for (let at = clause + HEADER + 1; at < end; at++) literals.blameFalse(arena[at], past)
  }

  /** At the root and at rest: deletes the satisfied clauses, and the less useful half of the learnt ones. */
  reduce(): void {
    const old = this.arena.slice(0, this.end)
    const { literals } = this
    literals.rewind()
    const all: number[] = []
    for (let at = 0; at < old.length; at += HEADER + old[at + SIZE]) all.push(at)
    const isSafe = (at: number) => old[at + GLUE] <= (old[at + USED] ? MIDDLE_GLUE : CORE_GLUE)
    const doubtful = all
      .filter((at) => !isSafe(at))
      .sort((a, b) => old[a + USED] - old[b + USED] || old[b + GLUE] - old[a + GLUE] || a - b)
    const deleted = new Set(doubtful.slice(0, doubtful.length >> 1))
    this.end = this.watches.length = 0
    for (const at of all) {
      if (deleted.has(at)) continue
      const clause: Literal[] = []
      let isSatisfied = false
      for (let i = 0; i < old[at + SIZE]; i++) {
        const literal = old[at + HEADER + i]
        isSatisfied ||= literals.truth[literal] > 0
        if (literals.truth[literal] === 0) clause.push(literal)
      }
      if (isSatisfied) continue
      // A literal that was made late may have missed its turn, and left the clause with one that is open.
      for (let i = 0; clause.length < 2; i++)
        if (!clause.includes(old[at + HEADER + i])) clause.push(old[at + HEADER + i])
      const moved = this.attach(clause, old[at + GLUE])
      this.arena[moved + USED] = 0
    }
  }
}
