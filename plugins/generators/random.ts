import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { mersenne } from 'pure-rand/generator/mersenne'

/** Whole numbers only, so that a seed gives the same model on every platform. */
export interface Random {
  /** Both ends included. */
  readonly between: (least: number, most: number) => number
  /** `count` different numbers from 0 to `size - 1`, in rising order. */
  readonly subset: (count: number, size: number) => number[]
}

/** The Mersenne twister, because the first draws of the smaller generators are alike for nearby seeds. */
export function seeded(seed: number): Random {
  const source = mersenne(seed)
  const between = (least: number, most: number) => uniformInt(source, least, most)
  return {
    between,
    // Floyd's algorithm: one draw for each member, however full the subset.
    subset(count, size) {
      const chosen = new Set<number>()
      for (let last = size - count; last < size; last++) {
        const drawn = between(0, last)
        chosen.add(chosen.has(drawn) ? last : drawn)
      }
      return [...chosen].sort((a, b) => a - b)
    },
  }
}
