import type { LoadedModel } from '../../src/format.js'
import type { DomainValue, Variable } from '../../src/model/model.js'
import type { Reason, Result, Solution } from '../../src/run/result.js'
import { table, tableWithin, wrapped, type Column } from './layout.js'
import { plural, printable, toJson } from './text.js'

/** A character and a gap. */
const LEAST_COLUMN_WIDTH = 3

const REASONS: Readonly<Record<Reason, string>> = {
  time: 'the time limit was reached',
  memory: 'the memory limit was reached',
  aborted: 'interrupted',
  approximation: 'the engine approximates',
}

export function resultAsJson(result: Result<unknown>, { codecs, warnings }: LoadedModel): string[] {
  const encode = (value: unknown) => codecs.value.encode(value)
  return [
    toJson({
      ...result,
      solutions: result.solutions.map(({ value, assignment }) => ({ value: encode(value), assignment })),
      bound: result.bound?.map(encode),
      warnings: [...warnings, ...result.warnings],
    }),
  ]
}

const cell = (json: unknown): string => (typeof json === 'string' ? json : JSON.stringify(json))

/** A column for each objective, or one for the whole value when the algebra names none. */
function valueColumns(values: readonly unknown[], { model, codecs }: LoadedModel): Column[] {
  const { objectives } = model.algebra
  if (!objectives?.length) {
    return [
      { heading: 'value', cells: values.map((value) => cell(codecs.value.encode(value))), align: 'left' },
    ]
  }
  return objectives.map(({ name, goal }, index) => ({
    heading: `${name} (${goal})`,
    cells: values.map((value) => String(Array.isArray(value) ? value[index] : value)),
    align: 'right',
  }))
}

/** Strings are quoted only where they could be taken for something else, as "1" could beside 1. */
function valueNamer({ values }: Variable): (value: DomainValue) => string {
  const ambiguous = new Set(values.map(String)).size < values.length || values.includes('')
  return ambiguous ? JSON.stringify : String
}

function solutionLines(
  solutions: readonly Solution<unknown>[],
  loaded: LoadedModel,
  width: number,
): string[] {
  const variables = loaded.model.variables.map((variable) => ({ ...variable, show: valueNamer(variable) }))
  const values = solutions.map(({ value }) => value)
  const numbers = solutions.map((_, index) => String(index + 1))
  const summary: Column[] = [
    { heading: '#', cells: numbers, align: 'right' },
    ...valueColumns(values, loaded),
  ]

  if (variables.length * LEAST_COLUMN_WIDTH <= width) {
    const choices = variables.map(({ name, show }): Column => {
      const cells = solutions.map(({ assignment }) => show(assignment[name]))
      return { heading: name, cells, align: 'left' }
    })
    const whole = tableWithin(width, [...summary, ...choices])
    if (whole) return whole
  }
  const assignments = solutions.flatMap(({ assignment }, index) => {
    const pairs = variables.map(({ name, show }) => `${name}=${show(assignment[name])}`)
    return ['', ...wrapped(`#${numbers[index]}`, pairs, width)]
  })
  return [...table(summary), ...assignments]
}

export function verdict({ status, reason, solutions }: Result<unknown>): string {
  if (status === 'optimal') return plural(solutions.length, 'optimal solution')
  if (status === 'infeasible') return 'infeasible: no assignment meets every constraint and limit'
  const found = solutions.length === 0 ? 'no solution found' : `${plural(solutions.length, 'solution')} found`
  return `unproved${reason ? ` (${REASONS[reason]})` : ''}: ${found}`
}

function effort({ solver, stats }: Result<unknown>): string {
  const chosen = Object.keys(stats.chosen ?? {}).join(', ')
  const nodes = stats.nodes > 0 ? `, ${plural(stats.nodes, 'node')}` : ''
  return `${solver}${chosen && ` (${chosen})`}, ${stats.seconds.toFixed(2)} s${nodes}`
}

export function resultAsText(result: Result<unknown>, loaded: LoadedModel, width: number): string[] {
  const { name } = loaded.model
  const { status, solutions, bound = [] } = result
  const sections = [[printable(name ? `${name}: ${verdict(result)}` : verdict(result))]]
  if (solutions.length > 0) sections.push(solutionLines(solutions, loaded, width))
  if (status === 'unproved' && bound.length > 0) {
    sections.push(['Every optimal value is at best one of these:', ...table(valueColumns(bound, loaded))])
  }
  sections.push([printable(effort(result))])
  return sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]))
}
