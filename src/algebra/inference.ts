import type { ValueAlgebra } from './algebra.js'
import type { Packing, Survey } from './packing.js'

/** What a hand-written algebra seems to be, from its behaviour on some values. */
export interface Guess<A> {
  /** It has no `rest`. Its `betterIsDominance` is as much a guess as its lanes are. */
  readonly packing: Packing<A>
  /** What the guess gets wrong at a total with these lanes or next to it, if anything. */
  readonly faultAt: (value: A, lanes: Float64Array) => string | undefined
  /** For the user: what the algebra looks like, and the declaration that would make it fast. */
  readonly advice: string
}

/** A guess, or the reason why there is none. */
export type Inference = <A>(algebra: ValueAlgebra<A>, survey: Survey<A>) => Guess<A> | string
