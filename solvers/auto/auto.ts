import { components, graphOf } from '../../src/graph/graph.js'
import { tupleCount } from '../../src/model/tuples.js'
import { boundNeedsModel } from '../../src/plugin.js'
import { resourcesAsLanes } from '../../src/problem/parts.js'
import { drain, type Steps } from '../../src/run/pace.js'
import { Run } from '../../src/run/run.js'
import type { Outcome, Solver } from '../../src/solver.js'
import { simpleRootBound } from '../bounds/simple.js'
import { branchAndBound } from '../branch-and-bound.js'
import { exactPlan } from '../bucket-elimination.js'
import type { Plan } from '../elimination/plan.js'
import { solveByParts } from './by-parts.js'
import { entrantsFor } from './entrants.js'
import { type Entrant, race } from './race.js'

/** Components whose buckets all have at most this many tuples are solved together. */
const TRIVIAL_TABLE = 256
const MOST_SHARED_RESOURCES = 2
/** A smaller component gains nothing from being solved apart from a resource that it shares. */
const LEAST_COMPONENT = 8

/** Components, with resources as edges, and with the trivial ones in one group. */
function independentGroups<A>({ problem }: Run<A>, plan: Plan): number[][] {
  const { sizes, terms, resources } = problem
  const groups = components(graphOf({ sizes, terms: [...terms, ...resources] }))
  const trivial = new Uint8Array(sizes.length)
  for (const { variable, scope } of plan.buckets)
    trivial[variable] = Number(tupleCount(scope, sizes) <= TRIVIAL_TABLE)
  for (const { scope } of resources) trivial[scope[0]] = 0
  const isTrivial = (group: number[]) => group.every((x) => trivial[x])
  const others = groups.filter((group) => !isTrivial(group)).sort((a, b) => a.length - b.length)
  return others.length === groups.length ? others : [groups.filter(isTrivial).flat(), ...others]
}

/** Solves another form of the run's problem, over the same variables, and hands its solutions on. */
function* through<A>(run: Run<A>, other: Run<A>): Steps<Outcome> {
  function* handOn(): Steps {
    const { values, assignments } = other.archive.found()
    for (const [row, assignment] of assignments.entries()) {
      if (!run.archive.cuts(values, row)) run.offer(assignment)
      if (run.pace.due(run.archive.cost)) yield
    }
  }
  run.bound = () => {
    const bound = other.bound?.()
    if (!bound) return undefined
    const rows = run.problem.space.rows()
    rows.append(bound)
    rows.append(other.archive.found().values)
    return rows
  }
  run.flush = () => {
    other.flush?.()
    drain(handOn())
  }
  const outcome = yield* solveFront(other)
  if (outcome !== 'proved') return outcome
  other.bound = () => other.archive.found().values
  other.flush = undefined
  yield* handOn()
  run.flush = undefined
  return outcome
}

/** With resources as further objectives, components that share only those are independent. */
const resourcesApart: Entrant = {
  name: '',
  share: 6,
  patience: 2e8,
  *solve(run) {
    yield* findFirstSolutions(run)
    return yield* run.archive.task === 'all' ? solveAll(run) : solveFront(run)
  },
}
