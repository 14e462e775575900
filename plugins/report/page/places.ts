// Where values lie in a plot.
import type { Goal } from '../../../src/algebra/algebra.js'
import type { ReportData } from '../data.js'

/** An objective, or the size of a set. */
export interface Axis {
  readonly name: string
  readonly goal?: Goal
}

export type Place = readonly number[]

export const axesOf = ({ objectives, sets, columns }: ReportData): Axis[] => [
  ...objectives,
  ...sets.map(({ column, goal }) => ({
    name: columns.length > 1 ? `number of ${columns[column]}` : 'size',
    goal,
  })),
]

export const amountsOf = ({ values, objectives, sets }: ReportData, value: number): number[] => [
  ...objectives.map((_, at) => Number(values[value][at])),
  ...sets.map(({ members }) => members[value].length),
]

export function extent(amounts: readonly number[]): [number, number] {
  return amounts.length === 0
    ? [0, 1]
    : [amounts.reduce((a, b) => Math.min(a, b)), amounts.reduce((a, b) => Math.max(a, b))]
}

const PAST_THE_END = 0.15

/** An infinite amount, as of a bottleneck of no entries, lies past all the others. */
export function placeOf(data: ReportData, solution: number): Place {
  return amountsOf(data, data.solutions[solution]).map((amount, at) => {
    if (Number.isFinite(amount)) return amount
    const finite = data.solutions.map((other) => Number(data.values[other][at])).filter(Number.isFinite)
    const [least, most] = finite.length > 0 ? extent(finite) : [0, 0]
    const step = PAST_THE_END * (most - least) || 1
    return amount < 0 ? least - step : most + step
  })
}

/** What a chart must say if it has such a place. */
export const noteOnInfinities = (data: ReportData): string =>
  data.solutions.every((value) => amountsOf(data, value).every(Number.isFinite))
    ? ''
    : ' An infinite amount is drawn just past the others.'

/** The elements of the bound that have a place on the axes. */
export const finiteBound = (data: ReportData): Place[] =>
  data.bound.map(({ value }) => amountsOf(data, value)).filter((amounts) => amounts.every(Number.isFinite))

/** The solutions that share one place, or without axes, one value. */
export interface Point {
  readonly amounts: Place
  readonly solutions: number[]
}

export function pointsOf(data: ReportData, solutions: readonly number[]): Point[] {
  const points = new Map<string, Point>()
  for (const solution of solutions) {
    const amounts = placeOf(data, solution)
    const key = amounts.join() || String(data.solutions[solution])
    const point = points.get(key) ?? { amounts, solutions: [] }
    point.solutions.push(solution)
    points.set(key, point)
  }
  return [...points.values()]
}

/** A frame grows for the bound by this part of the solutions' range, or where they all agree, of their amount. */
const ROOM_FOR_BOUND = 1 / 2

/** The elements of a bound that fit in a frame around some places without squashing them. */
export function nearTo(places: readonly Place[], bound: readonly Place[]): readonly Place[] {
  const frames = (places[0] ?? []).map((_, at) => {
    const [least, most] = extent(places.map((place) => place[at]))
    const room = ROOM_FOR_BOUND * (most - least || Math.abs(most) || 2)
    return [least - room, most + room]
  })
  return bound.filter((place) => frames.every(([low, high], at) => low <= place[at] && place[at] <= high))
}
