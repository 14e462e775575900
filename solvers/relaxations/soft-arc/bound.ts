import { OPEN } from '../../../src/model/tuples.js'
import type { Steps } from '../../../src/run/pace.js'
import type { BoundType, Run } from '../../../src/run/run.js'
import type { Bound, SearchNode } from '../../../src/search.js'
import { buildNetwork, hasSmallPairs, networkBytes } from './build.js'
import { SoftArcConsistency } from './consistency.js'
import { spreadDirections } from '../weighted-sums/directions.js'
import { SearchRegion } from '../weighted-sums/search-region.js'
import { lookAheadBound } from '../look-ahead/look-ahead.js'

const FURTHER_DIRECTIONS = 3

/** Brings a network that has followed the search to the node's parent down to the node; false at a dead end. */
function* descend<A>(
  consistency: SoftArcConsistency<A>,
  { depth, path, assignment }: SearchNode<A>,
): Steps<boolean> {
  if (depth === 0) return yield* consistency.start()
  const { network } = consistency
  consistency.restore(depth - 1)
  consistency.save()
  const variable = path[depth - 1]
  const value = assignment[variable]
  if (!network.allows(variable, value)) return false
  return network.restrict(variable, value, value) && (yield* consistency.propagate())
}

function shareRemovals<A>({ network }: SoftArcConsistency<A>, node: SearchNode<A>): boolean {
  return network.sizes.every((size, x) => {
    network.pace.work += 1 + 2 * (size - network.size(x))
    if (node.assignment[x] !== OPEN) return true
    for (let i = network.size(x); i < size; i++)
      if (!node.remove(x, network.values[network.offsets[x] + i])) return false
    return true
  })
}

/** Soft arc consistency on each of a few weighted sums. It keeps every solution, so it serves every task. */
export const costShiftingBound: BoundType = {
  name: 'cost-shifting',
  description: 'existential directional soft arc consistency, on weighted sums of a packed value',
  *create<A>(node: SearchNode<A>, run: Run<A>): Steps<Bound<A>> {
    const { problem } = node
    const { space } = problem
    const directions = hasSmallPairs(problem) && spreadDirections(problem, space.width + FURTHER_DIRECTIONS)
    if (!directions) return yield* lookAheadBound.create(node, run)
    run.memory.require(directions.length * networkBytes(problem), 'cost shifting')
    const networks: SoftArcConsistency<A>[] = []
    for (const weights of directions) {
      const { network, wide } = yield* buildNetwork(problem, run.pace, weights)
      networks.push(new SoftArcConsistency(network, wide, problem, { elimination: false, dominance: false }))
    }
    const region = new SearchRegion(problem, run, directions)
    const sums = new Float64Array(directions.length)
    const ideal = space.unit()
    return {
      *evaluate() {
        if (region.isDue) yield* region.refresh()
        ideal.length = 0
        sums.fill(-Infinity)
        // The mixed sums come last in the list, and cut most often.
        for (let j = directions.length - 1; j >= 0; j--) {
          const consistency = networks[j]
          consistency.network.ceiling = region.highest[j] + 1
          if (!(yield* descend(consistency, node))) return ideal
          sums[j] = consistency.network.bound
          if (!region.reachable(sums) || !shareRemovals(consistency, node)) return ideal
        }
        if (node.depth === 0) region.support(sums)
        for (let k = 0; k < space.width; k++) ideal.lanes[k] = sums[k]
        ideal.length = 1
        return ideal
      },
    }
  },
}
