import type { Space } from '../fronts/space.js'
import type { Pace, Steps } from '../run/pace.js'
import { forbiddenTuples } from './listings.js'
import { floorOf, type GlobalConstraint, type Problem, type Resource } from './problem.js'
import { laneTerm, type Term } from './terms.js'

export interface Part<A> {
  readonly problem: Problem<A>
  /** For each variable of the part, its index in the whole. */
  readonly variables: readonly number[]
}

/** The same terms with their values in another space, which may have more lanes. */
export function inSpace<A>(problem: Problem<A>, space: Space<A>): Problem<A> {
  const values = space.unit()
  return { ...problem, space, values, terms: problem.terms.map((term) => term.moveTo(term.scope, values)) }
}

/** The problem with the chosen resources as further lanes of its values, each within its limit. */
export function resourcesAsLanes<A>(problem: Problem<A>, chosen: readonly Resource[]): Problem<A> {
  const { space: narrow } = problem
  const wide = inSpace(problem, narrow.forPart([...narrow.limits, ...chosen.map(({ limit }) => limit)]))
  const { values } = wide
  const usageTerms = chosen.flatMap(({ scope, usage }, lane) =>
    scope.map((x, i) => laneTerm(x, usage[i], narrow.width + lane, values)),
  )
  const resources = problem.resources.filter((resource) => !chosen.includes(resource))
  return { ...wide, terms: [...wide.terms, ...usageTerms], resources }
}

/** The problem with the clauses that are too wide for any table as resources, which elimination can carry. */
export function clausesAsResources<A>(problem: Problem<A>): Problem<A> {
  const resources = [...problem.resources]
  const terms = problem.terms.filter((term) => {
    const [tuple, another] = (term.wide && term.hard && forbiddenTuples(term, 1)) || []
    if (!tuple || another) return true
    const usage = term.radices.map((size, i) =>
      Array.from({ length: size }, (_, value) => Number(value === tuple[i])),
    )
    resources.push({ scope: term.scope, usage, limit: tuple.length - 1, most: tuple.length })
    return false
  })
  return terms.length === problem.terms.length ? problem : { ...problem, terms, resources }
}

/**
 * Splits a problem along groups of variables that share no term or resource. A part keeps every value that
 * no other covers, and of the limits only what the other parts cannot help it with.
 */
export function* splitProblem<A>(
  problem: Problem<A>,
  groups: readonly (readonly number[])[],
  pace: Pace,
): Steps<Part<A>[]> {
  const { space, sizes } = problem
  const groupOf = new Int32Array(sizes.length)
  const local = new Int32Array(sizes.length)
  groups.forEach((variables, group) =>
    variables.forEach((x, i) => {
      groupOf[x] = group
      local[x] = i
    }),
  )
  const terms = groups.map((): Term<A>[] => [])
  const resources = groups.map((): Resource[] => [])
  const renumber = (scope: readonly number[]) => scope.map((x) => local[x])
  for (const term of problem.terms) terms[term.scope.length ? groupOf[term.scope[0]] : 0].push(term)
  for (const resource of problem.resources) {
    resources[groupOf[resource.scope[0]]].push({ ...resource, scope: renumber(resource.scope) })
  }
  const globals = groups.map((): GlobalConstraint[] => [])
  for (const global of problem.globals ?? []) {
    const group = groupOf[global.scope[0]]
    if (global.scope.every((x) => groupOf[x] === group))
      globals[group].push({ ...global, scope: renumber(global.scope) })
  }
  const wholeFloor = floorOf(space, problem.terms)
  const parts: Part<A>[] = []
  for (const [group, variables] of groups.entries()) {
    const floor = floorOf(space, terms[group])
    const partSpace = space.forPart(space.limits.map((limit, k) => limit - (wholeFloor[k] - floor[k])))
    const values = partSpace.unit()
    const moved: Term<A>[] = []
    for (const term of terms[group]) {
      moved.push(term.moveTo(renumber(term.scope), values))
      if (pace.due(20 + term.last - term.first)) yield
    }
    const own = {
      sizes: variables.map((x) => sizes[x]),
      variables: variables.map((x) => problem.variables?.[x]),
      terms: moved,
      resources: resources[group],
      globals: globals[group],
    }
    parts.push({ problem: { space: partSpace, values, ...own }, variables })
  }
  return parts
}
