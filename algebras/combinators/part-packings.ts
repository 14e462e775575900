import { isAdditive, type Packing, sumWidthOf, type Survey } from '../../src/algebra/packing.js'
import { type Part, POSITIONS, type Shape, surveyOfPart, type Tuple } from './tuples.js'

/** Each part's lanes that add, or undefined when one has none. */
export function packParts(parts: readonly Part[], survey: Survey<Tuple>): Packing<unknown>[] | undefined {
  const packings = parts.map((part, at) => part.pack?.(surveyOfPart(survey, at, POSITIONS)))
  return packings.every(
    (packing): packing is Packing<unknown> => packing !== undefined && isAdditive(packing),
  )
    ? packings
    : undefined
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

/** For each packing, where its lanes go when all that add come first, then the maxima, and then the minima. */
function placesOf(packings: readonly Packing<unknown>[]): number[][] {
  const places = packings.map((): number[] => [])
  let next = 0
  for (const kind of ['sums', 'maxima', 'minima'] as const)
    packings.forEach((packing, at) => {
      const count = kind === 'sums' ? sumWidthOf(packing) : (packing[kind] ?? 0)
      for (let lane = 0; lane < count; lane++) places[at].push(next++)
    })
  return places
}

/** The lanes of several parts side by side, with no word on the order or the limits. */
export function joinPackings<V>(packings: readonly Packing<unknown>[], { get, make }: Shape<V>): Packing<V> {
  const places = placesOf(packings)
  const own = packings.map(({ width }) => new Float64Array(width))
  const total = (count: (packing: Packing<unknown>) => number | undefined) =>
    packings.reduce((sum, packing) => sum + (count(packing) ?? 0), 0)
  return {
    width: total(({ width }) => width),
    maxima: total(({ maxima }) => maxima),
    minima: total(({ minima }) => minima),
    encode(value, lanes, at) {
      for (let part = 0; part < packings.length; part++) {
        packings[part].encode(get(value, part), own[part], 0)
        for (let k = 0; k < own[part].length; k++) lanes[at + places[part][k]] = own[part][k]
      }
    },
    decode: (lanes, at) =>
      make(
        packings.map((packing, part) => {
          for (let k = 0; k < own[part].length; k++) own[part][k] = lanes[at + places[part][k]]
          return packing.decode(own[part], 0)
        }),
      ),
  }
}

/** A part without lanes is all rest. */
const asRest = ({ empty }: Part): Packing<unknown> => ({
  width: 0,
  encode() {},
  decode: () => empty,
  rest: (value) => value,
})

/** For values that are compared part by part. If `mixed`, the parts that pack do so without the others. */
export function packProduct<V>(
  parts: readonly Part[],
  shape: Shape<V>,
  survey: Survey<V>,
  mixed = false,
): Packing<V> | undefined {
  const packings = parts.map(
    (part, at) => part.pack?.(surveyOfPart(survey, at, shape), mixed) ?? asRest(part),
  )
  const joined = joinPackings(packings, shape)
  const hasRest = packings.some(({ rest }) => rest)
  if ((hasRest && joined.width === 0) || (!mixed && !packings.every(isAdditive))) return undefined
  const limits = new Array<number>(joined.width).fill(Infinity)
  placesOf(packings).forEach((places, at) =>
    places.forEach(
      (place, k) => (limits[place] = (parts[at].acceptable && packings[at].limits?.[k]) ?? Infinity),
    ),
  )
  const areAllDeclared = parts.every(({ acceptable }, at) => !acceptable || packings[at].limits)
  const restOf = (value: V) =>
    shape.make(parts.map(({ empty }, at) => packings[at].rest?.(shape.get(value, at)) ?? empty))
  return {
    ...joined,
    limits: hasRest || areAllDeclared ? limits : undefined,
    betterIsDominance: packings.every(({ betterIsDominance }) => betterIsDominance),
    ...(hasRest && { rest: restOf }),
  }
}
