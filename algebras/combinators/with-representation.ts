import * as D from 'io-ts/lib/Decoder.js'
import { checkAlgebraShape, type Algebra } from '../../src/algebra/algebra.js'
import { declaredGap, orderWithGap } from '../../src/algebra/gap.js'
import { numericSumsOf, summing } from '../../src/algebra/numeric-sums.js'
import type { Survey } from '../../src/algebra/packing.js'
import { withBoundPacking } from '../../src/algebra/trust.js'
import { strictStruct } from '../../src/decoding.js'
import { checkParameters } from '../parameters.js'
import { functionDecoder } from './arguments.js'

/** Two functions that undo each other, on bounds as well as on totals. */
export interface Representation<A, B> {
  readonly to: (value: A) => B
  readonly from: (value: B) => A
  readonly name?: string
}

const representationDecoder = strictStruct({ to: functionDecoder, from: functionDecoder }, { name: D.string })

/** The same algebra with its entries and values written another way, such as records in place of tuples. */
export function withRepresentation<A, B>(
  algebra: Algebra<A, NoInfer<A>>,
  representation: Representation<A, B>,
): Algebra<B> {
  checkAlgebraShape(algebra)
  checkParameters(representationDecoder, representation)
  const { to, from, name = algebra.name } = representation
  const { ub, ubConcat, acceptable, cancellative, pruning, readEntry, round, pack } = algebra
  const gap = declaredGap(algebra)
  const relation =
    <R>(related: (a: A, b: A) => R) =>
    (a: B, b: B) =>
      related(from(a), from(b))
  const operation = (operate: (a: A, b: A) => A) => (a: B, b: B) => to(operate(from(a), from(b)))
  const original = (survey: Survey<B>): Survey<A> => survey.map((values) => values.map((b) => from(b)))
  const sums = numericSumsOf(algebra)
  return withBoundPacking<B, B>({
    name,
    empty: to(algebra.empty),
    ...summing(
      operation(algebra.concat),
      sums && {
        quantities: sums.quantities,
        amountOf: (b, k) => sums.amountOf(from(b), k),
        withAmounts: (b, amounts) => to(sums.withAmounts(from(b), amounts)),
      },
    ),
    equals: relation(algebra.equals),
    ...orderWithGap(relation(algebra.better), gap && relation(gap)),
    covers: relation(algebra.covers),
    ub: ub && operation(ub),
    ubConcat: ubConcat && operation(ubConcat),
    acceptable: acceptable && ((b) => acceptable(from(b))),
    cancellative,
    pruning: pruning && {
      one: pruning.one && relation(pruning.one),
      all: pruning.all && relation(pruning.all),
    },
    ...(readEntry && {
      readEntry: (entry) => {
        const value = readEntry(from(entry))
        return value === null ? null : to(value)
      },
    }),
    ...(round && {
      round: (survey, precision) => {
        const rounding = round(original(survey), precision)
        return rounding && { warning: rounding.warning, apply: (b) => to(rounding.apply(from(b))) }
      },
    }),
    ...(pack && {
      pack: (survey, mixed) => {
        const packing = algebra.pack?.(original(survey), mixed)
        if (!packing) return undefined
        const { rest } = packing
        return {
          ...packing,
          rest: rest && ((b) => to(rest(from(b)))),
          encode: (b, lanes, at) => packing.encode(from(b), lanes, at),
          decode: (lanes, at) => to(packing.decode(lanes, at)),
        }
      },
    }),
  })
}
