import type { Rows } from '../../src/fronts/rows.js'
import { SetAlgebra } from '../../src/fronts/set-algebra.js'
import { Witnesses } from '../../src/fronts/witnesses.js'
import { type Part, splitProblem } from '../../src/problem/parts.js'
import { drain, type Steps } from '../../src/run/pace.js'
import { Run } from '../../src/run/run.js'
import type { Outcome } from '../../src/solver.js'
import { simpleRootBound } from '../bounds/simple.js'

/** When a run is cut short, each front is thinned to this many points, so that joining them is quick. */
const THINNED = 64
const FIRST_TURN = 3e7

export interface PartRun<A> extends Part<A> {
  readonly run: Run<A>
  proved: boolean
}

function thin<A>(rows: Rows<A>, most: number): void {
  if (rows.length <= most) return
  const last = rows.length - 1
  for (let i = 0; i < most; i++) rows.set(i, rows, Math.round((i * last) / (most - 1)))
  rows.length = most
}

/** Offers the products of the parts' solutions, keeping at most `most` at each step. */
export function* join<A>(run: Run<A>, parts: readonly PartRun<A>[], most = Infinity): Steps {
  const { problem, archive, pace } = run
  const witnesses = new Witnesses()
  const sets = new SetAlgebra(problem.space, pace, Infinity, witnesses)
  const total = problem.space.unit()
  const pieces: { variables: readonly number[]; values: Int32Array }[] = []
  for (const { run: own, variables, proved } of parts) {
    if (!proved) own.flush?.()
    const { values, assignments } = own.archive.found()
    const front = problem.space.rows()
    front.append(values)
    assignments.forEach(
      (piece, row) => (front.tags[2 * row] = Witnesses.of(pieces.push({ variables, values: piece }) - 1)),
    )
    thin(front, most)
    yield* sets.multiplying(total, front)
    thin(total, most)
  }
  if (most === Infinity) run.bound = () => total
  const assignment = new Int32Array(problem.sizes.length)
  for (let row = 0; row < total.length; row++) {
    if (pace.due(archive.cost + assignment.length)) yield
    if (archive.cuts(total, row)) continue
    witnesses.forEachChoice(total.tags[2 * row], (choice) => {
      const { variables, values } = pieces[choice]
      variables.forEach((x, i) => (assignment[x] = values[i]))
    })
    archive.offer(total, row, assignment)
  }
}

function boundOf<A>({ problem, pace }: Run<A>, parts: readonly PartRun<A>[]): Rows<A> | undefined {
  if (!problem.space.hasUb) return undefined
  const sets = new SetAlgebra(problem.space, pace, THINNED)
  const total = problem.space.unit()
  for (const { run, proved } of parts) {
    const open = proved ? problem.space.rows() : (run.bound?.() ?? simpleRootBound(run.problem, pace))
    if (!open) return undefined
    const bound = problem.space.rows()
    bound.append(open)
    bound.append(run.archive.found().values)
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
  for (const known of run.archive.found().assignments)
    own.offer(Int32Array.from(part.variables, (x) => known[x]))
  return { ...part, run: own, proved: false }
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
  run.flush = () => drain(join(run, parts, THINNED))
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
  // The first round only finds a solution of each part. Later ones grow, so that a hard part starves no other.
  for (let turn = 0; parts.some(({ proved }) => !proved); turn = Math.max(FIRST_TURN, 2 * turn)) {
    for (const [group, part] of parts.entries()) {
      for (let spent = 0; !part.proved && (spent < turn || part.run.archive.version === 0);) {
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
  return 'proved'
}
