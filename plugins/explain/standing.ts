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

/** How an assignment stands against the others. */
export interface Standing {
  readonly optimal?: boolean
  readonly rival?: { readonly indices: Indices; readonly optimal: boolean }
  readonly reason?: Reason
  readonly warning?: string
}

const MISMATCH = 'the earlier result is of another model or precision, so it is not taken as a proof'

/** What a result settles. Its solutions are priced again, so only its claim to be optimal is trusted. */
function judge<A>(model: IndexedModel<A>, result: EarlierResult<A>, candidate: Candidate<A>): Standing {
  const { algebra } = model
  const { value: own } = candidate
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
  const fits =
    all.length === result.solutions.length &&
    priced.every(({ value }) => own === null || !algebra.better(own, value)) &&
    priced.every(({ value, claimed }) => claimed !== undefined && algebra.equals(value, claimed))
  const proved = result.status === 'optimal' && fits
  const doubt = result.status === 'optimal' && !fits && { warning: MISMATCH }
  const changes = (indices: Indices) => indices.filter((value, x) => value !== candidate.indices[x]).length
  const [nearest] = priced
    .filter(({ value }) => own === null || algebra.better(value, own))
    .map(({ indices }) => ({ indices, changes: changes(indices) }))
    .sort((a, b) => a.changes - b.changes)
  if (nearest) return { rival: { indices: nearest.indices, optimal: proved }, ...doubt }
  // Only a tie with an optimum is a proof, since the result may hold only part of the front.
  return {
    optimal: proved && priced.some(({ value }) => own !== null && algebra.equals(value, own)),
    ...doubt,
  }
}

function checkEarlier<A>(result: EarlierResult<A>): void {
  const solutions: unknown = result?.solutions
  if (Array.isArray(solutions) && solutions.every((solution) => isRecord(solution?.assignment))) return
  refuseOption('result', 'expected an earlier result, with an assignment in each of its solutions')
}

export function* standingOf<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  model: IndexedModel<A>,
  candidate: Candidate<A>,
  earlier?: EarlierResult<A>,
): Inquiry<Standing> {
  if (earlier !== undefined) checkEarlier(earlier)
  const known = earlier ? judge(model, earlier, candidate) : {}
  if (known.optimal || known.rival) return known
  if (candidate.value === null && earlier?.status === 'infeasible') return known
  // With the assignment as the incumbent, the search looks only at what beats it.
  const result = yield* ask(definition, { task: 'one', guard: true, warmStart: { solutions: [candidate] } })
  const found = judge(model, result as EarlierResult<A>, candidate)
  const settled = found.optimal || found.rival || result.status === 'infeasible'
  return {
    ...found,
    reason: result.reason ?? (settled ? undefined : 'approximation'),
    warning: known.warning,
  }
}
