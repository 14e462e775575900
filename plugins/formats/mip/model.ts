import type { LoadedModel } from '../../../src/format.js'
import type { Constraint, Factor, Variable } from '../../../src/model/model.js'
import { checkRange, withValues } from '../../../src/model/range.js'
import { legalNames } from '../costs/names.js'
import { loadedModel, MOST_OBJECTIVES, sumsOf } from '../loading.js'
import { quote } from '../scanner.js'
import { MAX_DOMAIN_SIZE } from '../tables.js'
import { intervalsOf } from './bounds.js'
import { discreteColumns } from './continuous.js'
import { isPrioritised, levelsOf } from './priorities.js'
import { type Column, failAt, type IntegerProgram, type Row } from './program.js'
import type { Interval } from '../../../src/expressions/formula.js'

class ModelBuilder {
  readonly variables: Variable[] = []
  readonly constraints: Constraint[] = []
  private listed = 0

  constructor(private readonly intervals: Map<Column, Interval>) {
    // With one column impossible, the others need no bounds.
    const empty = [...intervals].find(
      ([, { low, high }]) => low > high || low === Infinity || high === -Infinity,
    )
    for (const [column, { low, high }] of intervals) {
      if (empty && !(low <= high && Number.isFinite(high - low))) intervals.set(column, { low: 0, high: 0 })
      this.variables.push(this.variableOf(column))
    }
    if (empty) this.impossible(empty[0].name)
  }

  private variableOf(column: Column): Variable {
    const { name, place, lower, upper, isSemi, isInteger } = column
    const { low: from, high: to } = this.intervals.get(column)!
    if (isSemi && !Number.isFinite(to - from)) {
      const side = Number.isFinite(from) ? 'upper' : 'lower'
      failAt(
        place,
        `the column ${quote(name)} has no ${side} bound, and the rows imply none; give it one`,
        'unsupported',
      )
    }
    if (!isInteger) return { name, values: [from] }
    if ([from, to].some((end) => Number.isFinite(end) && !Number.isSafeInteger(end)))
      failAt(
        place,
        `a bound of ${quote(name)} is past 2^53, where whole numbers stop being exact`,
        'overflow',
      )
    checkRange({ name, from, to }, place)
    if (!isSemi) return withValues({ name, from: from + 0, to: to + 0 })
    if ((this.listed += to - from) > MAX_DOMAIN_SIZE)
      failAt(
        place,
        `with ${quote(name)}, the semi-integer columns have over ${MAX_DOMAIN_SIZE} values`,
        'unsupported',
      )
    const between = Array.from({ length: to - from + 1 }, (_, at) => from + at)
    const values = between.filter((value) => value === 0 || (lower <= value && value <= upper))
    return { name, values: values.length > 0 ? values : this.impossible(name) }
  }

  private impossible(name: string): number[] {
    this.constraints.push({ type: 'allow', name: `bounds of ${name}`, scope: [name], tuples: [] })
    return [0]
  }

  addRow(row: Row): void {
    const { place, name = place, terms, atLeast, atMost, indicator } = row
    if (atLeast === -Infinity && atMost === Infinity) return
    const scope = Array.from(terms.keys(), (column) => column.name)
    const limits = {
      ...(atLeast > -Infinity && { atLeast: Math.min(atLeast, Number.MAX_SAFE_INTEGER) }),
      ...(atMost < Infinity && { atMost: Math.max(atMost, Number.MIN_SAFE_INTEGER) }),
    }
    const then: Constraint = {
      type: 'linear',
      name,
      scope,
      coefficients: [...terms.values()],
      ...limits,
    }
    if (!indicator) return void this.constraints.push(then)
    const { column, value } = indicator
    const { low, high } = this.intervals.get(column)!
    if (low < 0 || high > 1) failAt(place, `the indicator ${quote(column.name)} is not binary`)
    const condition: Constraint = {
      type: 'linear',
      scope: [column.name],
      coefficients: [1],
      atLeast: value,
      atMost: value,
    }
    this.constraints.push({
      type: 'if-then',
      name,
      scope: [...new Set([column.name, ...scope])],
      if: condition,
      then,
    })
  }
}

export function modelOf(program: IntegerProgram, warnings: string[]): LoadedModel {
  const { name, rows, objectives: stated } = program
  if (stated.length > MOST_OBJECTIVES)
    failAt(stated[MOST_OBJECTIVES].place, `there may be ${MOST_OBJECTIVES} objectives`, 'unsupported')
  const columns = discreteColumns(program)
  const builder = new ModelBuilder(intervalsOf(columns, rows))
  for (const row of rows) builder.addRow(row)

  const names = legalNames(
    stated.map((objective, k) => objective.name ?? `o${k + 1}`),
    (given) => given,
  )
  const named = stated.map((objective, k) => ({ ...objective, name: names[k] }))
  const isOrdered = named.length > 1 && named.some(isPrioritised)
  const objectives = named.some(isPrioritised) ? levelsOf(named, (warning) => warnings.push(warning)) : named
  const { coded, entryOf } = sumsOf(objectives, { isOrdered })
  // A factor for each column, so that no entry holds a sum with more digits than a double has.
  const factors: Factor<unknown>[] = columns
    .filter((column) => objectives.some(({ terms }) => terms.has(column)))
    .map((column) => ({
      type: 'linear',
      scope: [column.name],
      coefficients: [entryOf(objectives.map(({ terms }) => terms.get(column) ?? 0))],
    }))
  if (objectives.some(({ constant }) => constant !== 0))
    factors.push({
      name: 'constant',
      scope: [],
      table: [entryOf(objectives.map(({ constant }) => constant))],
    })
  const { variables, constraints } = builder
  return loadedModel(coded, { ...(name && { name }), variables, factors, constraints }, warnings)
}
