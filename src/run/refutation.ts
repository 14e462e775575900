import { Chance } from '../chance.js'
import { type IndexedModel, meetsConstraints, productOf } from '../model/indexed.js'
import { type Indices, indicesFor, nextTuple, tupleCount } from '../model/tuples.js'
import { show } from '../show.js'
import { mender } from './mender.js'
import type { Steps } from './pace.js'
import type { Run } from './run.js'
import { hasIntervals } from '../problem/problem.js'

/** The work of a refutation: that of this many calls, and this share of the proof's own. */
const [LEAST_CALLS, SHARE] = [2e4, 0.03]
/** Setting a trial up and judging it, in table look-ups. */
const WORK_PER_TRIAL = 50
/** A climb ends after this many moves for each variable, or a part of all the work if that is less. */
const [MOVES_PER_VARIABLE, FEWEST_CLIMBS] = [6, 6]

/** Gives a function that says how a feasible assignment contradicts the run's answer, if it does. */
function judgeOf<A>(model: IndexedModel<A>, { archive, pace }: Run<A>) {
  const { algebra } = model
  const { task, count } = archive
  const { values, assignments } = archive.found()
  const held = values.values()
  const listed = new Set(archive.listsTies ? assignments.map((assignment) => assignment.join()) : [])
  const isWhole = held.length < count
  let lastMatch = 0
  return (value: A, assignment: Indices): string | undefined => {
    if (archive.listsTies && listed.has(assignment.join())) return undefined
    if (!isWhole) {
      pace.work += pace.workPerCall * held.length
      const beaten = held.findIndex((own) => algebra.better(value, own))
      return beaten < 0 ? undefined : `is better than the supposed optimum ${show(held[beaten])}`
    }
    const answers = (own: A) =>
      algebra.better(own, value) || (!archive.listsTies && algebra.equals(own, value))
    for (let tried = 0; task !== 'ranked' && tried < held.length; tried++) {
      pace.work += 2 * pace.workPerCall
      if (answers(held[lastMatch])) return undefined
      lastMatch = (lastMatch + 1) % held.length
    }
    return held.length === 0
      ? 'is feasible, though none was found'
      : 'was left out, though none that was found beats it'
  }
}

/**
 * Tries to refute a proof with no pruning at all: on every assignment if there are few, and otherwise by climbing from
 * the solutions and from random starts. Returns an assignment that does, and in what way.
 */
export function* refutationOf<A>(
  model: IndexedModel<A>,
  run: Run<A>,
): Steps<{ readonly assignment: Indices; readonly fault: string } | undefined> {
  const { algebra } = model
  const { problem, pace } = run
  const { sizes } = problem
  const budget = LEAST_CALLS * pace.workPerCall + SHARE * pace.work
  const workPerTrial = WORK_PER_TRIAL + pace.workPerCall * model.factors.length + model.constraints.length
  const judge = judgeOf(model, run)
  const isAcceptable = (value: A) => algebra.acceptable?.(value) ?? true
  const verdictOn = (assignment: Indices, value: A | null) => {
    const fault = value !== null && isAcceptable(value) && judge(value, assignment)
    return fault && meetsConstraints(model, assignment)
      ? { assignment, fault: `a solution worth ${show(value)} ${fault}` }
      : undefined
  }
  const variables = [...sizes.keys()]

  if (tupleCount(variables, sizes) * workPerTrial <= 2 * budget) {
    const tuple = sizes.map(() => 0)
    do {
      const assignment = Int32Array.from(tuple)
      const found = meetsConstraints(model, assignment) && verdictOn(assignment, productOf(model, assignment))
      if (found) return found
      if (pace.due(workPerTrial)) yield
    } while (nextTuple(tuple, sizes))
    return undefined
  }

  const chance = new Chance()
  const canFail = problem.resources.length > 0 || problem.terms.some(({ canForbid }) => canForbid)
  const mend = canFail && !hasIntervals(problem) ? mender(problem, pace) : undefined
  const solutions = run.archive.found().assignments
  const moves = Math.min(MOVES_PER_VARIABLE * sizes.length, budget / workPerTrial / FEWEST_CLIMBS)
  const lastWork = pace.work + budget
  for (let climb = 0; pace.work < lastWork; climb++) {
    // Some starts lie near the first or the last value of every variable, where the extreme totals tend to be.
    const skew = 4 ** (chance.below(3) - 1)
    const isNear = solutions.length > 0 && climb % 2 === 0
    let current = isNear
      ? chance.pick(solutions)
      : indicesFor(sizes).map((_, x) => Math.floor(sizes[x] * chance.next() ** skew))
    let height: A | undefined
    for (let move = 0; move <= moves && pace.work < lastWork; move++) {
      const next = current.slice()
      const changed = Array.from({ length: move === 0 ? 0 : 1 + chance.below(3) }, () =>
        chance.pick(variables),
      )
      for (const x of changed) next[x] = (next[x] + 1 + chance.below(sizes[x] - 1)) % sizes[x]
      if (pace.due(workPerTrial)) yield
      if (mend && !(yield* mend(next, new Set([...changed, ...variables])))) continue
      const value = productOf(model, next)
      const found = verdictOn(next, value)
      if (found) return found
      if (value === null) continue
      // Among unacceptable values the order says nothing of the way, so the walk is blind there.
      const isUp = height === undefined || (isAcceptable(value) && !algebra.better(height, value))
      if (isUp) [current, height] = [next, isAcceptable(value) ? value : undefined]
    }
  }
  return undefined
}
