// With one objective, bounds are worth most in the largest component, and the front of that one against the shared
// resources would be the dearest to find. So only the others are solved apart, and each becomes one variable.
import { createArchive } from '../../../src/fronts/archives/create.js'
import { largest, price, type Problem } from '../../../src/problem/problem.js'
import { laneTerm } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { runsOnParts } from './by-parts.js'
import type { PartRun } from './join.js'
import { through } from './through.js'
import type { Indices } from '../../../src/model/tuples.js'

/** The kept variables, and then one for each solved part, whose values are its solutions. The first part has the constants. */
function condensed<A>(
  problem: Problem<A>,
  kept: readonly number[],
  solved: readonly PartRun<A>[],
): Problem<A> {
  const local = new Map(kept.map((x, i) => [x, i]))
  const isKept = ({ scope }: { scope: readonly number[] }) =>
    scope.length > 0 && scope.every((x) => local.has(x))
  const renumber = (scope: readonly number[]) => scope.map((x) => local.get(x)!)
  const values = problem.space.unit()
  const terms = problem.terms.filter(isKept).map((term) => term.moveTo(renumber(term.scope), values))
  const fronts = solved.map(({ run }) => run.archive.found().values)
  const laneOf = ({ lanes, stride, length }: (typeof fronts)[number], k: number) =>
    Array.from({ length }, (_, row) => lanes[row * stride + k])
  fronts.forEach((front, at) => terms.push(laneTerm(kept.length + at, laneOf(front, 0), 0, values)))
  const resources = problem.resources.map((resource, r) => {
    const scope = renumber(resource.scope.filter((x) => local.has(x)))
    const usage = resource.usage.filter((_, i) => local.has(resource.scope[i]))
    let { limit } = resource
    fronts.forEach((front, at) => {
      const used = laneOf(front, 1 + r)
      const least = used.reduce((a, b) => Math.min(a, b))
      scope.push(kept.length + at)
      usage.push(used.map((each) => each - least))
      limit -= least
    })
    return { scope, usage, limit, most: usage.reduce((sum, row) => sum + largest(row), 0) }
  })
  return {
    space: problem.space,
    sizes: [...kept.map((x) => problem.sizes[x]), ...fronts.map(({ length }) => length)],
    variables: kept.map((x) => problem.variables?.[x]),
    values,
    terms,
    resources: resources.filter(({ limit, most }) => most > limit),
    globals: problem.globals?.filter(isKept).map((global) => ({ ...global, scope: renumber(global.scope) })),
  }
}

/** The kept values of a solution, and for each solved part one of its own that covers the solution's piece. */
function condensedAssignment<A>(whole: Indices, kept: readonly number[], solved: readonly PartRun<A>[]) {
  const choices = solved.map(({ problem, variables, run }) => {
    const [{ values }, piece] = [run.archive.found(), problem.space.rows()]
    price(
      problem,
      Int32Array.from(variables, (x) => whole[x]),
      piece,
    )
    let row = values.length - 1
    while (row > 0 && !problem.space.covers(values, row, piece, 0)) row--
    return row
  })
  return Int32Array.from([...kept.map((x) => whole[x]), ...choices])
}

/**
 * For a problem of one packed lane.
 * @param apart The run on the same problem with each resource as a further lane.
 * @param groups Two or more, which share only resources. The last is kept.
 * @param onCondensed Called once the others are solved.
 */
export function* solveByCondensing<A>(
  run: Run<A>,
  apart: Run<A>,
  groups: readonly (readonly number[])[],
  solve: (run: Run<A>) => Steps<Outcome>,
  onCondensed?: () => void,
): Steps<Outcome> {
  const { problem, archive, memory, settings } = run
  const kept = groups[groups.length - 1]
  const solved = (yield* runsOnParts(apart, groups)).slice(0, -1)
  for (const part of solved) {
    if ((yield* solve(part.run)) !== 'proved') return 'approximate'
    if (part.run.archive.size === 0) return 'proved'
    part.proved = true
    part.run.bound = part.run.flush = undefined
  }
  onCondensed?.()
  const pieces = solved.map((part) => part.run.archive.found().assignments)
  const smaller = condensed(problem, kept, solved)
  if (smaller.resources.some(({ limit }) => limit < 0)) return 'proved'
  const order = typeof settings.order === 'object' ? undefined : settings.order
  const context = { ...run, settings: { ...settings, order } }
  const other = new Run(smaller, context, createArchive(problem.space, memory, 'front', archive.count))
  function* withSolutionsOfWhole(): Steps<Outcome> {
    for (const [arrivals, steps] = [archive.arrivals(), solve(other)]; ; yield) {
      for (const whole of arrivals()) other.offer(condensedAssignment(whole, kept, solved))
      const step = steps.next()
      if (step.done) return step.value
    }
  }
  return yield* through(run, other, withSolutionsOfWhole, (assignment) => {
    const whole = new Int32Array(problem.sizes.length)
    kept.forEach((x, i) => (whole[x] = assignment[i]))
    solved.forEach(({ variables }, at) => {
      const piece = pieces[at][assignment[kept.length + at]]
      variables.forEach((x, i) => (whole[x] = piece[i]))
    })
    return whole
  })
}
