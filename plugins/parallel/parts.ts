import { auto } from '../../solvers/portfolio/auto.js'
import { runsOnParts } from '../../solvers/engines/decomposition/by-parts.js'
import type { PartRun } from '../../solvers/engines/decomposition/join.js'
import { bitsOf } from '../../src/model/tuples.js'
import { namesSearchPart } from '../../src/plugin.js'
import { components, graphOf } from '../../src/graph/graph.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run, Solver } from '../../src/run/run.js'

/** Components share one job if they have at most this many bits of choice, and this share of the problem's. */
const SMALL_BITS = 12
const SMALL_SHARE = 1 / 8
const MOST_GROUPS = 64

/** Groups of variables that share nothing, the largest first. They depend on the problem and options alone. */
function groupsOf<A>(run: Run<A>, engine: Solver): number[][] {
  const { sizes, terms, resources } = run.problem
  if (engine !== auto || namesSearchPart(run)) return []
  const measured = components(graphOf({ sizes, terms: [...terms, ...resources] }))
    .map((variables) => ({ variables, bits: bitsOf(variables.map((x) => sizes[x])) }))
    .sort((a, b) => b.bits - a.bits)
  const small = Math.min(SMALL_BITS, SMALL_SHARE * bitsOf(sizes))
  const large = measured.filter(({ bits }) => bits > small)
  const groups = Array.from({ length: Math.min(MOST_GROUPS, large.length) }, (_, group) =>
    large.filter((_, i) => i % MOST_GROUPS === group),
  )
  return [...groups, measured.slice(large.length)]
    .map((group) => group.flatMap(({ variables }) => variables).sort((a, b) => a - b))
    .filter(({ length }) => length > 0)
}

/** The parts whose fronts multiply to the run's. A problem that does not come apart is its own one part. */
export function* partsOf<A>(run: Run<A>, engine: Solver): Steps<PartRun<A>[]> {
  const groups = groupsOf(run, engine)
  if (groups.length > 1) return yield* runsOnParts(run, groups)
  return [{ run, problem: run.problem, variables: [...run.problem.sizes.keys()], proved: false }]
}
