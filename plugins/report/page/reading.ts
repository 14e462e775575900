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
