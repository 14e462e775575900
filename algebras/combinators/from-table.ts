import type { Algebra } from '../../src/algebra/algebra.js'
import type { Codec } from '../../src/algebra/codec.js'
import { proven } from '../../src/algebra/trust.js'
import { checkParameters, defineAlgebraType } from '../parameters.js'
import { deriveOrders, deriveUpperBounds } from './finite-orders.js'
import {
  labelDecoder,
  tableDecoder,
  unknownLabel,
  type CheckedTable,
  type Label,
} from './table-parameters.js'

export interface TableParameters<A extends string | number | boolean> {
  readonly name?: string
  /** Every value, once. */
  readonly values: readonly A[]
  readonly empty: NoInfer<A>
  /** A row and a column for each value, in the order of `values`, or a function to fill them in. */
  readonly concat: readonly (readonly NoInfer<A>[])[] | ((a: NoInfer<A>, b: NoInfer<A>) => NoInfer<A>)
  /** `better` is the transitive closure of these. It need not be monotone. */
  readonly prefer: readonly { readonly better: NoInfer<A>; readonly worse: NoInfer<A> }[]
  /** The totals that a solution may have; all, unless given. */
  readonly acceptable?: readonly NoInfer<A>[]
}

const TYPE = 'table'

function algebraOf<A extends Label>(table: CheckedTable): Algebra<A> {
  const { stated, concat, better, acceptable } = table
  const values = stated.values as A[]
  const positions = new Map(values.map((value, at) => [value, at]))
  const positionOf = (value: A): number => {
    const at = positions.get(value)
    if (at === undefined) throw new Error(unknownLabel(value, values))
    return at
  }
  const lookUp =
    <R>(rows: readonly (readonly R[])[]) =>
    (a: A, b: A): R =>
      rows[positionOf(a)][positionOf(b)]
  const operation = (rows: readonly (readonly number[])[]) =>
    lookUp(rows.map((row) => row.map((at) => values[at])))
  const { covers, one, all } = deriveOrders(table)
  const bounds = deriveUpperBounds(covers)
  return proven<A, A>({
    name: stated.name ?? TYPE,
    spec: { type: TYPE, ...stated },
    empty: stated.empty as A,
    concat: operation(concat),
    equals: (a, b) => a === b,
    better: lookUp(better),
    covers: lookUp(covers),
    pruning: { one: lookUp(one), all: lookUp(all) },
    cancellative: concat.every((row) => new Set(row).size === row.length),
    readEntry: (entry) => values[positionOf(entry)],
    ...(bounds && { ub: operation(bounds) }),
    ...(acceptable.includes(false) && { acceptable: (a) => acceptable[positionOf(a)] }),
  })
}

function tabulated<A extends Label>(parameters: TableParameters<A>): TableParameters<A> {
  if (typeof parameters?.concat !== 'function' || !Array.isArray(parameters.values)) return parameters
  const { concat } = parameters
  const values: readonly A[] = parameters.values
  return { ...parameters, concat: values.map((a) => values.map((b) => concat(a, b))) }
}

/** An algebra over finitely many values, which works out its own `covers`, `ub` and pruning orders. */
export const fromTable = <const A extends string | number | boolean>(
  parameters: TableParameters<A>,
): Algebra<A> => algebraOf(checkParameters(tableDecoder, tabulated(parameters)))

const labelCodec: Codec<Label> = { decode: labelDecoder.decode, encode: (label) => label }

export const tableType = defineAlgebraType({
  type: TYPE,
  description: 'finitely many values, with a table that combines them and stated preferences',
  parameters: tableDecoder,
  create: (table) => ({ algebra: algebraOf(table), entry: labelCodec, value: labelCodec }),
})
