import { follow } from '../../src/algebra/amounts.js'
import type { Survey } from '../../src/algebra/packing.js'
import { show } from '../../src/show.js'
import { recordShape } from '../combinators/struct.js'
import { POSITIONS, type Shape } from '../combinators/tuples.js'

/** Why an algebra is not made of sums, extremes and unions. */
export class Unexplained extends Error {}

/** A number, truth value or set within a value. */
export interface Field {
  readonly path: readonly (string | number)[]
  readonly type: 'number' | 'boolean' | 'list' | 'set'
  readonly empty: unknown
  readonly survey: Survey<unknown>
}

/** An array or a record, and what it holds. */
export interface Container {
  readonly keys: readonly (string | number)[]
  readonly shape: Shape<unknown>
  readonly parts: readonly Tree[]
}

export type Tree = Field | Container

export const isField = (tree: Tree): tree is Field => 'path' in tree

export const fieldsOf = (tree: Tree): Field[] => (isField(tree) ? [tree] : tree.parts.flatMap(fieldsOf))

export const nameOf = ({ path }: Pick<Field, 'path'>): string =>
  path.length === 0
    ? 'the value'
    : path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at > 0 ? `.${key}` : key)).join('')

const MOST_DEPTH = 6

const isPlain = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value))

const areMembers = (items: readonly unknown[]): boolean =>
  items.every((item) => typeof item === 'string' || typeof item === 'number')

/** Takes values apart by the example of `empty`. */
export function treeOf(empty: unknown, survey: Survey<unknown>, path: Field['path'] = []): Tree {
  const expect = (what: string, holds: (value: unknown) => boolean) => {
    for (const values of survey)
      for (const value of values)
        if (!holds(value))
          throw new Unexplained(`${nameOf({ path })} is ${what} in "empty", but also ${show(value)}`)
  }
  const field = (type: Field['type']): Field => ({ path, type, empty, survey })
  const container = <V>(keys: readonly (string | number)[], shape: Shape<V>): Container => ({
    keys,
    shape: shape as Shape<unknown>,
    parts: keys.map((key) =>
      treeOf(
        follow(empty, [key]),
        survey.map((values) => values.map((value) => follow(value, [key]))),
        [...path, key],
      ),
    ),
  })
  if (typeof empty === 'number' || typeof empty === 'boolean') {
    expect(`a ${typeof empty}`, (value) => typeof value === typeof empty)
    return field(typeof empty === 'number' ? 'number' : 'boolean')
  }
  if (empty instanceof Set && empty.size === 0) {
    expect('a set', (value) => value instanceof Set && areMembers([...value]))
    return field('set')
  }
  if (Array.isArray(empty) && empty.length === 0) {
    expect('a list', (value) => Array.isArray(value) && areMembers(value))
    return field('list')
  }
  if (Array.isArray(empty) && path.length < MOST_DEPTH) {
    expect(`an array of ${empty.length}`, (value) => Array.isArray(value) && value.length === empty.length)
    return container([...empty.keys()], POSITIONS)
  }
  const keys = isPlain(empty) && path.length < MOST_DEPTH ? Object.keys(empty) : []
  if (keys.length === 0 || keys.includes('__proto__'))
    throw new Unexplained(`${nameOf({ path })} is no number, set, array or record`)
  expect(
    `a record of ${keys.join(', ')}`,
    (value) => isPlain(value) && Object.keys(value).length === keys.length,
  )
  return container(keys, recordShape(keys))
}
