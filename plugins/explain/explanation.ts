import { factorValue } from '../../src/model/factors.js'
import { namedAssignment } from '../../src/model/indexed.js'
import type { Assignment, DomainValue, Factor, ModelDefinition, Variables } from '../../src/model/model.js'
import { Pricing } from '../../src/model/pricing.js'
import type { Reason, Solution } from '../../src/run/result.js'
import { checkedAssignment } from './assignment.js'
import { brokenConstraints, brokenLimits, type BrokenRule } from './broken.js'
import {
  answer,
  answerAsync,
  asSolved,
  type AsyncInquiryOptions,
  type InquiryOptions,
  type Inquiry,
} from '../inquiry.js'
import { completed } from './completion.js'
import { factorPart, type ModelPart } from './parts.js'
import { type EarlierResult, standingOf } from './standing.js'
import { valueAt } from '../../src/model/range.js'
import type { Indices } from '../../src/model/tuples.js'

export interface ExplainOptions<A> extends InquiryOptions {
  /** An earlier result of the same model. If it settles the question, nothing is solved. */
  readonly result?: EarlierResult<A>
}

export interface AsyncExplainOptions<A> extends ExplainOptions<A>, AsyncInquiryOptions {}

/** What one factor gives an assignment. */
export interface FactorValue<A> extends ModelPart {
  /** Null when the factor forbids the assignment. */
  readonly value: A | null
}

/** A solution that beats an assignment. Any solution beats an infeasible one. */
export interface BetterSolution<A, Vs extends Variables = Variables> extends Solution<A, Vs> {
  /** Whether it is proved optimal itself. */
  readonly optimal: boolean
  /** Where it differs from the assignment. */
  readonly changes: readonly {
    readonly variable: string
    readonly from: DomainValue
    readonly to: DomainValue
  }[]
  /** The factors that give it another value than they give the assignment, with that value. */
  readonly factors: readonly FactorValue<A>[]
}

export interface Explanation<A, Vs extends Variables = Variables> {
  /** Of the assignment. All but `unproved` are proofs; `unproved` is feasible, and nothing found beats it. */
  readonly status: 'optimal' | 'beaten' | 'infeasible' | 'unproved'
  /** Why the search for a better solution was cut short, if it was. */
  readonly reason?: Reason
  readonly assignment: Assignment<Vs>
  /** The total, even when a constraint or limit is broken; null when a factor forbids the assignment. */
  readonly value: A | null
  /** One for each factor of the model, in order. */
  readonly factors: readonly FactorValue<A>[]
  /** The constraints, forbidding factors and limits that the assignment breaks. */
  readonly broken: readonly BrokenRule[]
  readonly beatenBy?: BetterSolution<A, Vs>
  readonly warnings: readonly string[]
}

function* explanationOf<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  given: unknown,
  options: InquiryOptions,
  result?: EarlierResult<A>,
): Inquiry<Explanation<A, Vs>> {
  const model = asSolved(definition, options)
  const { algebra, domains } = model
  const parts = (definition.factors as readonly Factor<E>[]).map(factorPart)
  const pricing = new Pricing(model)
  const priced = (indices: Indices, total = pricing.totalOf(indices)) => {
    const factors = parts.map((part, at) => ({ ...part, value: factorValue(model.factors[at], indices) }))
    const assignment = namedAssignment(domains, indices) as Assignment<Vs>
    return { assignment, value: total && pricing.totals.nearest(total), factors }
  }
  const indices = yield* completed(
    definition,
    model,
    checkedAssignment(model, definition.constraints ?? [], given),
  )
  const total = pricing.totalOf(indices)
  const own = priced(indices, total)
  const broken = [
    ...brokenConstraints(model, definition.constraints ?? [], indices),
    ...parts.filter((_, at) => own.factors[at].value === null).map((part) => ({ ...part, breaches: [] })),
    ...(total ? brokenLimits(algebra, pricing.totals.noBetterThan(total)) : []),
  ]
  const feasible = broken.length === 0
  const candidate = { assignment: own.assignment as Assignment, indices, value: feasible ? own.value : null }
  const { optimal, rival, reason, warning } = yield* standingOf(definition, model, candidate, result)

  const compared = (other: Indices) => {
    const { assignment, value, factors } = priced(other)
    const changes = domains.variables.flatMap((variable, x) =>
      other[x] === indices[x] || domains.hidden?.has(x)
        ? []
        : [{ variable: variable.name, from: valueAt(variable, indices[x]), to: valueAt(variable, other[x]) }],
    )
    const differs = ({ value: after }: FactorValue<A>, at: number) => {
      const before = own.factors[at].value
      return before === null || !algebra.equals(before, after as A)
    }
    return { value: value as A, assignment, changes, factors: factors.filter(differs) }
  }
  return {
    status: !feasible ? 'infeasible' : rival ? 'beaten' : optimal ? 'optimal' : 'unproved',
    ...(reason && { reason }),
    ...own,
    broken,
    ...(rival && { beatenBy: { optimal: rival.optimal, ...compared(rival.indices) } }),
    warnings: [...model.warnings, ...(warning ? [warning] : [])],
  }
}

/** An assignment's value by factor, the rules that it breaks, and a solution that beats it if any does. */
export function explain<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  assignment: Partial<Assignment<NoInfer<Vs>>>,
  { result, ...options }: ExplainOptions<NoInfer<A>> = {},
): Explanation<A, Vs> {
  return answer(explanationOf(model, assignment, options, result), options)
}

/** `explain` with pauses for the event loop. It takes an `AbortSignal`. */
export async function explainAsync<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  assignment: Partial<Assignment<NoInfer<Vs>>>,
  { result, ...options }: AsyncExplainOptions<NoInfer<A>> = {},
): Promise<Explanation<A, Vs>> {
  return answerAsync(explanationOf(model, assignment, options, result), options)
}
