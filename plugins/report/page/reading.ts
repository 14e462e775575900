// Looks things up in the packed data.
import type { FactorData, ReportData, VariableData } from '../data.js'
import { unpackAt } from '../packed.js'

export const chosenValue = ({ values, chosen }: VariableData, solution: number): string =>
  values[unpackAt(chosen, solution)]

/** The position in `values` of what the factor contributes to the solution. */
export function contribution({ variables }: ReportData, factor: FactorData, solution: number): number {
  const extend = (tuple: number, x: number) =>
    tuple * variables[x].values.length + unpackAt(variables[x].chosen, solution)
  return unpackAt(factor.entries, factor.byTuple ? factor.scope.reduce(extend, 0) : solution)
}

const MOST_NAMED = 4

export function factorName({ variables }: ReportData, { name, scope }: FactorData): string {
  const named = scope.slice(0, MOST_NAMED).map((x) => variables[x].name)
  if (scope.length > MOST_NAMED) named.push(`${scope.length - MOST_NAMED} more`)
  return name || (scope.length > 0 ? named.join(', ') : 'constant')
}

/** Whether the value is one number. */
export const isScalar = ({ objectives, columns }: ReportData): boolean =>
  objectives.length === 1 && columns.length === 1

export const amountsOf = ({ values, objectives }: ReportData, value: number): number[] =>
  objectives.map((_, at) => Number(values[value][at]))

const PAST_THE_END = 0.15

/** A solution's place on the axes. An infinite amount, as of a bottleneck of no entries, lies past all the others. */
export function placeOf(data: ReportData, value: number): number[] {
  return amountsOf(data, value).map((amount, at) => {
    if (Number.isFinite(amount)) return amount
    const finite = data.solutions.map((other) => Number(data.values[other][at])).filter(Number.isFinite)
    const [least = 0, most = least] = [finite.sort((a, b) => a - b).at(0), finite.at(-1)]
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
export const finiteBound = (data: ReportData): number[][] =>
  data.bound.map(({ value }) => amountsOf(data, value)).filter((amounts) => amounts.every(Number.isFinite))

/** The solutions that share one value. */
export interface Point {
  readonly amounts: readonly number[]
  readonly solutions: number[]
}

export function pointsOf(data: ReportData, solutions: readonly number[]): Point[] {
  const points = new Map<number, Point>()
  for (const solution of solutions) {
    const value = data.solutions[solution]
    const point = points.get(value) ?? { amounts: placeOf(data, value), solutions: [] }
    point.solutions.push(solution)
    points.set(value, point)
  }
  return [...points.values()]
}
