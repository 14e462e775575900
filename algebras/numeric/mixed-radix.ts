import type { Scale } from './scale.js'

/** Several costs as the digits of one integer, so that its order is their lexicographic order. */
export interface MixedRadix {
  /** What a unit of each cost is worth. */
  readonly weights: readonly number[]
  /** The costs that make up a number. Beyond the range, only the first is out of its own. */
  readonly split: (number: number) => number[]
  /** The greatest number whose first cost is within its limit. */
  readonly limit: number
}

/** Undefined when the ranges together are too wide for a safe integer. */
export function mixedRadix(scales: readonly Scale[]): MixedRadix | undefined {
  const weights = new Array<number>(scales.length)
  let span = 1
  for (let at = scales.length - 1; at >= 0; at--) {
    weights[at] = span
    span *= scales[at].most - scales[at].least + 1
  }
  if (!Number.isSafeInteger(span)) return undefined

  // Digits may be negative, since an offset in each value would not survive addition.
  const origin = scales.reduce((total, { least }, at) => total + least * weights[at], 0)
  const [first] = scales
  const acceptedDigits = Math.max(0, first.limit - first.least + 1)
  return {
    weights,
    split: (number) => {
      let rest = number - origin
      return scales.map(({ least }, at) => {
        const digit = Math.floor(rest / weights[at])
        rest -= digit * weights[at]
        return digit + least
      })
    },
    limit: first.limit >= first.most ? Infinity : origin + acceptedDigits * weights[0] - 1,
  }
}
