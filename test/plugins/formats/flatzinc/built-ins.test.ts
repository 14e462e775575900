import fc from 'fast-check'
import { expect, it } from 'vitest'
import { readModel } from '../../../../index.js'
import { runs } from '../../../solvers/suite/depth.js'
import { diceOf, pick, rolls, some } from '../../../solvers/suite/dice.js'
import { onIntervals } from '../../../solvers/suite/engines.js'
import { solveWith, someThresholds } from '../../../solvers/suite/solving.js'
import { PREDICATES } from './predicates.js'

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))
const NUMBERS = times(8, (at) => at - 3)
const ENGINES = [...onIntervals, { solver: 'branch-and-bound' }, { solver: 'russian-doll' }]

function variablesOf(dice, integers, booleans) {
  const integer = (at) => {
    const low = dice(4) - 2
    const isRange = dice(3) > 0
    const values = isRange ? times(2 + dice(4), (step) => low + step) : some(dice, NUMBERS, 1 + dice(4))
    return { name: `x${at}`, values, type: isRange ? `${low}..${values.at(-1)}` : `{${values}}` }
  }
  return [
    ...times(integers, integer),
    ...times(booleans, (at) => ({ name: `b${at}`, values: [0, 1], type: 'bool' })),
  ]
}

/** An argument as its text, and its value under an assignment. */
function argumentOf(letter, dice, variables, length) {
  const fixed = (value, text = String(value)) => ({ text, at: () => value })
  const list = (items) => ({
    text: `[${items.map(({ text }) => text)}]`,
    at: (values) => items.map(({ at }) => at(values)),
  })
  const variable = (isBoolean) => {
    const { name } = pick(
      dice,
      variables.filter(({ type }) => (type === 'bool') === isBoolean),
    )
    return { text: name, name, at: (values) => values[name] }
  }
  const [members, truth] = [some(dice, NUMBERS, dice(6)), dice(2)]
  if (/\d/.test(letter)) return fixed(Number(letter))
  if (letter === 'n') return fixed(dice(6) - 2)
  if (letter === 's') return fixed(members, `{${members}}`)
  if (letter === 'i') return dice(6) ? variable(false) : fixed(dice(5) - 1)
  if (letter === 'b') return dice(6) ? variable(true) : fixed(truth, String(truth === 1))
  if (letter === 'T') return list(times(6 * length, () => fixed(dice(4) - 1)))
  if (letter === 'M') return list(times(4, () => fixed(dice(3))))
  return list(times(length, () => argumentOf(letter.toLowerCase(), dice, variables, length)))
}

function constraintOf([name, signature, holds], dice, variables) {
  const length = dice(8) ? 1 + dice(3) : 0
  const args = Array.from(signature, (letter) => argumentOf(letter, dice, variables, length))
  const defined = dice(2) ? ` :: defines_var(${pick(dice, variables).name})` : ''
  return {
    text: `constraint ${name}(${args.map(({ text }) => text)})${defined};`,
    holds: (values) => holds(...args.map(({ at }) => at(values))),
  }
}

const assignmentsOf = (variables) =>
  variables.reduce(
    (all, { name, values }) => all.flatMap((own) => values.map((value) => ({ ...own, [name]: value }))),
    [{}],
  )

/** Holds the solutions, or the optima, to enumeration. Some variables may be left out of the output. */
function expectPlainMeaning(dice, variables, constraints) {
  const objective = dice(3) ? undefined : variables[0]
  const shown = variables.filter((own) => own === objective || dice(5) > 0)
  const text = [
    ...variables.map((own) => `var ${own.type}: ${own.name}${shown.includes(own) ? ' :: output_var' : ''};`),
    ...constraints.map((own) => own.text),
    dice(2) ? `solve :: int_search([${variables[1].name}], largest, indomain_max, complete)` : 'solve',
    objective ? `maximize ${objective.name};` : 'satisfy;',
  ].join('\n')
  const feasible = assignmentsOf(variables).filter((values) =>
    constraints.every(({ holds }) => holds(values)),
  )
  const best = objective && Math.max(...feasible.map((values) => values[objective.name]))
  const optimal = feasible.filter((values) => !objective || values[objective.name] === best)
  const expected = [...new Set(optimal.map((values) => shown.map(({ name }) => values[name]).join()))]
  const options = {
    ...pick(dice, ENGINES),
    ...pick(dice, [{ task: 'all' }, { task: 'all', count: 3 }, { task: 'one' }]),
  }
  const { status, solutions } = solveWith(
    readModel(text, { format: 'fzn' }).right.model,
    options,
    someThresholds(dice),
  )
  const found = solutions.map(({ assignment }) => Object.values(assignment).map(Number).join())
  const wanted = Math.min(expected.length, options.task === 'one' ? 1 : (options.count ?? Infinity))
  expect(
    {
      status,
      count: found.length,
      distinct: new Set(found).size,
      strays: found.filter((own) => !expected.includes(own)),
    },
    `${JSON.stringify(options)}\n${text}`,
  ).toEqual({ status: wanted > 0 ? 'optimal' : 'infeasible', count: wanted, distinct: wanted, strays: [] })
}

it.each(PREDICATES)('%s(%s) means what plain evaluation says', (...predicate) => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed + PREDICATES.findIndex(([name]) => name === predicate[0]))
    const variables = variablesOf(dice, 3, 3)
    expectPlainMeaning(dice, variables, [constraintOf(predicate, dice, variables)])
  })
  fc.assert(property, runs(18))
})

it('several of them, which may define each other in chains and cycles, mean what they do apart', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const variables = variablesOf(dice, 4, 4)
    const witness = Object.fromEntries(variables.map(({ name, values }) => [name, pick(dice, values)]))
    const functions = PREDICATES.filter(
      ([name]) => !/_(imp|eq|ne|le|lt|ge|gt)$/.test(name) || /int.*_eq$/.test(name),
    )
    const constraints = times(24, () =>
      constraintOf(pick(dice, dice(2) ? functions.slice(-27) : functions), dice, variables),
    )
    expectPlainMeaning(
      dice,
      variables,
      constraints.filter(({ holds }) => holds(witness)).slice(0, 2 + dice(6)),
    )
  })
  fc.assert(property, runs(600))
})
