import { isRecord } from '../../src/decoding.js'
import { ExpressionChecker } from '../../src/expressions/check.js'
import type { Expression } from '../../src/expressions/expression.js'
import { fixing } from '../../src/model/fixing.js'
import { indexedAssignment } from '../../src/model/indexed.js'
import type {
  Assignment,
  Constraint,
  Factor,
  HoldsConstraint,
  ModelDefinition,
  Variables,
} from '../../src/model/model.js'
import type { Domains } from '../../src/model/scope.js'
import type { Reason, Solution } from '../../src/run/result.js'
import {
  answer,
  answerAsync,
  ask,
  asSolved,
  type AsyncInquiryOptions,
  type Inquiry,
  type InquiryOptions,
} from '../inquiry.js'
import { checkedValues } from './assignment.js'
import { type BetterSolution, Comparison } from './comparison.js'
import { type Conflict, conflictIn } from './conflict.js'
import type { ExplainOptions } from './explanation.js'
import { judgeBy, standingsOf } from './standing.js'

/** Values for some of the variables, or a condition. */
export type Wish<Vs extends Variables = Variables> = Partial<Assignment<Vs>> | Expression | HoldsConstraint

export interface WhyNotOptions<A> extends ExplainOptions<A> {
  /** At most this many of the best solutions. */
  readonly count?: number
}

export interface AsyncWhyNotOptions<A> extends WhyNotOptions<A>, AsyncInquiryOptions {}

export interface WishedSolution<A, Vs extends Variables = Variables> extends Solution<A, Vs> {
  /** Where the status is `possible`, a solution without one is optimal. */
  readonly beatenBy?: BetterSolution<A, Vs>
}

export interface WhyNot<A, Vs extends Variables = Variables> {
  /** `possible` and `impossible` are proofs. */
  readonly status: 'possible' | 'impossible' | 'unproved'
  /** Why a search was cut short, if one was. */
  readonly reason?: Reason
  /** The best of those that grant the wish; when unproved, the best found. */
  readonly solutions: readonly WishedSolution<A, Vs>[]
  /** With `count`, if there may be more of those. */
  readonly partial?: true
  /** If it is impossible, rules that cannot all hold with it. */
  readonly conflict?: Conflict
  readonly warnings: readonly string[]
}

function rulesFor(wish: unknown, domains: Domains): Constraint[] {
  const isRule = isRecord(wish) && wish.type === 'holds' && Array.isArray(wish.condition)
  if (isRecord(wish) && !isRule) return fixing(domains, checkedValues(domains, wish))
  const condition = (isRule ? wish.condition : wish) as Expression
  new ExpressionChecker(domains).condition(condition, 'condition')
  return [{ type: 'holds', condition }]
}

function* whyNotOf<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  wish: unknown,
  options: InquiryOptions,
  { result: earlier, count }: Pick<WhyNotOptions<A>, 'result' | 'count'>,
): Inquiry<WhyNot<A, Vs>> {
  const model = asSolved(definition, options)
  const judge = judgeBy(model, earlier)
  const rules = rulesFor(wish, model.domains)
  const granting = {
    ...definition,
    constraints: [...(definition.constraints ?? []), ...rules],
  } as ModelDefinition<A, Vs, E>
  const best = yield* ask(granting, { count, guard: true, warmStart: earlier }, 1 / 2)
  if (best.status === 'infeasible') {
    const conflict = yield* conflictIn(granting, options, rules.length)
    return {
      status: 'impossible',
      ...(conflict.reason && { reason: conflict.reason }),
      solutions: [],
      conflict,
      warnings: conflict.warnings,
    }
  }
  const candidates = best.solutions.map(({ assignment, value }) => ({
    assignment: assignment as Assignment,
    indices: indexedAssignment(model.domains, assignment),
    value,
  }))
  const standings = yield* standingsOf(definition, model, candidates, judge)
  const comparison = new Comparison<A, Vs>(model, definition.factors as readonly Factor<unknown>[])
  const reason = best.reason ?? standings.find(({ optimal, rival }) => !optimal && !rival)?.reason
  return {
    status: reason ? 'unproved' : 'possible',
    ...(reason && { reason }),
    ...(best.partial && best.gap !== 0 && { partial: true }),
    solutions: best.solutions.map((solution, at) => {
      const { rival } = standings[at]
      return rival ? { ...solution, beatenBy: comparison.beating(candidates[at].indices, rival) } : solution
    }),
    warnings: [...new Set([...model.warnings, ...standings.flatMap(({ warning }) => warning ?? [])])],
  }
}

/** The best solutions that grant a wish, each with what beats it; or the rules that forbid it. */
export function whyNot<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  wish: Wish<NoInfer<Vs>>,
  { result, count, ...options }: WhyNotOptions<NoInfer<A>> = {},
): WhyNot<A, Vs> {
  return answer(whyNotOf(model, wish, options, { result, count }), options)
}

/** `whyNot` with pauses for the event loop. It takes an `AbortSignal`. */
export async function whyNotAsync<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  wish: Wish<NoInfer<Vs>>,
  { result, count, ...options }: AsyncWhyNotOptions<NoInfer<A>> = {},
): Promise<WhyNot<A, Vs>> {
  return answerAsync(whyNotOf(model, wish, options, { result, count }), options)
}
