// Where costs crowd into a few dense spots, the optima of those add up to far more than shifting costs can prove.
import type { Rows } from '../../../src/fronts/space.js'
import { tightest } from '../../../src/fronts/tightest.js'
import { Heap } from '../../../src/heap.js'
import { floorOf, incidence, type Problem } from '../../../src/problem/problem.js'
import { stakesOf } from '../../../src/problem/stakes.js'
import { constantTerm } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { Tally } from '../../../src/run/tally.js'
import { solveByParts } from './by-parts.js'

const GROWTH = 1.25

/** Gives groups of at most a size. Each starts where most is at stake, and takes in what is tied to it most. */
function clustering<A>(problem: Problem<A>, pace: Pace): (size: number) => Steps<number[][]> {
  const { sizes, terms } = problem
  const [stakes, termsOf] = [stakesOf(problem), incidence(sizes.length, terms)]
  const tensions = termsOf.map((own) => own.reduce((sum, t) => sum + stakes[t], 0))
  const seeds = [...sizes.keys()].sort((a, b) => tensions[b] - tensions[a])
  return function* (size) {
    const isTaken = new Uint8Array(sizes.length)
    const clusters: number[][] = []
    for (const seed of seeds) {
      const [cluster, ties, nearest] = [[] as number[], new Map<number, number>(), new Heap<number>()]
      for (nearest.push(0, seed); nearest.size > 0 && cluster.length < size;) {
        const x = nearest.pop()
        if (isTaken[x]) continue
        isTaken[x] = 1
        cluster.push(x)
        for (const t of termsOf[x]) {
          for (const y of terms[t].scope) {
            const tie = (ties.get(y) ?? 0) + stakes[t]
            ties.set(y, tie)
            nearest.push(-tie, y)
          }
          if (pace.due(30 * terms[t].scope.length)) yield
        }
      }
      if (cluster.length > 0) clusters.push(cluster.sort((a, b) => a - b))
    }
    return clusters
  }
}

/** A relaxation in which the clusters are independent: a term between them costs its least, and no resource binds. */
function loosened<A>(problem: Problem<A>, clusters: readonly (readonly number[])[]): Problem<A> {
  const { space, sizes, terms } = problem
  const clusterOf = new Int32Array(sizes.length)
  clusters.forEach((cluster, at) => cluster.forEach((x) => (clusterOf[x] = at)))
  const isInside = ({ scope }: (typeof terms)[number]) =>
    scope.every((x) => clusterOf[x] === clusterOf[scope[0]])
  const values = space.unit()
  const inside = terms.filter(isInside).map((term) => term.moveTo(term.scope, values))
  const least = values.push(values, 0)
  const between = terms.filter((term) => !isInside(term))
  values.lanes.set(floorOf(space, between), least * values.stride)
  return { space, sizes, values, terms: [constantTerm(values, least), ...inside], resources: [] }
}

/** For a problem of one packed lane: bounds from ever larger clusters, each of which is solved exactly. */
export function* boundByClusters<A>(run: Run<A>, solve: (part: Run<A>) => Steps<Outcome>): Steps<Outcome> {
  const { problem, archive, pace, settings } = run
  const clustersOf = clustering(problem, pace)
  let best: Rows<A> | undefined
  for (
    let size = pace.thresholds.firstCluster;
    2 * size <= problem.sizes.length;
    size = Math.ceil(GROWTH * size)
  ) {
    const clusters = yield* clustersOf(size)
    const context = { ...run, settings: { ...settings, order: undefined }, tally: new Tally() }
    const loose = new Run(loosened(problem, clusters), context)
    for (const known of archive.found().assignments) loose.offer(known)
    run.bound = () => tightest([best, loose.wholeBound()])
    if ((yield* solveByParts(loose, clusters, solve)) !== 'proved') break
    best = tightest([best, loose.archive.found().values])
    run.tally.peak('largestCluster', size)
    if (best && archive.cutsAll(best)) return 'proved'
  }
  return 'approximate'
}
