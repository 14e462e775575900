import type { Goal } from '../../src/algebra/algebra.js'
import { follow } from '../../src/algebra/amounts.js'
import type { Packing, Survey } from '../../src/algebra/packing.js'
import { compareValues } from '../../src/run/compare.js'
import { joinPackings } from '../combinators/part-packings.js'
import { packExtreme } from '../numeric/extremes.js'
import { packUnion } from '../set-inclusion.js'
import { packSum } from '../weighted.js'
import { type Field, isField, nameOf, type Tree, Unexplained } from './fields.js'
import type { Operation } from './operations.js'

/** What has been found out about a field. */
export interface Reading {
  readonly operation: Operation
  readonly goal: Goal
}

/** A list may have to be sorted as `concat` sorts it, and `sort()` alone puts 10 before 9. */
function packMembers(field: Field, goal: Goal, totals: readonly unknown[]): Packing<unknown> | undefined {
  const listOf = (set: unknown) => [...(set as Iterable<unknown>)]
  const lists = totals.map((total) => listOf(follow(total, field.path)))
  const isByText = lists.every((list) => compareValues(list, list.toSorted()) === 0)
  const survey = field.survey.map((sets) => sets.map(listOf))
  const packing = packUnion(survey, goal, true, isByText ? undefined : compareValues)
  return (
    packing && {
      ...packing,
      rest: undefined,
      encode: (set, lanes, at) => packing.encode(listOf(set), lanes, at),
      decode: (lanes, at) =>
        field.type === 'set' ? new Set(packing.decode(lanes, at)) : packing.decode(lanes, at),
    }
  )
}

/** @param totals Values that `concat` has made. */
export function packField(
  field: Field,
  { operation, goal }: Reading,
  totals: readonly unknown[],
): Packing<unknown> {
  const numbers = field.survey as Survey<number>
  const packing =
    operation === 'union'
      ? packMembers(field, goal, totals)
      : operation === 'sum'
        ? packSum(numbers, { goal })
        : packExtreme(numbers, field.empty as number, { goal })
  if (packing) return packing as Packing<unknown>
  const excess = operation === 'union' ? 'too many members' : 'totals with too many digits to be exact'
  throw new Unexplained(`${nameOf(field)} has ${excess}`)
}

/** The lanes of a whole value, from those of its fields. */
export function packTree(tree: Tree, packings: ReadonlyMap<Field, Packing<unknown>>): Packing<unknown> {
  if (isField(tree)) return packings.get(tree) as Packing<unknown>
  const parts = tree.parts.map((part) => packTree(part, packings))
  return joinPackings(parts, tree.shape)
}

/** A copy of a value with one field replaced. */
export function withField(tree: Tree, value: unknown, field: Field, item: unknown): unknown {
  if (isField(tree)) return tree === field ? item : value
  return tree.shape.make(
    tree.parts.map((part, at) => withField(part, follow(value, [tree.keys[at]]), field, item)),
  )
}
