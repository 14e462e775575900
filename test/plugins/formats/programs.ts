// Small integer programs, their meaning by enumeration, and their text in each format.
import fc from 'fast-check'
import { nextTuple } from '../../../src/model/tuples.js'

const NAMES = ['a', 'x[1,2]', 'RHS', 'e2']
const halves = (most) => fc.integer({ min: -2 * most, max: 2 * most }).map((twice) => twice / 2)
const coefficients = fc.array(halves(3), { minLength: NAMES.length, maxLength: NAMES.length })
const column = fc.record({
  lower: fc.integer({ min: -3, max: 2 }),
  width: fc.nat(3),
  /** Whether its limits stand in a row, to be inferred. */
  isFree: fc.boolean(),
})
const row = fc.record({
  coefficients,
  type: fc.constantFrom('L', 'L', 'G', 'G', 'E'),
  right: halves(4),
  range: fc.option(halves(6), { nil: undefined, freq: 2 }),
})

function withLimits({ type, right, range, ...rest }) {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity))
  const isBelow = type === 'L' || (type === 'E' && range < 0)
  const [atLeast, atMost] = isBelow ? [right - width, right] : [right, right + width]
  return { ...rest, type, right, range, atLeast, atMost }
}

export const programs = (mostObjectives) =>
  fc
    .record({
      columns: fc.array(column, { minLength: NAMES.length, maxLength: NAMES.length }),
      rows: fc.array(row, { maxLength: 2 }),
      goal: fc.constantFrom('min', 'max'),
      objectives: fc.array(fc.record({ coefficients, constant: halves(2) }), {
        minLength: 1,
        maxLength: mostObjectives,
      }),
    })
    .map(({ columns, rows, ...rest }) => {
      const own = columns.flatMap(({ lower, width, isFree }, x) =>
        isFree
          ? {
              coefficients: NAMES.map((_, y) => (x === y ? -2 : 0)),
              type: 'L',
              right: 1 - 2 * lower,
              range: 2 * width + 1,
            }
          : [],
      )
      return {
        ...rest,
        columns: columns.map((each, x) => ({ ...each, name: NAMES[x], upper: each.lower + each.width })),
        rows: [...rows, ...own].map((each, at) => ({ ...withLimits(each), name: `r${at}` })),
      }
    })

/** The objectives of each solution. */
export function valuesOf({ columns, rows, objectives }) {
  const [tuple, values] = [columns.map(() => 0), []]
  const total = ({ coefficients, constant = 0 }) =>
    coefficients.reduce((sum, each, x) => sum + each * (columns[x].lower + tuple[x]), constant)
  do
    if (rows.every((each) => each.atLeast <= total(each) && total(each) <= each.atMost))
      values.push(objectives.map(total))
  while (
    nextTuple(
      tuple,
      columns.map(({ width }) => width + 1),
    )
  )
  return values
}

/** The fixed layout gets spaces in its names, and no names for its sets. */
export function mpsText({ columns, rows, goal, objectives }, isFixed = false) {
  const nameOf = (name) => (isFixed ? name.replace(/^([ar])(\d*)$/, '$1 $2z') : name)
  const record = (type, ...fields) => {
    const [first, second = '', third = ''] = fields.map(String).map(nameOf)
    return isFixed
      ? ` ${type.padEnd(3)}${first.padEnd(10)}${second.padEnd(10)}${third}`
      : ` ${type} ${first}\t${second} ${third}`
  }
  const set = isFixed ? '' : 'SET'
  const goals = objectives.map((each, k) => ({ ...each, name: `o${k}`, type: 'N', right: -each.constant }))
  const all = [...goals, ...rows]
  return [
    ...['NAME', 'OBJSENSE', `    ${goal.toUpperCase()}`, 'ROWS'],
    ...all.map(({ type, name }) => record(type, name)),
    ...['COLUMNS', record('', 'M', "'MARKER'", "'INTORG'")],
    ...columns.flatMap(({ name }, x) => all.map((each) => record('', name, each.name, each.coefficients[x]))),
    ...[record('', 'M', "'MARKER'", "'INTEND'"), 'RHS'],
    ...all.map(({ name, right }) => record('', set, name, right)),
    'RANGES',
    ...rows.flatMap(({ name, range }) => (range === undefined ? [] : record('', set, name, range))),
    'BOUNDS',
    ...columns.flatMap(({ name, lower, upper, isFree }) =>
      isFree ? record('FR', set, name) : [record('UP', set, name, upper), record('LO', set, name, lower)],
    ),
    'ENDATA\n',
  ].join('\n')
}

export function lpText({ columns, rows, goal, objectives }) {
  const sum = ({ coefficients }) =>
    coefficients.map((each, x) => `${each < 0 ? '-' : '+'} ${Math.abs(each)} ${columns[x].name}`).join(' ')
  return [
    goal,
    ...objectives.map((each, k) => ` o${k}: ${sum(each)}\n + ${each.constant}`),
    'Subject To',
    ...rows.map((each) => `${each.atLeast} <= ${sum(each)} =< ${each.atMost}`),
    'Bounds',
    ...columns.map(({ name, lower, upper, isFree }) =>
      isFree ? `${name} Free` : `${upper} >= ${name}\n${name} > ${lower}`,
    ),
    `General\n ${columns.map(({ name }) => name).join(' ')}`,
    'End\n',
  ].join('\n')
}
