import { checkAlgebraShape, type Algebra, type Relation } from '../../src/algebra/algebra.js'
import { declaredForm, withOrderForm } from '../../src/algebra/order-form.js'
import { withBoundPacking } from '../../src/algebra/trust.js'
import { strictStruct } from '../../src/decoding.js'
import { checkParameters } from '../parameters.js'
import { functionDecoder } from './arguments.js'

export interface Limit<A> {
  /** Whether a complete value is within the limit. */
  readonly acceptable: (value: A) => boolean
  /**
   * `a` is no worse than `b` in the limited quantity. Needed when a value can cover an acceptable one and yet
   * break the limit, as under a lexicographic order.
   */
  readonly covers?: Relation<A>
  /** Replaces the algebra's own `ub`, which knows nothing of the limit's `covers`. */
  readonly ub?: (a: A, b: A) => A
}

const limitDecoder = strictStruct(
  { acceptable: functionDecoder },
  { covers: functionDecoder, ub: functionDecoder },
)

/** The same preferences, among the values that are also within this limit. */
export function withLimit<A, E>(algebra: Algebra<A, E>, limit: Limit<A>): Algebra<A, E> {
  checkAlgebraShape(algebra)
  checkParameters(limitDecoder, limit)
  const { acceptable, covers, ub } = limit
  const limited: Algebra<A, E> = {
    ...algebra,
    name: `${algebra.name} with a limit`,
    acceptable: (a) => (algebra.acceptable?.(a) ?? true) && acceptable(a),
    // Neither knows of the new limit.
    spec: undefined,
    pruning: undefined,
  }
  if (covers) {
    const both: Relation<A> = (a, b) => algebra.covers(a, b) && covers(a, b)
    return { ...limited, covers: both, ub, ubConcat: undefined, pack: undefined }
  }
  return withBoundPacking({
    ...withOrderForm(limited, (survey) => declaredForm(algebra)?.(survey)),
    ub: ub ?? algebra.ub,
    ...(algebra.pack && {
      pack: (survey, mixed) => {
        const packing = algebra.pack?.(survey, mixed)
        // Its limits would claim to be all of `acceptable`.
        return packing && { ...packing, limits: undefined }
      },
    }),
  })
}
