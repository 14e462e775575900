import type { Goal, ValueAlgebra } from '../../algebra/algebra.js'
import type { Piece } from './stated-cost.js'
import { exactProduct } from '../../numbers/exact.js'
import { isAdditive } from '../../algebra/packing.js'
import { isLawful } from '../../algebra/trust.js'
import { tuplePartsOf } from '../../algebra/origin.js'

/** A coefficient that is read with rounding shows it once it has been doubled so often. */
const DOUBLINGS = 10

/** Gives the value of an entry with some amounts. One that is undefined is left out. */
export type EntryValue<A> = (amounts: readonly (number | undefined)[]) => A | null

/** An algebra that takes no such entries is no sum. */
function holdsSafely(test: () => boolean): boolean {
  try {
    return test()
  } catch {
    return false
  }
}

function isLinearAt<A>(
  { concat, equals, empty }: ValueAlgebra<A>,
  valueOf: Piece<A>['valueOf'],
  amounts: readonly number[],
) {
  const [once, negated, many] = [1, -1, 2 ** DOUBLINGS].map((count) =>
    valueOf(amounts.map((amount) => exactProduct(amount, count) + 0)),
  )
  if (once === null || negated === null || many === null) return false
  let doubled: A = once
  for (let step = 0; step < DOUBLINGS; step++) doubled = concat(doubled, doubled)
  return equals(doubled, many) && equals(concat(once, negated), empty)
}

const unitsOf = (count: number): number[][] =>
  Array.from({ length: count }, (_, k) => Array.from({ length: count }, (_, other) => Number(other === k)))

/** For one amount of a built-in algebra, whose entries are monotone in it. */
function declaredGoal<A>(algebra: ValueAlgebra<A>, name: string | undefined): Goal | undefined {
  if (!isLawful(algebra)) return undefined
  const { objectives, spec } = algebra
  const parts = objectives || name === undefined ? undefined : tuplePartsOf(algebra)
  if (parts) {
    const owner = parts.find((part) => part.objectives?.some((own) => own.name === name))
    return declaredGoal(owner ?? parts[Number(name)], owner && name)
  }
  const objective =
    name === undefined
      ? objectives?.length === 1 && objectives[0]
      : objectives?.find((own) => own.name === name)
  const goal = objective ? objective.goal : name === undefined ? spec?.goal : undefined
  return goal === 'min' || goal === 'max' ? goal : undefined
}

/**
 * Divides the amounts of an entry into those that the algebra adds, and others.
 * @param names For each amount, its objective or part, if it has one.
 * @param trials Some entries of the factor, which tell a sum from an algebra that changes its entries.
 */
export function piecesOf<A>(
  algebra: ValueAlgebra<A>,
  names: readonly (string | undefined)[],
  entryValue: EntryValue<A>,
  trials: () => readonly (readonly number[])[],
): Piece<A>[] {
  const { empty, covers } = algebra
  const all = [...names.keys()]
  const valueOver = (keys: readonly number[]): Piece<A>['valueOf'] =>
    keys.length === all.length
      ? entryValue
      : (amounts) => entryValue(all.map((key) => amounts[keys.indexOf(key)]))
  function sum(keys: readonly number[]): Piece<A> {
    const valueOf = valueOver(keys)
    const units = unitsOf(keys.length).map((amounts) => valueOf(amounts)!)
    const goals = units.map((unit) => (covers(empty, unit) ? 'min' : covers(unit, empty) ? 'max' : undefined))
    return { keys, valueOf, units, goals }
  }
  const other = (keys: readonly number[]): Piece<A> => ({
    keys,
    valueOf: valueOver(keys),
    goals: keys.map((key) => declaredGoal(algebra, names[key])),
  })
  if (isLawful(algebra)) {
    const added = all.filter((key) => holdsSafely(() => isLinearAt(algebra, valueOver([key]), [1])))
    return [
      ...(added.length > 0 ? [sum(added)] : []),
      ...all.flatMap((key) => (added.includes(key) ? [] : { ...other([key]), isPlain: true })),
    ]
  }
  // Lanes that add are the algebra's own word that it is a sum.
  const isSum = holdsSafely(() => {
    const units = unitsOf(all.length)
    const packing = algebra.pack?.(units.map((amounts) => [empty, entryValue(amounts) ?? empty]))
    return (
      Boolean(packing && isAdditive(packing)) &&
      [...units, ...trials()].every((amounts) => isLinearAt(algebra, entryValue, amounts))
    )
  })
  return [isSum ? sum(all) : other(all)]
}

/** Among finite amounts, a built-in algebra reads at most zero as forbidden. */
export const mayGiveNull = <A>({ units, keys, valueOf }: Piece<A>, algebra: ValueAlgebra<A>): boolean =>
  !units && !(isLawful(algebra) && holdsSafely(() => valueOf(keys.map(() => 0)) !== null))
