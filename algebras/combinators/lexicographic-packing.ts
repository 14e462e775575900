import type { Packing, Survey } from '../../src/algebra/packing.js'
import { joinLimits, offsetsOf, packParts } from './part-packings.js'
import type { Part, Tuple } from './tuples.js'

/**
 * A part's share of the lanes. The rank of a tuple before a part is a number with a digit for each earlier
 * cancellative part: the sum of that part's lanes, which falls whenever the part strictly improves. A ranked
 * part adds `rank * radix` to each of its lanes, so that it only counts between tuples of equal rank.
 */
interface Place {
  readonly packing: Packing<unknown>
  /** Every total has lanes between these. */
  readonly least: Float64Array
  readonly most: Float64Array
  /** More than any lane, or their sum, can vary by. */
  readonly radix: number
  readonly ranked: boolean
  readonly isDigit: boolean
  /** Room for the part's own lanes. */
  readonly own: Float64Array
}

const sumOf = (lanes: Float64Array): number => lanes.reduce((sum, lane) => sum + lane, 0)

function measure(packing: Packing<unknown>, survey: Survey<Tuple>, part: number) {
  const [least, most, low, high, own] = Array.from({ length: 5 }, () => new Float64Array(packing.width))
  for (const tuples of survey) {
    // Zero is always in range, since a partial total may leave the factor out.
    low.fill(0)
    high.fill(0)
    for (const tuple of tuples) {
      packing.encode(tuple[part], own, 0)
      for (let k = 0; k < own.length; k++) {
        low[k] = Math.min(low[k], own[k])
        high[k] = Math.max(high[k], own[k])
      }
    }
    for (let k = 0; k < own.length; k++) {
      least[k] += low[k]
      most[k] += high[k]
    }
  }
  return { packing, least, most, own, radix: sumOf(most) - sumOf(least) + 1 }
}

function fitsSafeIntegers(places: readonly Place[]): boolean {
  let ranks = 1
  for (const { ranked, isDigit, radix } of places) {
    if (ranked && !Number.isSafeInteger(2 * ranks * radix)) return false
    if (isDigit) ranks *= radix
  }
  return true
}

function encoder(places: readonly Place[], offsets: readonly number[]): Packing<Tuple>['encode'] {
  return (tuple, lanes, at) => {
    let rank = 0
    places.forEach(({ packing, own, radix, ranked, isDigit }, part) => {
      packing.encode(tuple[part], own, 0)
      const shift = ranked ? rank * radix : 0
      for (let k = offsets[part]; k < offsets[part + 1]; k++) lanes[at + k] = shift + own[k - offsets[part]]
      if (isDigit) rank = rank * radix + sumOf(own)
    })
  }
}

function decoder(places: readonly Place[], offsets: readonly number[]): Packing<Tuple>['decode'] {
  /** A lane that was left out is the rank within the next part's first lane. */
  const laneOf = (lanes: Float64Array, at: number, part: number, k: number): number => {
    if (offsets[part] < offsets[part + 1]) return lanes[at + offsets[part] + k]
    const next = places[part + 1]
    return Math.floor((laneOf(lanes, at, part + 1, 0) - next.least[0]) / next.radix)
  }
  return (lanes, at) => {
    let rank = 0
    return places.map(({ packing, own, least, most, radix, ranked, isDigit }, part) => {
      for (let k = 0; k < own.length; k++) {
        const lane = laneOf(lanes, at, part, k)
        const rest = lane - rank * radix
        if (ranked) own[k] = rest > least[k] ? Math.min(rest, most[k]) : least[k]
        else own[k] = lane
      }
      const value = packing.decode(own, 0)
      if (isDigit) {
        // Later parts must cover the tuples that tie with `value`, whose lanes may not be those it came from.
        packing.encode(value, own, 0)
        rank = rank * radix + sumOf(own)
      }
      return value
    })
  }
}

/** @param guarded The parts that `covers` compares whatever comes before them. */
export function packLexicographic(
  parts: readonly Part[],
  guarded: readonly boolean[],
  survey: Survey<Tuple>,
): Packing<Tuple> | undefined {
  const packings = packParts(parts, survey)
  if (!packings) return undefined
  const last = parts.length - 1
  const places = packings.map((packing, at): Place => ({
    ...measure(packing, survey, at),
    ranked: !guarded[at] && parts.slice(0, at).some(({ cancellative }) => cancellative),
    isDigit: at < last && parts[at].cancellative === true,
  }))
  if (!fitsSafeIntegers(places)) return undefined

  // A lone lane says nothing that the rank in the next part's lanes does not, unless it carries a limit.
  const widths = places.map(({ packing: { width }, isDigit }, at) => {
    const implied = width === 1 && isDigit && places[at + 1].ranked && packings[at + 1].width > 0
    return implied && !parts[at].acceptable ? 0 : width
  })
  const offsets = offsetsOf(widths)
  return {
    width: offsets[parts.length],
    encode: encoder(places, offsets),
    decode: decoder(places, offsets),
    limits: joinLimits(parts, packings, widths),
    betterIsDominance: places.every(
      ({ packing, isDigit }, at) => packing.betterIsDominance && !guarded[at] && (isDigit || at === last),
    ),
  }
}
