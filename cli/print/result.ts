import type { LoadedModel } from '../../src/format.js'
import { shownIn } from '../../src/model/hidden.js'
import { endsWithin, type EngineStats, type Result, type Solution } from '../../src/run/result.js'
import { whoSolved } from '../../src/run/stats.js'
import { percent } from '../../src/algebra/gap.js'
import { evenSample, table, tableWithin, wrapped, type Column } from './layout.js'
import { scatterPlot } from './plot.js'
import { because, plural, printable, toJson } from './text.js'
import { valueFields, valueNamer } from './values.js'
import { columnsOf, tidied, type ValueColumns, withoutNoise } from '../../plugins/report/columns.js'
import { amountsOf } from '../../src/algebra/amounts.js'

export interface TextLayout {
  readonly width: number
  /** The most solutions to list. */
  readonly rows: number
  /** Whether to draw a front of two objectives. */
  readonly plot: boolean
  /** Whether to list the engines. */
  readonly stats?: boolean
  /** A result within this is what was asked for, and needs no bound beside it. */
  readonly epsilon?: number
}

/** A character and a gap. */
const LEAST_COLUMN_WIDTH = 3

/** A bound is of less interest than the solutions, and gets fewer rows. */
const LEAST_BOUND_ROWS = 5

export function resultAsJson(result: Result<unknown>, { codecs, warnings }: LoadedModel): string[] {
  const encode = (value: unknown) => codecs.value.encode(value)
  return [
    toJson({
      ...result,
      solutions: result.solutions.map(({ value, assignment }) => ({ value: encode(value), assignment })),
      bound: result.bound?.map(encode),
      stats: {
        ...result.stats,
        engines: result.stats.engines.map((engine) => ({ ...engine, bound: engine.bound?.map(encode) })),
      },
      warnings: [...warnings, ...result.warnings],
    }),
  ]
}

const valueColumns = (values: readonly unknown[], loaded: LoadedModel, columns: ValueColumns): Column[] =>
  valueFields(loaded, columns, tidied).map(({ heading, read, isNumeric }) => ({
    heading,
    cells: values.map((value) => String(read(value))),
    align: isNumeric ? 'right' : 'left',
  }))

const leftOut = (listed: number, total: number, whole = '--rows all'): string[] =>
  listed < total ? ['', `${listed} of ${total} are listed, evenly spaced; ${whole} lists them in full.`] : []

/** @param whole The flag that lists them all. */
export function solutionLines(
  all: readonly Solution<unknown>[],
  loaded: LoadedModel,
  columns: ValueColumns,
  { width, rows }: Pick<TextLayout, 'width' | 'rows'>,
  whole?: string,
): string[] {
  const variables = shownIn(loaded.model).map((variable) => ({
    name: variable.name,
    show: valueNamer(variable),
  }))
  const listed = evenSample([...all.keys()], rows)
  const solutions = listed.map((index) => all[index])
  const values = solutions.map(({ value }) => value)
  const numbers = listed.map((index) => String(index + 1))
  const summary: Column[] = [
    { heading: '#', cells: numbers, align: 'right' },
    ...valueColumns(values, loaded, columns),
  ]

  if (variables.length * LEAST_COLUMN_WIDTH <= width) {
    const choices = variables.map(({ name, show }): Column => {
      const cells = solutions.map(({ assignment }) => show(assignment[name]))
      return { heading: name, cells, align: 'left' }
    })
    const lines = tableWithin(width, [...summary, ...choices])
    if (lines) return [...lines, ...leftOut(listed.length, all.length, whole)]
  }
  const assignments = solutions.flatMap(({ assignment }, index) => {
    const pairs = variables.map(({ name, show }) => `${name}=${show(assignment[name])}`)
    return ['', ...wrapped(`#${numbers[index]}`, pairs, width)]
  })
  // A summary that scrolled off the screen would be none.
  const isBrief = listed.length < all.length && listed.length > 1
  return [...table(summary), ...(isBrief ? [] : assignments), ...leftOut(listed.length, all.length, whole)]
}

export function verdict({ status, reason, solutions, ranked, partial, gap }: Result<unknown>): string {
  if (status === 'optimal' && ranked)
    return `the best ${plural(solutions.length, 'solution')}, proved${partial ? '; others may be optimal too' : ''}`
  if (status === 'optimal')
    return plural(solutions.length, 'optimal solution') + (partial ? ', as asked; there may be more' : '')
  if (status === 'infeasible') return 'infeasible: no assignment meets every constraint and limit'
  const found = solutions.length === 0 ? 'no solution found' : `${plural(solutions.length, 'solution')} found`
  return `unproved${because(reason)}: ${found}${gap === undefined ? '' : `, gap ${percent(gap)}`}`
}

function effort(result: Result<unknown>): string {
  const { stats } = result
  const nodes = stats.nodes > 0 ? `, ${plural(stats.nodes, 'node')}` : ''
  return `${whoSolved(result)}, ${stats.seconds.toFixed(2)} s${nodes}`
}

function engineLines({ stats: { engines, counters } }: Result<unknown>): string[] {
  const column = (heading: string, cellOf: (engine: EngineStats) => string | number): Column => ({
    heading,
    cells: engines.map((engine) => String(cellOf(engine))),
    align: heading === 'engine' ? 'left' : 'right',
  })
  const counted = Object.entries(counters).map(([name, count]) => `${name} ${count}`)
  const lines = table([
    column('engine', ({ name }) => name),
    column('proofs', ({ proofs }) => proofs),
    column('seconds', ({ seconds }) => seconds.toFixed(3)),
    column('nodes', ({ nodes }) => nodes),
    column('cuts', ({ cuts }) => cuts),
    column('dominance tests', ({ dominanceTests }) => dominanceTests),
    column('widest front', ({ widestFront }) => widestFront),
    column('peak MB', ({ peakMegabytes }) => peakMegabytes.toFixed(1)),
  ])
  return counted.length > 0 ? [...lines, '', printable(counted.join(', '))] : lines
}

function boundLines(
  bound: readonly unknown[],
  loaded: LoadedModel,
  columns: ValueColumns,
  rows: number,
): string[] {
  const listed = evenSample(bound, Math.max(LEAST_BOUND_ROWS, Math.floor(rows / 5)))
  return [
    'Every optimal value is at best one of these:',
    ...table(valueColumns(listed, loaded, columns)),
    ...leftOut(listed.length, bound.length),
  ]
}

export function resultAsText(result: Result<unknown>, loaded: LoadedModel, layout: TextLayout): string[] {
  const { name, algebra } = loaded.model
  const { status, solutions } = result
  const bound = (status === 'unproved' && !endsWithin(layout.epsilon, result) && result.bound) || []
  const sections = [[printable(name ? `${name}: ${verdict(result)}` : verdict(result))]]
  const values = solutions.map(({ value }) => value)
  const columns = columnsOf(algebra, [...values, ...bound])
  const { objectives } = columns
  if (layout.plot && objectives.length === 2 && solutions.length > 1) {
    const pointOf = (value: unknown) => amountsOf(value, objectives).map(withoutNoise)
    const plot = scatterPlot(objectives, values.map(pointOf), bound.map(pointOf), layout.width)
    sections.push(result.partial ? [...plot, 'This may be only part of the front.'] : plot)
  }
  if (solutions.length > 0) sections.push(solutionLines(solutions, loaded, columns, layout))
  if (bound.length > 0) sections.push(boundLines(bound, loaded, columns, layout.rows))
  if (layout.stats) sections.push(engineLines(result))
  sections.push([printable(effort(result))])
  return sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]))
}
