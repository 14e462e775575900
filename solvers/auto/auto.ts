import { components, graphOf } from '../../src/graph/graph.js'
import { tupleCount } from '../../src/model/tuples.js'
import { boundNeedsModel } from '../../src/plugin.js'
import type { Steps } from '../../src/run/pace.js'
import { Run } from '../../src/run/run.js'
import type { Outcome, Solver } from '../../src/solver.js'
import { branchAndBound } from '../branch-and-bound.js'
import { bucketElimination, eliminateAll, exactPlan } from '../bucket-elimination.js'
import type { Plan } from '../elimination/plan.js'
import { estimatedBytes, isScalar } from '../elimination/run-plan.js'
import { attempt } from './attempt.js'
import { solveByParts } from './by-parts.js'

/** About a second of elimination with one packed value in each entry. */
const ELIMINATION_WORK = 1e7
/** Components whose buckets all have at most this many tuples are solved together. */
const TRIVIAL_TABLE = 256

function chosen<A>({ tally }: Run<A>, { name }: Solver): void {
  tally.chosen[name] = (tally.chosen[name] ?? 0) + 1
}

/** Tables of numbers skip forbidden tuples, so they may take far less work than planned, and are tried. */
const suitsElimination = <A>({ problem, memory }: Run<A>, plan: Plan): boolean =>
  (isScalar(problem) || plan.work <= ELIMINATION_WORK + 100 * problem.terms.length) &&
  problem.resources.length <= 4 &&
  estimatedBytes(problem, plan) <= memory.bytes / 2

function* solveConnected<A>(run: Run<A>, plan: Plan): Steps<Outcome> {
  const patience = 20 * ELIMINATION_WORK + 10_000 * run.problem.terms.length
  if (suitsElimination(run, plan) && (yield* attempt(eliminateAll(run, plan), patience, run.pace))) {
    chosen(run, bucketElimination)
    return 'proved'
  }
  chosen(run, branchAndBound)
  return yield* branchAndBound.solve(run)
}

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

function* solveFront<A>(run: Run<A>): Steps<Outcome> {
  if (boundNeedsModel(run.registry, run.settings.bound)) {
    chosen(run, branchAndBound)
    return yield* branchAndBound.solve(run)
  }
  const plan = yield* exactPlan(run)
  const groups = independentGroups(run, plan)
  if (groups.length <= 1) return yield* solveConnected(run, plan)
  return yield* solveByParts(run, groups, function* (part) {
    return yield* solveConnected(part, yield* exactPlan(part))
  })
}

/** Finds the front first, so that the search for ties can cut everything that is not optimal. */
function* solveAll<A>(run: Run<A>): Steps<Outcome> {
  const front = new Run(run.problem, run)
  run.bound = () => front.bound?.()
  run.flush = () => {
    front.flush?.()
    for (const assignment of front.archive.found().assignments) run.offer(assignment)
  }
  if ((yield* solveFront(front)) !== 'proved') return 'approximate'
  front.flush = undefined
  run.flush()
  run.flush = undefined
  const ties = run.with({})
  run.bound = () => front.archive.found().values
  chosen(run, branchAndBound)
  return yield* branchAndBound.solve(ties)
}

export const auto: Solver = {
  name: 'auto',
  description: 'splits the problem into independent parts, and picks an engine for each',
  tasks: ['front', 'one', 'all'],
  solve: (run) => (run.archive.task === 'all' ? solveAll(run) : solveFront(run)),
}
