import { isRecord } from '../../src/decoding.js'
import { indexedAssignment, type IndexedModel } from '../../src/model/indexed.js'
import type { Assignment, ModelDefinition, Variables } from '../../src/model/model.js'
import { Pricing } from '../../src/model/pricing.js'
import { type Indices, OPEN } from '../../src/model/tuples.js'
import { refuseOption } from '../../src/run/options.js'
import type { Reason, Status } from '../../src/run/result.js'
import { ask, type Inquiry } from '../inquiry.js'

/** What `solve` returned for the same model, or only some assignments to compare with. */
export interface EarlierResult<A> {
  readonly status?: Status
  readonly ranked?: boolean
  readonly solutions: readonly { readonly value?: A; readonly assignment: Assignment }[]
}

/** An assignment under question. Its value is null when it is infeasible. */
interface Candidate<A> {
  readonly assignment: Assignment
  readonly indices: Indices
  readonly value: A | null
}

export interface Rival<A> {
  readonly indices: Indices
  readonly value: A
  readonly optimal: boolean
}

/** How an assignment stands against the others. */
export interface Standing<A> {
  readonly optimal?: boolean
  readonly rival?: Rival<A>
  /** Whether there is no solution at all. */
  readonly isHopeless?: boolean
  readonly reason?: Reason
  readonly warning?: string
}

type Judge<A> = (candidate: Candidate<A>) => Standing<A>

const MISMATCH = 'the earlier result is of another model or precision, so it is not taken as a proof'

function checkEarlier<A>(result: EarlierResult<A>): void {
  const solutions: unknown = result?.solutions
  if (Array.isArray(solutions) && solutions.every((solution) => isRecord(solution?.assignment))) return
  refuseOption('result', 'expected an earlier result, with an assignment in each of its solutions')
}

/** What a result settles. Its solutions are priced again, so only its claim to be optimal is trusted. */
export function judgeBy<A>(model: IndexedModel<A>, result: EarlierResult<A> | undefined): Judge<A> {
  if (result === undefined) return () => ({})
  checkEarlier(result)
  const { algebra } = model
  const pricing = new Pricing(model)
  const all = result.solutions.flatMap(({ assignment, value: claimed }) => {
    const indices = indexedAssignment(model.domains, assignment)
    const value = indices.includes(OPEN) ? null : pricing.valueOf(indices)
    return value === null ? [] : [{ indices, value, claimed }]
  })
  // Of a ranking, only those that no other beats are optimal.
  const priced = result.ranked
    ? all.filter(({ value }) => !all.some((other) => algebra.better(other.value, value)))
    : all
  const isAsClaimed =
    all.length === result.solutions.length &&
    priced.every(({ value, claimed }) => claimed !== undefined && algebra.equals(value, claimed))
  return ({ value: own, indices: given }) => {
    const fits = isAsClaimed && priced.every(({ value }) => own === null || !algebra.better(own, value))
    const proved = result.status === 'optimal' && fits
    const doubt = result.status === 'optimal' && !fits && { warning: MISMATCH }
    const changes = (indices: Indices) => indices.filter((value, x) => value !== given[x]).length
    const [nearest] = priced
      .filter(({ value }) => own === null || algebra.better(value, own))
      .map(({ indices, value }) => ({ indices, value, changes: changes(indices) }))
      .sort((a, b) => a.changes - b.changes)
    if (nearest) return { rival: { ...nearest, optimal: proved }, ...doubt }
    // Only a tie with an optimum is a proof, since the result may hold only part of the front.
    return {
      optimal: proved && priced.some(({ value }) => own !== null && algebra.equals(value, own)),
      isHopeless: own === null && result.status === 'infeasible',
      ...doubt,
    }
  }
}

const isSettled = <A>({ optimal, rival, isHopeless }: Standing<A>) => optimal || rival || isHopeless

/** @param judge By an earlier result, which may spare the search. */
export function* standingsOf<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  model: IndexedModel<A>,
  candidates: readonly Candidate<A>[],
  judge: Judge<A>,
): Inquiry<Standing<A>[]> {
  const known = candidates.map(judge)
  const open = candidates.filter((_, at) => !isSettled(known[at]))
  if (open.length === 0) return known
  // With one assignment as the incumbent, the search looks only at what beats it.
  const task = open.length === 1 ? 'one' : 'front'
  const result = yield* ask(definition, { task, guard: true, warmStart: { solutions: open } })
  const judgeAgain = judgeBy(model, result as EarlierResult<A>)
  return known.map((standing, at) => {
    if (isSettled(standing)) return standing
    const found = judgeAgain(candidates[at])
    const reason = result.reason ?? (isSettled(found) ? undefined : 'approximation')
    return { ...found, reason, warning: standing.warning }
  })
}
