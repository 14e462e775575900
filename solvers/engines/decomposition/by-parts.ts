import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import { type Part, splitProblem } from '../../../src/problem/parts.js'
import { drain, type Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { join, joinSome, type PartRun } from './join.js'
import { type Indices, indicesFor } from '../../../src/model/tuples.js'

function boundOf<A>({ problem, pace }: Run<A>, parts: readonly PartRun<A>[]): Rows<A> | undefined {
  if (!problem.space.hasUb) return undefined
  const sets = new SetAlgebra(problem.space, pace, pace.thresholds.sketchRows)
  const total = problem.space.unit()
  for (const { run, proved } of parts) {
    const open = proved ? problem.space.rows() : (run.bound?.() ?? simpleRootBound(run.problem, pace))
    const bound = open && run.wholeBound(open)
    if (!bound) return undefined
    sets.reduce(bound)
    sets.multiply(total, bound)
  }
  return total
}

function runOnPart<A>(run: Run<A>, part: Part<A>, share: number): PartRun<A> {
  const { order } = run.settings
  const local = new Map(part.variables.map((x, i) => [x, i]))
  const ownOrder = typeof order === 'object' ? order.flatMap((x) => local.get(x) ?? []) : order
  const settings = { ...run.settings, order: ownOrder }
  const own = new Run(part.problem, { ...run, settings, memory: run.memory.share(share) })
  const partRun = { ...part, run: own, proved: false }
  offerPieces(run.archive.found().assignments, partRun)
  return partRun
}

function offerPieces<A>(solutions: readonly Indices[], { run, variables }: PartRun<A>): void {
  for (const known of solutions) run.offer(indicesFor(run.problem.sizes).map((_, i) => known[variables[i]]))
}

/** A run for each group of variables. Between them they give the whole its bound and its solutions so far. */
export function* runsOnParts<A>(run: Run<A>, groups: readonly (readonly number[])[]): Steps<PartRun<A>[]> {
  const share = Math.max(1 / groups.length, 1 / 4)
  const parts: PartRun<A>[] = []
  for (const part of yield* splitProblem(run.problem, groups, run.pace)) {
    parts.push(runOnPart(run, part, share))
    if (run.pace.due(200 + part.variables.length)) yield
  }
  run.bound = () => boundOf(run, parts)
  run.flush = () => drain(joinSome(run, parts))
  return parts
}

/**
 * Solves groups of variables that share nothing, and multiplies their fronts. Each part first runs until it
 * has a solution, so that a run cut short has one for the whole.
 */
export function* solveByParts<A>(
  run: Run<A>,
  groups: readonly (readonly number[])[],
  solve: (part: Run<A>, group: number) => Steps<Outcome>,
): Steps<Outcome> {
  const parts = yield* runsOnParts(run, groups)
  const solving = parts.map((part, group) => solve(part.run, group))
  // Another thread or a rival may find solutions. The parts already have those so far.
  const arrivals = run.archive.arrivals()
  arrivals()
  // The first round only finds a solution of each part. Later ones grow, so that a hard part starves no other.
  for (
    let turn = 0;
    parts.some(({ proved }) => !proved);
    turn = Math.max(run.pace.thresholds.partTurn, 2 * turn)
  ) {
    for (const [group, part] of parts.entries()) {
      for (let spent = 0; !part.proved && (spent < turn || part.run.archive.version === 0);) {
        const fresh = arrivals()
        if (fresh.length > 0) for (const other of parts) if (!other.proved) offerPieces(fresh, other)
        const before = run.pace.work
        const step = solving[group].next()
        spent += run.pace.work - before + 1
        if (!step.done) yield
        else if (step.value !== 'proved') return step.value
        else {
          part.proved = true
          part.run.bound = part.run.flush = undefined
          if (part.run.archive.version === 0) return 'proved'
        }
      }
    }
  }
  yield* join(run, parts)
  run.flush = undefined
  return 'proved'
}
