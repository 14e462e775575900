import { largest } from '../../../src/problem/problem.js'
import type { Arc, Network } from './network.js'

/** The moves of soft arc consistency. Each returns false at a dead end. */
export class Supports {
  private readonly needy: Int32Array
  private readonly needs: Float64Array
  /** For the other variable's allowed values, in their order: what to add to an entry. */
  private readonly offsets: Float64Array

  constructor(private readonly network: Network) {
    const widest = Math.max(1, largest(network.sizes))
    this.needy = new Int32Array(widest)
    this.needs = new Float64Array(widest)
    this.offsets = new Float64Array(widest)
  }

  /**
   * Lists the values of `arc.from` whose cheapest partner costs something, and returns how many. Values that
   * this puts over the ceiling are removed instead.
   * @param full 1 to count the partner's unary cost, and 0 not to.
   */
  private findNeeds(arc: Arc, full: number): number {
    const { network, needy, needs, offsets } = this
    const { values, places } = network
    const { cells } = network.trail
    const { table, width, supports, shifts, from, to } = arc
    const own = network.offsets[from]
    const other = network.offsets[to]
    const otherShifts = arc.reverse.shifts
    const otherSize = network.size(to)
    const room = network.ceiling - cells[network.boundCell]
    let count = 0
    let scans = 0
    for (let i = network.size(from) - 1; i >= 0; i--) {
      const a = values[own + i]
      const row = a * width
      const shift = cells[shifts + a]
      let best = supports[a]
      if (
        places[other + best] < otherSize &&
        table[row + best] - cells[otherShifts + best] + full * cells[other + best] === shift
      )
        continue
      if (scans++ === 0) {
        for (let j = 0; j < otherSize; j++)
          offsets[j] = full * cells[other + values[other + j]] - cells[otherShifts + values[other + j]]
      }
      let least = Infinity
      for (let j = 0; j < otherSize; j++) {
        const cost = table[row + values[other + j]] + offsets[j]
        if (cost >= least) continue
        least = cost
        best = values[other + j]
        if (cost === shift) break
      }
      supports[a] = best
      if (least === shift) continue
      network.culprit = arc
      if (least - shift + cells[own + a] >= room) network.remove(from, a)
      else {
        needy[count] = a
        needs[count++] = least - shift
      }
    }
    network.pace.work += 32 + 2 * network.size(from) + scans * otherSize
    return count
  }

  private projectNeeds(arc: Arc, count: number, sizeBefore: number): boolean {
    const { network, needy, needs } = this
    const { trail } = network
    const own = network.offsets[arc.from]
    if (count === 0 && network.size(arc.from) === sizeBefore) return true
    for (let i = 0; i < count; i++) {
      if (trail.cells[own + needy[i]] === 0) network.touch(arc.from)
      network.project(arc, needy[i], needs[i])
    }
    return network.settle(arc.from)
  }

  /** Arc consistency: gives each value of `arc.from` a partner at no binary cost. */
  simple(arc: Arc): boolean {
    const size = this.network.size(arc.from)
    return this.projectNeeds(arc, this.findNeeds(arc, 0), size)
  }

  /** Gives each value a partner at no binary or unary cost, extending the partners' unary costs into the table. */
  full(arc: Arc): boolean {
    const { network, needy, needs } = this
    const size = network.size(arc.from)
    const count = this.findNeeds(arc, 1)
    const { trail, values } = network
    const { cells } = trail
    const { table, width, shifts } = arc.reverse
    const other = network.offsets[arc.to]
    for (let j = count > 0 ? network.size(arc.to) - 1 : -1; j >= 0; j--) {
      const b = values[other + j]
      if (cells[other + b] === 0) continue
      let lack = 0
      for (let i = 0; i < count; i++) {
        const short =
          needs[i] + cells[arc.shifts + needy[i]] + cells[shifts + b] - table[b * width + needy[i]]
        if (short > lack) lack = short
      }
      network.pace.work += count
      if (lack > 0) network.extend(arc.reverse, b, lack)
    }
    return this.projectNeeds(arc, count, size)
  }

  private isFullySupported(variable: number, a: number): boolean {
    const { network } = this
    const { values, places, offsets } = network
    const { cells } = network.trail
    const arcs = network.arcs[variable]
    arcs: for (let i = 0; i < arcs.length; i++) {
      const { table, width, supports, shifts, to, reverse } = arcs[i]
      const other = offsets[to]
      const size = network.size(to)
      const shift = cells[shifts + a]
      let b = supports[a]
      network.pace.work += 8
      if (
        places[other + b] < size &&
        table[a * width + b] - cells[reverse.shifts + b] + cells[other + b] === shift
      )
        continue
      network.pace.work += size
      for (let j = 0; j < size; j++) {
        b = values[other + j]
        if (cells[other + b] !== 0 || table[a * width + b] - cells[reverse.shifts + b] !== shift) continue
        supports[a] = b
        continue arcs
      }
      return false
    }
    return true
  }

  /** Whether some value has no unary cost and a full support on every arc; it becomes the favourite. */
  hasExistential(variable: number): boolean {
    const { network } = this
    const favourite = network.favourites[variable]
    const isFree = network.allows(variable, favourite) && network.unary(variable, favourite) === 0
    if (isFree && this.isFullySupported(variable, favourite)) return true
    for (let i = network.size(variable) - 1; i >= 0; i--) {
      const a = network.values[network.offsets[variable] + i]
      if (a === favourite || network.unary(variable, a) !== 0 || !this.isFullySupported(variable, a)) continue
      network.favourites[variable] = a
      return true
    }
    return false
  }

  /** Existential arc consistency: without such a value, full supports all round raise the bound. */
  existential(variable: number): boolean {
    const { network } = this
    for (const arc of network.arcs[variable]) {
      if (!this.full(arc)) return false
      // Cost has moved against the direction of the order, which must be restored.
      if (arc.to < variable) network.dearer.push(variable)
    }
    network.changed.push(variable)
    return true
  }
}
