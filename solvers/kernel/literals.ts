import { grown } from '../../src/growth.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS } from './history.js'
import type { Store } from './store.js'

/** A statement about one variable: twice the number of an atom, x = v or x ≥ v, and one more for its negation. */
export type Literal = number

export const [ALWAYS, NEVER] = [0, 1]

/** The literals of a store. Those of a range are made when they are first asked for, so that a wide one has only those in use. */
export class Literals {
  /** By literal: 1 if true, -1 if false, and 0 if open, as of the last `update` of its variable. */
  truth = Int8Array.of(1, -1)
  /** By atom. */
  variables = new Int32Array(1)
  private values = new Float64Array(1)
  private isBound = new Uint8Array(1)
  /** Whether it is among its variable's `atoms`. */
  private isScanned = new Uint8Array(1)
  private count = 1
  /** The literals that have become false, oldest first, up to `height`. */
  falsified = new Int32Array(1)
  height = 0
  private readonly heightCell: number
  /** By variable, its atoms, and how many of the first have a truth value. */
  private readonly atoms: (number[] | undefined)[]
  private readonly decided: Int32Array
  /** By range, the atoms of its bounds, in rising order. A wide one comes to have thousands, and they are not among the above. */
  private readonly ladders: (number[] | undefined)[]
  /** By variable, the atom of each value, and at `-value` that of each bound. */
  private readonly known: (Map<number, number> | undefined)[]

  /** By variable that has all its atoms from the start, the first: x ≥ 1, x = 1, x ≥ 2 and so on. Otherwise 0. */
  private readonly firsts: Int32Array

  /** @param hasAll Whether every listed variable has all its atoms, or only the Booleans. */
  constructor(
    private readonly store: Store,
    hasAll: boolean,
  ) {
    const { declared } = store
    this.heightCell = store.trail.allocate(1)
    this.atoms = new Array<undefined>(declared.length).fill(undefined)
    this.known = [...this.atoms] as undefined[]
    this.ladders = [...this.atoms] as undefined[]
    this.decided = new Int32Array(declared.length)
    this.firsts = new Int32Array(declared.length)
    declared.forEach((size, x) => {
      if (size < 2 || !store.isListed(x) || (size > 2 && !hasAll)) return
      this.firsts[x] = this.count
      for (let at = 0; at < 2 * size - 3; at++) this.add(x, (at >> 1) + 1, at % 2 === 0, false)
    })
  }

  /** @param kind As in the history. */
  of(variable: number, kind: number, value: number): Literal {
    if (kind === DIFFERS) return this.of(variable, EQUALS, value) ^ 1
    if (kind === AT_MOST) return this.of(variable, AT_LEAST, value + 1) ^ 1
    const last = this.store.declared[variable] - 1
    if (value > last || (value < 0 && kind === EQUALS)) return NEVER
    if (kind === AT_LEAST) return value <= 0 ? ALWAYS : 2 * this.atom(variable, value, true)
    // The end values are bounds too, and each statement has one literal.
    if (value === 0) return this.of(variable, AT_MOST, 0)
    return 2 * this.atom(variable, value, value === last)
  }

  /** The arguments of `of` that give a literal, in any store. */
  statementOf(literal: Literal): [variable: number, kind: number, value: number] {
    const atom = literal >> 1
    const [x, value, isDenied] = [this.variables[atom], this.values[atom], literal & 1]
    if (!this.isBound[atom]) return [x, isDenied ? DIFFERS : EQUALS, value]
    return isDenied ? [x, AT_MOST, value - 1] : [x, AT_LEAST, value]
  }

  private atom(variable: number, value: number, isBound: boolean): number {
    const first = this.firsts[variable]
    if (first > 0) return first + 2 * value - (isBound ? 2 : 1)
    const known = (this.known[variable] ??= new Map())
    const key = isBound ? -value : value
    if (known.has(key)) return known.get(key)!
    const isRung = isBound && !this.store.isListed(variable)
    const atom = this.add(variable, value, isBound, !isRung)
    known.set(key, atom)
    if (!isRung) (this.atoms[variable] ??= []).push(atom)
    else (this.ladders[variable] ??= []).splice(this.rungAbove(this.ladders[variable], value), 0, atom)
    return atom
  }

  private add(variable: number, value: number, isBound: boolean, isScanned: boolean): number {
    const atom = this.count++
    if (atom === this.variables.length) this.grow()
    this.variables[atom] = variable
    this.values[atom] = value
    this.isBound[atom] = Number(isBound)
    this.isScanned[atom] = Number(isScanned)
    return atom
  }

  private grow(): void {
    const length = 2 * this.count
    this.variables = grown(this.variables, length)
    this.values = grown(this.values, length)
    this.isBound = grown(this.isBound, length)
    this.isScanned = grown(this.isScanned, length)
    this.falsified = grown(this.falsified, length)
    this.truth = grown(this.truth, 2 * this.variables.length)
  }

  /** Makes a literal true in the store; false if that leaves its variable no value. */
  enforce(literal: Literal): boolean {
    if (literal <= NEVER) return literal === ALWAYS
    const { store } = this
    const x = this.variables[literal >> 1]
    const value = this.values[literal >> 1]
    if (store.declared[x] === 2) return store.remove(x, literal & 1)
    if (!this.isBound[literal >> 1])
      return literal & 1 ? store.remove(x, value) : store.restrict(x, value, value)
    return literal & 1 ? store.restrict(x, 0, value - 1) : store.restrict(x, value, Infinity)
  }

  /**
   * The literal of an open atom that a value meets. A decision must be one change, so for a range to take a value, it is
   * only the next bound on the way.
   */
  decisionFor(atom: number, value: number): Literal {
    const x = this.variables[atom]
    const own = this.values[atom]
    if (this.isBound[atom]) return 2 * atom + Number(value < own)
    if (value !== own || this.store.isListed(x)) return 2 * atom + Number(value !== own)
    return this.of(x, this.store.low(x) < own ? AT_LEAST : AT_MOST, own)
  }

  /** By the store itself, since the truth of an atom that was made late may be missing. */
  isOpen(atom: number): boolean {
    if (atom === NEVER >> 1) return false
    const { store } = this
    const x = this.variables[atom]
    const value = this.values[atom]
    return this.isBound[atom]
      ? store.low(x) < value && value <= store.high(x)
      : store.sizes[x] > 1 && store.allows(x, value)
  }

  /** Blames the loss of the values that would make a literal true. */
  blameFalse(literal: Literal, past: { blame(variable: number, low: number, high: number): void }): void {
    if (literal <= NEVER) return
    const x = this.variables[literal >> 1]
    const value = this.values[literal >> 1]
    const isBound = this.isBound[literal >> 1]
    if (literal & 1) past.blame(x, 0, isBound ? value - 1 : Infinity)
    else past.blame(x, value, isBound ? Infinity : value)
  }

  /** Forgets the truth values of nodes that the search has left. It must come before any use of them. */
  rewind(): void {
    const { truth, falsified, decided, variables } = this
    for (const height = this.store.trail.cells[this.heightCell]; this.height > height;) {
      const literal = falsified[--this.height]
      truth[literal] = truth[literal ^ 1] = 0
      if (this.isScanned[literal >> 1]) decided[variables[literal >> 1]]--
    }
  }

  /** Keeps the truth values so far for as long as the current node lasts. */
  commit(): void {
    const { trail } = this.store
    if (trail.cells[this.heightCell] !== this.height) trail.set(this.heightCell, this.height)
  }

  private rungAbove(ladder: readonly number[], value: number): number {
    const { values } = this
    let [low, high] = [0, ladder.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (values[ladder[middle]] > value) high = middle
      else low = middle + 1
    }
    return low
  }

  private falsify(literal: Literal): void {
    this.truth[literal] = -1
    this.truth[literal ^ 1] = 1
    this.falsified[this.height++] = literal
  }

  /** Goes outward from each bound of a range, until it meets an atom that has its truth value. */
  private climb(x: number, ladder: readonly number[]): number {
    const { store, truth, values, height } = this
    const high = store.high(x)
    let rung = this.rungAbove(ladder, store.low(x))
    for (let at = rung - 1; at >= 0 && truth[2 * ladder[at]] === 0; at--) this.falsify(2 * ladder[at] + 1)
    if (rung < ladder.length && values[ladder[rung]] <= high) rung = this.rungAbove(ladder, high)
    for (; rung < ladder.length && truth[2 * ladder[rung]] === 0; rung++) this.falsify(2 * ladder[rung])
    return 12 + this.height - height
  }

  /** `update` for the variable of a literal that may be new, and lie beyond atoms that are settled. */
  settle(literal: Literal): number {
    const atom = literal >> 1
    const x = this.variables[atom]
    if (this.store.declared[x] === 2 && this.truth[literal] === 0 && this.store.sizes[x] === 1) {
      this.falsify(2 * atom + this.store.low(x))
      return 1
    }
    const work = this.update(x)
    if (this.isScanned[atom] || this.truth[literal] !== 0) return work
    if (this.firsts[x] > 0) return work
    if (this.store.low(x) >= this.values[atom]) this.falsify(2 * atom + 1)
    else if (this.store.high(x) < this.values[atom]) this.falsify(2 * atom)
    return work
  }

  /** For a variable with all its atoms. Those of the values that were lost last lie next to the ones that are left. */
  private updateAll(x: number, first: number): number {
    const { store, truth, height } = this
    const size = store.sizes[x]
    const top = (store.declared[x] - 1) | 0
    const low = store.low(x) | 0
    const high = store.high(x) | 0
    const offset = store.offsets[x]
    const base = 2 * first - 4
    for (let at = size; at <= top; at++) {
      const value = store.values[offset + at]
      if (value === 0 || value === top) continue
      if (truth[base + 4 * value + 2] !== 0) break
      this.falsify(base + 4 * value + 2)
    }
    if (size === 1 && low > 0 && low < top && truth[base + 4 * low + 2] === 0)
      this.falsify(base + 4 * low + 3)
    for (let value = low; value > 0 && truth[base + 4 * value] === 0; value--)
      this.falsify(base + 4 * value + 1)
    for (let value = high + 1; value <= top && truth[base + 4 * value] === 0; value++)
      this.falsify(base + 4 * value)
    return 2 + this.height - height
  }

  /** Gives a truth value to the atoms that a variable's domain now decides, and returns the work. */
  update(x: number): number {
    if (this.firsts[x] > 0) return this.updateAll(x, this.firsts[x])
    const { store, decided, values } = this
    const atoms = this.atoms[x]
    const ladder = this.ladders[x]
    const climbed = ladder ? this.climb(x, ladder) : 0
    if (!atoms || decided[x] === atoms.length) return 1 + climbed
    const low = store.low(x)
    const high = store.sizes[x] === 1 ? low : store.high(x)
    const work = 4 + climbed + atoms.length - decided[x]
    for (let i = decided[x]; i < atoms.length; i++) {
      const atom = atoms[i]
      const value = values[atom]
      const isBound = this.isBound[atom]
      const isFalse = isBound ? high < value : !store.allows(x, value)
      if (!isFalse && (isBound ? low < value : low < high)) continue
      this.falsify(isFalse ? 2 * atom : 2 * atom + 1)
      atoms[i] = atoms[decided[x]]
      atoms[decided[x]++] = atom
    }
    return work
  }
}
