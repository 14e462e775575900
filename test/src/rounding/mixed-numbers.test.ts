import fc from 'fast-check'
import { expect, it } from 'vitest'
import { countSolutions, explain, lexicographic, pareto, weighted } from '../../../index.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'
import { runs } from '../../solvers/suite/depth.js'
import { diceOf, pick, rolls } from '../../solvers/suite/dice.js'
import { solveWith } from '../../solvers/suite/solving.js'
import { compare, minus, mixOf, nearly, plus, size, times, total, whole } from './rationals.js'
import { list } from '../choices.js'

const NOISE = [1n, 10n ** 12n]
const ENGINES = [
  'auto',
  'auto',
  'branch-and-bound',
  'branch-and-cut',
  'clause-learning',
  'hybrid',
  'enumerate',
]

/** A small model of mixed numbers, and each of its assignments with its exact costs. */
function caseOf(dice) {
  const next = mixOf(dice)
  const sizes = list(2 + dice(3), () => 2 + dice(2))
  const scope = sizes.map((_, x) => `x${x}`)
  const kind = pick(dice, ['weighted', 'weighted', 'pareto', 'lexicographic'])
  const objectives = list(kind === 'weighted' ? 1 : 2, (k) => {
    const limit = dice(5) === 0 ? next() : undefined
    return { name: `o${k}`, goal: pick(dice, ['min', 'max']), limit }
  })
  const entryOf = (amounts) => (kind === 'weighted' ? amounts[0].number : amounts.map(({ number }) => number))
  const tables = sizes.map((count) => list(count, () => objectives.map(() => (dice(4) ? next() : whole(0)))))
  const rules = list(dice(3), () => {
    const isLinear = dice(2) === 0
    const coefficients = sizes.map(() => next())
    const usage = sizes.map((count, x) =>
      list(count, (value) =>
        isLinear ? { exact: times(coefficients[x].exact, whole(value).exact) } : next(),
      ),
    )
    // A limit that some term meets by itself is where the small terms decide.
    const limit = dice(2) ? next() : isLinear ? pick(dice, coefficients) : pick(dice, pick(dice, usage))
    const sides = pick(dice, [['atMost'], ['atMost'], ['atLeast'], ['atLeast'], ['atLeast', 'atMost']])
    const terms = isLinear
      ? { type: 'linear', coefficients: coefficients.map(({ number }) => number) }
      : { type: 'capacity', usage: usage.map((row) => row.map(({ number }) => number)) }
    const holds = (tuple) => {
      const order = compare(total(tuple.map((value, x) => usage[x][value].exact)), limit.exact)
      return sides.every((side) => (side === 'atMost' ? order <= 0 : order >= 0))
    }
    return {
      holds,
      written: { ...terms, scope, ...Object.fromEntries(sides.map((side) => [side, limit.number])) },
    }
  })
  const stated = objectives.map(({ limit, ...rest }) => ({ ...rest, ...(limit && { limit: limit.number }) }))
  const model = {
    algebra:
      kind === 'weighted' ? weighted(stated[0]) : { pareto, lexicographic }[kind]({ objectives: stated }),
    variables: sizes.map((count, x) => ({ name: scope[x], values: list(count, (value) => value) })),
    factors: tables.map((table, x) => ({ scope: [scope[x]], table: table.map(entryOf) })),
    constraints: rules.map(({ written }) => written),
  }
  const signs = objectives.map(({ goal }) => [goal === 'min' ? 1n : -1n, 1n])
  const tuples = sizes.reduce(
    (all, count) => all.flatMap((own) => list(count, (value) => [...own, value])),
    [[]],
  )
  const rows = tuples.map((tuple) => {
    const terms = objectives.map((_, k) => tuple.map((value, x) => tables[x][value][k].exact))
    const costs = terms.map((own, k) => times(signs[k], total(own)))
    const isWithin = ({ limit }, k) => !limit || compare(costs[k], times(signs[k], limit.exact)) <= 0
    return {
      key: tuple.join(),
      costs,
      values: terms.map((own) => nearly(total(own))),
      worsened: costs.map((cost, k) => plus(cost, times(NOISE, total(terms[k].map(size))))),
      isFeasible: rules.every(({ holds }) => holds(tuple)) && objectives.every(isWithin),
    }
  })
  const orderOf = (a, b) => a.map((cost, k) => Math.sign(Number(minus(cost, b[k])[0])))
  const beats = (a, b) => {
    const order = orderOf(a, b)
    return kind === 'lexicographic' ? order.find(Boolean) < 0 : order.includes(-1) && !order.includes(1)
  }
  const ties = (a, b) => !orderOf(a, b).some(Boolean)
  return { model, rows, beats, ties }
}

const unlessPast2To53 = (work) => {
  try {
    return work()
  } catch (thrown) {
    if (thrown.code !== 'overflow') throw thrown
    expect(thrown.message).toContain('2^53')
  }
}

/** Solves a case, checks each solution and its value, and gives their rows. */
function solved({ model, rows }, options, thresholds) {
  const result = unlessPast2To53(() => solveWith(model, options, thresholds))
  if (!result) return undefined
  const found = result.solutions.map(({ assignment, value }) => {
    const row = rows.find(({ key }) => key === Object.values(assignment).join())
    expect(row.isFeasible).toBe(true)
    // A fraction may take the double beside the nearest.
    ;[value]
      .flat()
      .forEach((amount, k) =>
        expect(Math.abs(amount - row.values[k])).toBeLessThanOrEqual(Number.EPSILON * Math.abs(amount)),
      )
    return row
  })
  expect(result).toMatchObject({
    status: rows.some(({ isFeasible }) => isFeasible) ? 'optimal' : 'infeasible',
  })
  return found
}

it('solves a small model of mixed numbers exactly', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const own = caseOf(dice)
    const { rows, beats, ties } = own
    const task = pick(dice, ['front', 'front', 'one', 'all'])
    const found = solved(own, {
      task,
      solver: pick(dice, ENGINES),
      maxConstraintTable: dice(2) ? 0 : undefined,
    })
    const feasible = rows.filter(({ isFeasible }) => isFeasible)
    const optima = feasible.filter(({ costs }) => !feasible.some((other) => beats(other.costs, costs)))
    if (!found) return
    expect(optima).toEqual(expect.arrayContaining(found))
    if (task === 'all') expect(found).toHaveLength(optima.length)
    for (const { costs } of task === 'front' ? optima : [])
      expect(found.filter((row) => ties(row.costs, costs))).toHaveLength(1)
  })
  fc.assert(property, runs(500))
})

it('hides nothing that is better by more than noise, on the paths of a large model', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const own = caseOf(dice)
    const { rows, beats, ties } = own
    const question = pick(dice, [{}, {}, { task: 'one' }, { task: 'ranked', count: 3 }])
    const options = { ...question, solver: pick(dice, ENGINES), maxConstraintTable: 0 }
    const found = solved(own, options, { ...THRESHOLDS, exactAssignments: 0 })
    for (const rival of rows.filter((row) => found && row.isFeasible && !found.includes(row))) {
      expect(found.filter(({ costs }) => beats(rival.worsened, costs))).toEqual([])
      if (!question.task)
        expect(found.some(({ costs }) => beats(costs, rival.worsened) || ties(costs, rival.worsened))).toBe(
          true,
        )
    }
  })
  fc.assert(property, runs(500, 1))
})

it('counts and explains by the same exact arithmetic', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const { model, rows } = caseOf(dice)
    const row = pick(dice, rows)
    const assignment = Object.fromEntries(row.key.split(',').map((value, x) => [`x${x}`, Number(value)]))
    unlessPast2To53(() => {
      expect(countSolutions(model)).toBe(BigInt(rows.filter(({ isFeasible }) => isFeasible).length))
      expect(explain(model, assignment).broken.length === 0).toBe(row.isFeasible)
    })
  })
  fc.assert(property, runs(200, 2))
})
