import { bytesPerRow } from '../../../src/fronts/space.js'
import type { Problem } from '../../../src/problem/problem.js'
import type { Term } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Settings } from '../../../src/run/run.js'
import type { Eliminator } from './eliminator.js'
import type { Message } from './message.js'
import type { BucketLimits, MiniBucket, Plan } from './plan.js'
import { borrowing } from './borrowing.js'

/** A cell's start, and the witnesses made on the way to its value. */
const BYTES_PER_CELL = 4 + 16

/** Whether every set of uncovered values is one number and every term has a table, so that plain tables of numbers will do. */
export const isScalar = <A>({ space, resources, terms }: Problem<A>): boolean =>
  space.isScalar && resources.length === 0 && !terms.some((term) => term.wide)

/** The memory that a plan needs with one value in each entry; fronts multiply it by their size. */
export const estimatedBytes = <A>(problem: Problem<A>, { cells }: Plan): number =>
  cells * (isScalar(problem) ? 8 : BYTES_PER_CELL + bytesPerRow(problem.space))

/** The limits that the settings give, if they give any. */
export function limitsIn({ maxVariables, maxTableSize }: Settings): BucketLimits | undefined {
  if (maxVariables === undefined && maxTableSize === undefined) return undefined
  return { maxVariables: maxVariables ?? Infinity, maxTableSize: maxTableSize ?? Infinity }
}

/** Sends every message of a plan. Unless `keep` is set, it returns only those that no bucket has taken. */
export function* sendMessages<A>(
  eliminator: Eliminator<A>,
  plan: Plan,
  terms: readonly Term<A>[],
  keep: boolean,
): Steps<Message<A>[]> {
  const sent = new Map<number, Message<A>>()
  // Only a bound that is kept is worth tightening: the others are sent again at every node.
  const borrowed: (bucket: MiniBucket) => number[] =
    keep && !plan.exact ? borrowing(plan, terms, eliminator.problem.sizes.length) : () => []
  const tell = eliminator.trace?.buckets(eliminator.problem)
  for (const [at, bucket] of plan.buckets.entries()) {
    const messages = bucket.inputs.map((input) => sent.get(input) as Message<A>)
    const own = borrowed(bucket)
      .concat(bucket.terms)
      .map((term) => terms[term])
    const sending = yield* eliminator.eliminate({ ...bucket, terms: own, messages })
    sent.set(at, sending)
    tell?.(bucket, sending.rows.length)
    if (keep) continue
    messages.forEach((message) => eliminator.release(message))
    for (const input of bucket.inputs) sent.delete(input)
  }
  return [...sent.values()]
}

/** The product of everything that the messages of a plan end in. */
export function rootOf<A>(
  eliminator: Eliminator<A>,
  plan: Plan,
  terms: readonly Term<A>[],
  messages: readonly Message<A>[],
): Steps<Message<A>> {
  const constants = plan.constants.map((term) => terms[term])
  return eliminator.multiplyConstants(
    constants,
    messages.filter(({ scope }) => scope.length === 0),
  )
}
