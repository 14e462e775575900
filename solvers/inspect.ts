import { Space } from '../src/fronts/space.js'
import { components, graphOf, inducedWidth } from '../src/graph/graph.js'
import { orderOf } from '../src/graph/orderings.js'
import { indexModel } from '../src/model/indexed.js'
import type { ModelDefinition, Variables } from '../src/model/model.js'
import { declaredPacking, problemOf } from '../src/problem/compile.js'
import { clausesAsResources } from '../src/problem/parts.js'
import { largest } from '../src/problem/problem.js'
import { checkOptions } from '../src/run/check-options.js'
import { MEGABYTE } from '../src/run/memory.js'
import type { EngineOptions } from '../src/run/options.js'
import { drain, Pace } from '../src/run/pace.js'
import { resolveOrder } from '../src/run/compiling.js'
import { planBuckets, UNLIMITED } from './relaxations/elimination/plan.js'
import { estimatedBytes } from './relaxations/elimination/run-plan.js'
import { type Branching, branchings } from './engines/hybrid/branchings.js'
import { asSolvedByDefault } from './views/model.js'

export interface Inspection {
  readonly variables: number
  readonly largestDomain: number
  readonly factors: number
  readonly constraints: number
  readonly largestArity: number
  readonly log10Assignments: number
  /** Of the constraint graph, which leaves the resources out. */
  readonly components: number
  readonly largestComponent: number
  /** The capacities and counts that are carried beside the value instead of in the graph. */
  readonly resources: number
  /** The induced width along the order. */
  readonly width: number
  /** With one value in each table entry; a front multiplies it by its size. May be `Infinity`. */
  readonly eliminationMegabytes: number
  /** z(o, k): the variables that `hybrid` branches on, from k = -1 until there are none or k is 25. */
  readonly branchings: readonly Branching[]
  readonly packed: boolean
}

/** The size and structure of a model, without solving it. */
export function inspect<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: Pick<EngineOptions, 'order'> = {},
): Inspection {
  checkOptions(options)
  const pace = new Pace()
  const indexed = indexModel(model)
  const solved = asSolvedByDefault(indexed, pace)
  const space = Space.of(solved.algebra, declaredPacking(solved, true))
  const problem = clausesAsResources(drain(problemOf(solved, space, pace)))
  const { sizes } = problem
  const graph = graphOf(problem)
  const order = drain(orderOf(graph, resolveOrder(options.order, solved.domains) ?? 'min-fill', pace))
  const plan = drain(planBuckets(graph.scopes, sizes, order, UNLIMITED, pace))
  const parts = components(graph)
  const most = (numbers: readonly number[]) => Math.max(0, largest(numbers))
  return {
    variables: indexed.domains.sizes.length,
    largestDomain: most(indexed.domains.sizes),
    factors: indexed.factors.length,
    constraints: indexed.constraints.length,
    largestArity: most([...indexed.factors, ...indexed.constraints].map(({ scope }) => scope.length)),
    log10Assignments: indexed.domains.sizes.reduce((sum, size) => sum + Math.log10(size), 0),
    components: parts.length,
    largestComponent: most(parts.map((part) => part.length)),
    resources: problem.resources.length,
    width: inducedWidth(graph, order),
    eliminationMegabytes: estimatedBytes(problem, plan) / MEGABYTE,
    branchings: branchings(graph, options.order && order),
    packed: !problem.space.opaque,
  }
}
