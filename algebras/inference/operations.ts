import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { follow } from '../../src/algebra/amounts.js'
import type { Survey } from '../../src/algebra/packing.js'
import { exactSum } from '../../src/numbers/exact.js'
import { show } from '../../src/show.js'
import { type Field, nameOf, Unexplained } from './fields.js'

export type Operation = 'sum' | 'largest' | 'smallest' | 'union'

const membersOf = (set: unknown) => set as Iterable<unknown>

function isUnion(a: unknown, b: unknown, product: unknown): boolean {
  const union = new Set([...membersOf(a), ...membersOf(b)])
  const members = [...membersOf(product)]
  return members.every((member) => union.delete(member)) && union.size === 0
}

const GIVES: Record<Operation, (a: unknown, b: unknown, product: unknown) => boolean> = {
  sum: (a, b, product) => product === exactSum(Number(a), Number(b)),
  largest: (a, b, product) => product === (Number(a) > Number(b) ? a : b),
  smallest: (a, b, product) => product === (Number(a) < Number(b) ? a : b),
  union: isUnion,
}

function candidatesFor({ type, empty }: Field): Operation[] {
  if (type === 'list' || type === 'set') return ['union']
  return [...(empty === 0 ? (['sum'] as const) : []), 'largest', 'smallest']
}

function unexplained(field: Field, [a, b, product]: readonly unknown[], last: Operation): Unexplained {
  const seen = `${nameOf(field)} combines ${show(a)} and ${show(b)} into ${show(product)}`
  if (last === 'sum' && product === Number(a) + Number(b))
    return new Unexplained(`${seen}, which is rounded; add with exactSum`)
  return new Unexplained(
    `${seen}, so it is no ${last === 'union' ? 'union' : 'sum, largest or smallest entry'}`,
  )
}

/** Picks the entry of a factor, given its position. */
type Policy = (factor: number) => number

const sizeOf = (item: unknown): number =>
  typeof item === 'object' ? [...membersOf(item)].length : Number(item)

const extremeOf =
  ({ survey }: Field, sign: number): Policy =>
  (factor) => {
    const items = survey[factor]
    let best = 0
    for (let at = 1; at < items.length; at++)
      if (sign * sizeOf(items[at]) > sign * sizeOf(items[best])) best = at
    return best
  }

const SCATTERED_CHAINS = 4
const KEPT_PER_CHAIN = 4

const scattered =
  <A>(survey: Survey<A>, seed: number): Policy =>
  (factor) =>
    (Math.imul(factor + 1, 0x9e3779b1 + 2 * 7919 * seed) >>> 12) % survey[factor].length

/**
 * How `concat` treats each field, on running products that end in its largest total, its smallest, and others.
 * Some of those products come with it.
 */
export function operationsOf<A>(
  algebra: ValueAlgebra<A>,
  survey: Survey<A>,
  fields: readonly Field[],
): { operations: Operation[]; totals: A[] } {
  const candidates = fields.map(candidatesFor)
  const policies = [
    ...fields.flatMap((field) => [extremeOf(field, 1), extremeOf(field, -1)]),
    ...Array.from({ length: SCATTERED_CHAINS }, (_, seed) => scattered(survey, seed)),
  ]
  const totals: A[] = []
  const gap = Math.ceil(survey.length / KEPT_PER_CHAIN)
  for (const pick of policies) {
    let total = algebra.empty
    for (let factor = 0; factor < survey.length; factor++) {
      const entry = survey[factor][pick(factor)]
      const product = algebra.concat(total, entry)
      for (let at = 0; at < fields.length; at++) {
        const { path } = fields[at]
        const [a, b, made] = [follow(total, path), follow(entry, path), follow(product, path)]
        const left = candidates[at].filter((operation) => GIVES[operation](a, b, made))
        if (left.length === 0) throw unexplained(fields[at], [a, b, made], candidates[at][0])
        candidates[at] = left
      }
      total = product
      if ((survey.length - 1 - factor) % gap === 0) totals.push(total)
    }
  }
  return { operations: candidates.map(([first]) => first), totals }
}
