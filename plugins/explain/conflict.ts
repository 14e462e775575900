import type { Constraint, Factor, ModelDefinition, Variables } from '../../src/model/model.js'
import type { Reason } from '../../src/run/result.js'
import {
  answer,
  answerAsync,
  ask,
  asSolved,
  type AsyncInquiryOptions,
  type InquiryOptions,
  type Inquiry,
} from '../inquiry.js'
import { limitsOf } from './limits.js'
import { constraintPart, factorPart, type ModelPart } from './parts.js'
import { mayForbid, relaxation } from './relaxation.js'

export interface Conflict {
  /** Of the model. `infeasible` and `feasible` are proofs. */
  readonly status: 'infeasible' | 'feasible' | 'unproved'
  /**
   * Rules that are proved unable to hold together; none unless the model is infeasible. A factor stands for
   * its forbidden entries.
   */
  readonly members: readonly ModelPart[]
  /** Whether it is proved that, without any one member, the others can hold. */
  readonly minimal: boolean
  /** Why the search was cut short, if it was. */
  readonly reason?: Reason
  /** How many models were solved. */
  readonly solves: number
  readonly warnings: readonly string[]
}

const INFEASIBLE_ANYWAY = 'the model has no solution at all: these rules conflict whatever is wished'

type Verdict = 'feasible' | 'infeasible' | Reason

function* feasibility<A>(model: ModelDefinition<A>): Inquiry<Verdict> {
  // Any solution settles it, so the best is not waited for.
  const signal = { aborted: false }
  const onSolutions = ({ length }: readonly unknown[]) => void (signal.aborted = length > 0)
  const { solutions, reason } = yield* ask(model, { task: 'one', signal, onSolutions })
  return solutions.length > 0 ? 'feasible' : (reason ?? 'infeasible')
}

/**
 * Drops rules by halves, as QuickXplain does, so that k members among n take about 2k log(n/k) solves. What is
 * left is proved infeasible at every step.
 * @param needsOne Whether it is known that not all can go.
 */
function* shrink(
  rules: readonly ModelPart[],
  test: (rules: readonly ModelPart[]) => Inquiry<Verdict>,
  needsOne: boolean,
): Inquiry<Pick<Conflict, 'members' | 'reason'>> {
  let members = rules
  let reason: Reason | undefined
  /** True if the whole group could go. */
  function* drop(group: readonly ModelPart[], holdsMember: boolean): Inquiry<boolean> {
    if (reason) return false
    if (!holdsMember) {
      const dropped = new Set(group)
      const rest = members.filter((rule) => !dropped.has(rule))
      const verdict = yield* test(rest)
      if (verdict === 'infeasible') members = rest
      else if (verdict !== 'feasible') reason = verdict
      if (verdict !== 'feasible') return !reason
    }
    if (group.length > 1) {
      const half = group.length >> 1
      const laterHalfWent = yield* drop(group.slice(half), false)
      yield* drop(group.slice(0, half), laterHalfWent)
    }
    return false
  }
  yield* drop(rules, needsOne)
  return { members, ...(reason && { reason }) }
}

/** @param wishes This many constraints at the end always hold, and are known to make the model infeasible. */
export function* conflictIn<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  options: InquiryOptions,
  wishes?: number,
): Inquiry<Conflict> {
  const model = asSolved(definition, options)
  const { warnings } = model
  const constraints: readonly Constraint[] = definition.constraints ?? []
  const factors = definition.factors as readonly Factor<E>[]
  const parts = constraints.map(constraintPart)
  const given = parts.splice(parts.length - (wishes ?? 0))
  // Later rules are dropped first, and without limits a solve need not add up any values.
  const rules = [
    ...parts,
    ...factors.flatMap((factor, at) => (mayForbid(model.factors[at]) ? [factorPart(factor, at)] : [])),
    ...limitsOf(model.algebra).map(({ part }) => part),
  ]
  let solves = 0
  const test = (kept: readonly ModelPart[], wished = given) => {
    solves++
    return feasibility(relaxation(model, [...kept, ...wished]))
  }
  const verdict = wishes === undefined ? yield* test(rules) : 'infeasible'
  if (verdict === 'infeasible') {
    const found = yield* shrink(rules, test, !wishes)
    const isWishIdle = wishes && found.members.length > 0 && (yield* test(found.members, [])) === 'infeasible'
    const all = isWishIdle ? [...warnings, INFEASIBLE_ANYWAY] : warnings
    return { status: verdict, ...found, minimal: !found.reason, solves, warnings: all }
  }
  const none = { members: [], minimal: false, solves, warnings }
  return verdict === 'feasible'
    ? { status: verdict, ...none }
    : { status: 'unproved', reason: verdict, ...none }
}

/** Why a model is infeasible: a minimal set of its constraints, forbidding factors and limits that conflict. */
export function findConflict<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: InquiryOptions = {},
): Conflict {
  return answer(conflictIn(model, options), options)
}

/** `findConflict` with pauses for the event loop. It takes an `AbortSignal`. */
export function findConflictAsync<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: AsyncInquiryOptions = {},
): Promise<Conflict> {
  return answerAsync(conflictIn(model, options), options)
}
