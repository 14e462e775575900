import type { Chance } from '../../chance.js'
import { factorValue, type IndexedFactor } from '../../model/factors.js'
import type { IndexedModel } from '../../model/indexed.js'
import { measuresOf } from './leaves.js'
import { someEntries } from './sample.js'
import type { Indices } from '../../model/tuples.js'

/** Entries are sampled up to about this many in all, and within these numbers for each factor. */
const [IN_ALL, FEWEST, MOST] = [4000, 3, 24]
/** Larger entries are left out, since a product of sets may be as large as both. */
const LARGEST_ENTRY = 64
/** How often a walk along a solution leaves it. */
const STRAYING = 0.15

/** Picks each measure as often as the others, whether a value has up to 6, or 10, 12 or 15. */
export const MEASURES = 60

interface Measured<A> {
  readonly value: A
  readonly measures: readonly number[]
}

/** How a walk picks an entry of each factor. */
export interface Aim {
  /** The position of a measure, which counts round them. */
  readonly measure: number
  /** Whether it is after the greatest by that measure, or the least. */
  readonly sign: 1 | -1
  /** How often it takes that one, and not any. */
  readonly bias: number
  /** An assignment whose entries it mostly takes instead. */
  readonly along?: Indices
}

/** Some entries of each factor that has any but the neutral one. */
export class Entries<A> {
  readonly factors: readonly IndexedFactor<A>[]
  private readonly samples = new Map<IndexedFactor<A>, Measured<A>[]>()

  constructor(
    { algebra, factors }: IndexedModel<A>,
    readonly chance: Chance,
  ) {
    const counts = (entry: A | null) => entry !== null && entry !== algebra.empty
    this.factors = factors.filter((factor) => factor.kind !== 'table' || factor.entries.some(counts))
  }

  private sampleOf(factor: IndexedFactor<A>): Measured<A>[] {
    const most = Math.max(FEWEST, Math.min(MOST, Math.floor(IN_ALL / this.factors.length)))
    const sample =
      this.samples.get(factor) ??
      someEntries(factor, most)
        .filter((value) => value !== null)
        .map((value) => ({ value, measures: measuresOf(value) }))
        .filter(({ measures }) => measures[measures.length - 1] <= LARGEST_ENTRY)
    this.samples.set(factor, sample)
    return sample
  }

  /** Undefined when none is known. */
  any(factor: IndexedFactor<A>): A | undefined {
    return this.chance.pick(this.sampleOf(factor))?.value
  }

  aimed(factor: IndexedFactor<A>, { measure, sign, bias, along }: Aim): A | undefined {
    const { chance } = this
    const sample = this.sampleOf(factor)
    if (sample.length === 0) return undefined
    if (along)
      return (chance.next() < STRAYING * (1 - bias) ? null : factorValue(factor, along)) ?? this.any(factor)
    if (chance.next() > bias) return this.any(factor)
    const scoreOf = ({ measures }: Measured<A>) => sign * measures[measure % measures.length]
    return sample.reduce((best, entry) => (scoreOf(entry) > scoreOf(best) ? entry : best)).value
  }
}

/** The first two walks go to the least and the greatest total, or along the first solution. The others go in between. */
export function aimOf(walk: number, chance: Chance, solutions: readonly Indices[]): Aim {
  const isExtreme = walk < 2 || walk % 8 < 2
  return {
    measure: walk < 2 ? 0 : chance.below(MEASURES),
    sign: walk % 2 === 0 ? 1 : -1,
    bias: isExtreme ? 1 : chance.next(),
    along: solutions.length === 0 ? undefined : walk < 2 ? solutions[0] : chance.pick(solutions),
  }
}
