import { namedAssignment } from '../../src/model/indexed.js'
import type { Assignment, Factor, ModelDefinition, Variables } from '../../src/model/model.js'
import type { Reason } from '../../src/run/result.js'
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
import { type BetterSolution, Comparison, type FactorValue } from './comparison.js'
import { type EarlierResult, judgeBy, standingsOf } from './standing.js'

export interface ExplainOptions<A> extends InquiryOptions {
  /** An earlier result of the same model. If it settles the question, nothing is solved. */
  readonly result?: EarlierResult<A>
}

export interface AsyncExplainOptions<A> extends ExplainOptions<A>, AsyncInquiryOptions {}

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
  const comparison = new Comparison<A, Vs>(model, definition.factors as readonly Factor<unknown>[])
  const { pricing } = comparison
  const indices = yield* completed(
    definition,
    model,
    checkedAssignment(model, definition.constraints ?? [], given),
  )
  const total = pricing.totalOf(indices)
  const own = {
    assignment: namedAssignment(domains, indices) as Assignment<Vs>,
    value: total && pricing.totals.nearest(total),
    factors: comparison.factorsOf(indices),
  }
  const broken = [
    ...brokenConstraints(model, definition.constraints ?? [], indices),
    ...own.factors.flatMap(({ value, ...part }) => (value === null ? [{ ...part, breaches: [] }] : [])),
    ...(total ? brokenLimits(algebra, pricing.totals.noBetterThan(total)) : []),
  ]
  const feasible = broken.length === 0
  const candidate = { assignment: own.assignment as Assignment, indices, value: feasible ? own.value : null }
  const [{ optimal, rival, reason, warning }] = yield* standingsOf(
    definition,
    model,
    [candidate],
    judgeBy(model, result),
  )
  return {
    status: !feasible ? 'infeasible' : rival ? 'beaten' : optimal ? 'optimal' : 'unproved',
    ...(reason && { reason }),
    ...own,
    broken,
    ...(rival && { beatenBy: comparison.beating(indices, rival) }),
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
