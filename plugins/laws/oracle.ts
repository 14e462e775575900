import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { declaredGap } from '../../src/algebra/gap.js'
import { numericSumsOf } from '../../src/algebra/numeric-sums.js'
import type { Assignment, DomainValue, ModelDefinition, Variables } from '../../src/model/model.js'
import type { RunOptions } from '../../src/run/options.js'
import type { Result, Solution } from '../../src/run/result.js'
import { show } from '../../src/show.js'
import { blindToNoise } from './noise.js'
import { type Meaning, meaningsOf } from './reference.js'

export type Question = Pick<RunOptions<unknown>, 'task' | 'count'>

/** Enumeration adds doubles as they come. */
const NOISE = 1e-12

/** Calls `visit` with each solution's value and its tuple, which lasts only for the call. */
function forEachSolution<A, E>(
  model: ModelDefinition<A, Variables, E>,
  visit: (value: A, tuple: readonly DomainValue[]) => void,
): void {
  const { algebra, variables } = model
  // Each is applied as soon as its scope is assigned.
  const due = [...variables, undefined].map((): Meaning<A>[] => [])
  for (const meaning of meaningsOf(model)) due[Math.max(-1, ...meaning.scope) + 1].push(meaning)
  const tuple: DomainValue[] = []
  const extend = (depth: number, total: A): void => {
    for (const { scope, at } of due[depth]) {
      const value = at(scope.map((position) => tuple[position]))
      if (value === null) return
      if (value !== algebra.empty) total = algebra.concat(total, value)
    }
    if (depth === variables.length) return void ((algebra.acceptable?.(total) ?? true) && visit(total, tuple))
    for (tuple[depth] of variables[depth].values) extend(depth + 1, total)
  }
  extend(0, algebra.empty)
}

/** The algebra to judge by, if the model's totals are rounded. */
function blurredAlgebraOf<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
): ValueAlgebra<A> | undefined {
  if (!numericSumsOf(model.algebra)) return undefined
  const meanings = meaningsOf(model as ModelDefinition<A, Variables, E>)
  const survey = meanings.map(({ all }) => all?.().filter((value) => value !== null) ?? [])
  return blindToNoise(model.algebra, survey)
}

/** Every optimal assignment, by plain enumeration. */
export function optimaOf<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  algebra: ValueAlgebra<A> = blurredAlgebraOf(model) ?? model.algebra,
): readonly Solution<A, Vs>[] {
  const { variables } = model
  let front: { value: A; tuples: DomainValue[][] }[] = []
  forEachSolution(model as ModelDefinition<A, Variables, E>, (value, tuple) => {
    if (front.some((point) => algebra.better(point.value, value))) return
    front = front.filter((point) => !algebra.better(value, point.value))
    const tie = front.find((point) => algebra.equals(point.value, value))
    if (tie) tie.tuples.push([...tuple])
    else front.push({ value, tuples: [[...tuple]] })
  })
  const named = (tuple: readonly DomainValue[]) =>
    Object.fromEntries(variables.map(({ name }, position) => [name, tuple[position]])) as Assignment<Vs>
  return front.flatMap(({ value, tuples }) => tuples.map((tuple) => ({ value, assignment: named(tuple) })))
}

/** A model's optima, to hold any number of results to. */
export class Oracle<A, Vs extends Variables, E> {
  readonly optima: readonly Solution<A, Vs>[]
  /** The model's own, or blind to noise where its totals are rounded. */
  readonly algebra: ValueAlgebra<A>
  private readonly values: readonly A[]
  private readonly byAssignment: ReadonlyMap<string, A>

  constructor(private readonly model: ModelDefinition<A, Vs, E>) {
    this.algebra = blurredAlgebraOf(model) ?? model.algebra
    const optima = (this.optima = optimaOf(model, this.algebra))
    this.values = this.distinct(optima)
    this.byAssignment = new Map(optima.map(({ assignment, value }) => [JSON.stringify(assignment), value]))
  }

  private distinct(solutions: readonly Solution<A, Vs>[]): A[] {
    const values: A[] = []
    for (const { value } of solutions)
      if (!values.some((other) => this.algebra.equals(other, value))) values.push(value)
    return values
  }

  private faultInRanking(solutions: readonly Solution<A, Vs>[], count: number): string | undefined {
    const { algebra, model } = this
    const keyOf = ({ assignment }: Solution<A, Vs>) =>
      JSON.stringify(model.variables.map(({ name }) => (assignment as Assignment)[name]))
    const unmet = new Map(solutions.map((solution) => [keyOf(solution), solution.value]))
    if (unmet.size < solutions.length) return `${show(solutions)} repeat an assignment`
    if (
      solutions.some(({ value }, at) =>
        solutions.slice(0, at).some((earlier) => algebra.better(value, earlier.value)),
      )
    )
      return `${show(solutions)} are not best first`
    let feasible = 0
    let fault: string | undefined
    forEachSolution(model as ModelDefinition<A, Variables, E>, (value, tuple) => {
      const key = JSON.stringify(tuple)
      feasible++
      if (unmet.has(key) && algebra.equals(unmet.get(key) as A, value)) unmet.delete(key)
      else if (solutions.some((listed) => algebra.better(value, listed.value)))
        fault ??= `${key}, worth ${show(value)}, is left out and beats one of ${show(solutions)}`
    })
    if (unmet.size > 0) return `not all of ${show(solutions)} are solutions with those values`
    const expected = Math.min(count, feasible)
    return (
      fault ?? (solutions.length === expected ? undefined : `${solutions.length} solutions, not ${expected}`)
    )
  }

  /** What is wrong with a result; undefined when nothing is. */
  faultIn(result: Result<A, Vs>, question: Question = {}): string | undefined {
    return this.faultInProof(result, question) ?? this.faultInBound(result.bound) ?? this.faultInGap(result)
  }

  private faultInGap({ status, partial, solutions, gap: claimed }: Result<A, Vs>): string | undefined {
    const gap = declaredGap(this.model.algebra)
    if (!gap || claimed === undefined || (status === 'optimal' && !partial)) return undefined
    const isNear = (own: A, value: A) => this.algebra.covers(own, value) || gap(own, value) <= claimed + NOISE
    const far = this.values.find((value) => !solutions.some((own) => isNear(own.value, value)))
    return far === undefined ? undefined : `no solution is within the gap ${claimed} of ${show(far)}`
  }

  private faultInBound(bound?: readonly A[]): string | undefined {
    const uncovered = bound && this.values.find((value) => !bound.some((u) => this.algebra.covers(u, value)))
    return uncovered === undefined ? undefined : `the bound ${show(bound)} misses ${show(uncovered)}`
  }

  private faultInProof(
    { status, solutions }: Result<A, Vs>,
    { task = 'front', count = Infinity }: Question,
  ): string | undefined {
    const { algebra, values, byAssignment } = this
    if (status === 'unproved') return undefined
    const truth = () => `enumeration finds ${values.length ? show(values) : 'no solution'}`
    if (status !== (values.length ? 'optimal' : 'infeasible'))
      return `the status is ${status}, but ${truth()}`
    if (task === 'ranked') return this.faultInRanking(solutions, count)
    const keys = solutions.map(({ assignment }) => JSON.stringify(assignment))
    const isOptimum = ({ value }: Solution<A, Vs>, at: number) => {
      const own = byAssignment.get(keys[at])
      return own !== undefined && algebra.equals(own, value)
    }
    if (!solutions.every(isOptimum)) return `not all of ${show(solutions)} are optimal: ${truth()}`
    const different = task === 'all' ? new Set(keys).size : this.distinct(solutions).length
    const expected = Math.min(task === 'one' ? 1 : count, task === 'all' ? byAssignment.size : values.length)
    if (solutions.length === expected && different === expected) return undefined
    // Totals that differ by noise may or may not count as ties.
    const isBlurred = algebra !== this.model.algebra
    if (isBlurred && (solutions.length === count || this.distinct(solutions).length === values.length))
      return undefined
    return `${solutions.length} solutions of which ${different} differ, not ${expected}`
  }
}
