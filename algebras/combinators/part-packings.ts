import type { Packing, Survey } from '../../src/algebra/packing.js'
import { surveyOfPart, type Part, type Tuple } from './tuples.js'

/** Each part's packing, or undefined when one has none. */
export function packParts(parts: readonly Part[], survey: Survey<Tuple>): Packing<unknown>[] | undefined {
  const packings = parts.map((part, at) => part.pack?.(surveyOfPart(survey, at)))
  return packings.every((packing) => packing !== undefined) ? packings : undefined
}

/** Where each run of lanes starts, when they are laid end to end, and then where the last one ends. */
export function offsetsOf(widths: readonly number[]): number[] {
  const offsets = [0]
  widths.forEach((width, at) => offsets.push(offsets[at] + width))
  return offsets
}

/** Limits declare all of `acceptable`, so there are none when a limited part leaves its own undeclared. */
export function joinLimits(
  parts: readonly Part[],
  packings: readonly Packing<unknown>[],
  widths: readonly number[],
): number[] | undefined {
  const limits = parts.map(({ acceptable }, at) => {
    if (!acceptable) return new Array<number>(widths[at]).fill(Infinity)
    const declared = packings[at].limits
    return declared && Array.from({ length: widths[at] }, (_, lane) => declared[lane] ?? Infinity)
  })
  return limits.every((limit) => limit !== undefined) ? limits.flat() : undefined
}
