import type { Network } from './network.js'

/** Whether `a` costs no more than `b` whatever the neighbours take: Goldstein's test for dead-end elimination. */
function dominates(network: Network, x: number, a: number, b: number): boolean {
  const { values, offsets } = network
  const { cells } = network.trail
  const arcs = network.arcs[x]
  const room = network.ceiling - network.bound - network.unary(x, b)
  let lead = network.unary(x, b) - network.unary(x, a)
  // With a fully supported `a`, each arc can only take from its lead, so the first shortfall decides.
  for (let i = 0; i < arcs.length && lead >= 0; i++) {
    const { table, width, shifts, reverse, to } = arcs[i]
    const other = offsets[to]
    const size = network.size(to)
    let worst = 0
    for (let j = 0; j < size && worst <= lead; j++) {
      const c = values[other + j]
      const withB = table[b * width + c] - cells[shifts + b]
      const loss = table[a * width + c] - cells[shifts + a] - withB
      if (loss > worst && withB - cells[reverse.shifts + c] + cells[other + c] < room) worst = loss
    }
    lead -= worst
    network.pace.work += 12 + size
  }
  return lead >= 0
}

/** Removes the values that a variable's favourite dominates, which keeps an optimum; false at a dead end. */
export function removeDominated(network: Network, x: number): boolean {
  const favourite = network.favourites[x]
  const size = network.size(x)
  if (network.ties[x] > 0 || !network.allows(x, favourite)) return true
  for (let i = size - 1; i >= 0; i--) {
    const b = network.values[network.offsets[x] + i]
    if (b !== favourite && dominates(network, x, favourite, b)) network.remove(x, b)
  }
  return network.size(x) === size || network.settle(x)
}
