import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { declaredGap, gapBetween } from '../../src/algebra/gap.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexedAssignment, indexModel } from '../../src/model/indexed.js'
import type { DomainValue, ModelDefinition, Variables } from '../../src/model/model.js'
import { tellingIn } from '../../src/model/hidden.js'
import type { Domains } from '../../src/model/scope.js'
import type { Result, Solution } from '../../src/run/result.js'
import { whoSolved, workersIn } from '../../src/run/stats.js'
import type { TraceEvent } from '../../src/run/trace-events.js'
import { show } from '../../src/show.js'
import { contributionsOf } from './contributions.js'
import type { BoundData, ReportData } from './data.js'
import type { ReportOptions } from './options.js'
import { pack } from './packed.js'
import { treesOf } from './trees.js'
import { ValuePool } from './values.js'
import { REFINED } from '../../src/algebra/laws.js'
import { isRange, valueAt } from '../../src/model/range.js'
import type { Indices } from '../../src/model/tuples.js'

/** The elements of a bound are compared with the solutions until this many pairs have been. */
const MOST_COMPARISONS = 1e6
const MOST_LISTED = 12

function refuseResult(place: string, detail: string): never {
  throw new PrefsolveError('invalid-options', detail, { place })
}

const refuseSolution = (at: number, fault: string): never =>
  refuseResult(`result.solutions[${at}]`, `${fault}; is this the result of another model?`)

function indexSolution(
  domains: Domains,
  { assignment }: Solution<unknown>,
  at: number,
  needed: readonly number[],
): Indices {
  const indices = indexedAssignment(domains, assignment)
  const stray = domains.variables[needed.find((x) => indices[x] < 0) ?? -1]
  return stray ? refuseSolution(at, `${show(stray.name)} has none of its values`) : indices
}

/** Strings are quoted only where they could be taken for something else, as "1" could beside 1. */
function valueNames(values: readonly DomainValue[]): string[] {
  const names = values.map(String)
  return new Set(names).size < names.length || names.includes('') ? values.map((value) => show(value)) : names
}

function orderOf<A>(algebra: ValueAlgebra<A>, bound: A, values: readonly A[]): BoundData['order'] {
  const beats = [...values.keys()].filter((at) => algebra.better(bound, values[at]))
  const reached = values.some((value) => algebra.equals(bound, value))
  return { reached, beats: beats.slice(0, MOST_LISTED), beaten: beats.length }
}

export function collectData<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  result: Result<A, Vs>,
  { title, history = [], trace = [], encode, conflict, warnings = [] }: ReportOptions<A>,
): ReportData {
  const indexed = indexModel(model)
  const { algebra, domains, factors, constraints } = indexed
  const needed = tellingIn(indexed) ?? [...domains.sizes.keys()]
  const places = new Map(needed.map((x, at) => [x, at]))
  if (!Array.isArray(result?.solutions) || !result.stats)
    refuseResult('result', 'expected what solve returns')
  const { status, reason, ranked, partial, stats } = result
  const solutions = result.solutions as readonly Solution<A>[]
  const values = solutions.map(({ value }) => value)
  const assignments = solutions.map((solution, at) => indexSolution(domains, solution, at, needed))
  const bound = (status === 'unproved' && result.bound) || []
  const pool = new ValuePool(algebra, [...values, ...bound], encode)
  const { objectives } = pool.columns
  const isOrdered = (at: number) => !pool.isNumeric && at * values.length < MOST_COMPARISONS
  const gap = declaredGap(algebra)
  const column = new Float64Array(solutions.length)
  return {
    title: title ?? model.name ?? 'prefsolve report',
    status,
    reason,
    ranked,
    partial,
    // An earlier release's result has a bound, and no gap.
    gap: status === 'unproved' ? gap && result.bound && gapBetween(gap, values, bound) : result.gap,
    algebra: algebra.name,
    isRefined: REFINED in algebra,
    solver: whoSolved(result),
    seconds: stats.seconds,
    nodes: stats.nodes,
    constraints: constraints.length,
    warnings: [...new Set([...warnings, ...result.warnings])],
    conflict: conflict?.members.length
      ? { names: conflict.members.map(({ name }) => name), minimal: conflict.minimal }
      : undefined,
    history,
    objectives,
    // Factors come first, because low positions in the pool pack into fewer bits.
    factors: factors.map((factor, index) => ({
      name: model.factors[index].name,
      ...contributionsOf(factor, assignments, (value, at) =>
        value === null ? refuseSolution(at, `factors[${index}] forbids it`) : pool.add(value),
      ),
      scope: factor.scope.map((x) => places.get(x)!),
    })),
    solutions: values.map((value) => pool.add(value)),
    bound: bound.map((value, at) => ({
      value: pool.add(value),
      order: isOrdered(at) ? orderOf(algebra, value, values) : undefined,
    })),
    variables: needed.map((x) => {
      const variable = domains.variables[x]
      assignments.forEach((assignment, at) => (column[at] = assignment[x]))
      const { name } = variable
      if (!isRange(variable) || domains.sizes[x] <= assignments.length)
        return { name, values: valueNames(variable.values), chosen: pack(column) }
      // No factor over so many values is kept by tuple, so only those that occur are needed.
      const used = new Map([...new Set(column)].sort((a, b) => a - b).map((index, at) => [index, at]))
      const values = Array.from(used.keys(), (index) => String(valueAt(variable, index)))
      return { name, values, chosen: pack(column.map((index) => used.get(index) ?? 0)) }
    }),
    engines: stats.engines.map(({ bound, ...engine }) => ({
      ...engine,
      boundSize: bound?.length,
      soleBound: bound?.length === 1 ? pool.add(bound[0]) : undefined,
    })),
    trees: treesOf(
      trace as readonly TraceEvent<A>[],
      workersIn(stats.engines).map(({ name }) => name),
      {
        add: (value) => pool.add(value),
        isOptimal: (value) => values.some((other) => algebra.equals(other, value)),
      },
    ),
    ...pool.table(),
  }
}
