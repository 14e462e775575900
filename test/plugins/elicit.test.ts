import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  bottleneck,
  defineAlgebra,
  elicit,
  pareto,
  setInclusion,
  struct,
  tradeOff,
  weighted,
  withLimit,
} from '../../index.js'
import { amountsOf } from '../../src/algebra/amounts.js'
import { algebras } from '../solvers/suite/algebras.js'
import { diceOf, rolls } from '../solvers/suite/dice.js'
import { familyModel } from '../solvers/suite/families.js'
import { models } from '../solvers/suite/models.js'
import { enumerate } from './explain/enumeration.js'

const NOISE = 1e-9
const objectivesFor = (...goals) => goals.map((goal, k) => ({ name: `o${k}`, goal }))
const menu = (table, algebra = pareto({ objectives: objectivesFor('min', 'min') })) => ({
  algebra,
  variables: [{ name: 'pick', values: [...table.keys()] }],
  factors: [{ scope: ['pick'], table }],
})
const trips = menu([
  [1, 90],
  [2, 50],
  [3, 40],
  [5, 25],
  [9, 20],
])

/** Someone with hidden weights. At each question, it holds the regret that is claimed to their true loss. */
async function interview(model, order, dice, options = {}) {
  const { objectives } = model.algebra
  const costsOf = (value) =>
    amountsOf(value, objectives).map((amount, k) => (objectives[k].goal === 'min' ? amount : -amount))
  const totals = enumerate(model)
    .filter(({ feasible }) => feasible)
    .map(({ total }) => costsOf(total))
  fc.pre(totals.flat().every(Number.isFinite))
  const ideal = objectives.map((_, k) => Math.min(...totals.map((costs) => costs[k])))
  const parts = objectives.map(() => dice(4) * dice(30)).with(dice(objectives.length), 1 + dice(50))
  const weights = parts.map((part) => part / parts.reduce((a, b) => a + b))
  const score = (costs, ranges) => {
    const losses = costs.map((cost, k) => (cost - ideal[k]) / ranges[k])
    if (order === 'owa') losses.sort((a, b) => b - a)
    return losses.reduce((sum, loss, k) => sum + weights[k] * loss, 0)
  }
  function expectSound({ solution, regret, ranges }) {
    const least = totals.reduce((best, costs) => Math.min(best, score(costs, ranges)), Infinity)
    expect(totals).toContainEqual(costsOf(solution.value))
    expect(score(costsOf(solution.value), ranges) - least).toBeLessThanOrEqual(regret + NOISE)
  }
  const choice = await elicit(model, {
    order,
    ...options,
    ask(a, b, soFar) {
      expectSound(soFar)
      const lead = score(costsOf(b.value), soFar.ranges) - score(costsOf(a.value), soFar.ranges)
      return Math.abs(lead) < NOISE ? undefined : lead > 0 ? a : b
    },
  })
  if (totals.length === 0) expect(choice).toMatchObject({ reason: 'infeasible', regret: Infinity })
  else expectSound(choice)
  return choice
}

describe('no regret that is claimed is below the true loss', () => {
  it.each(algebras.filter(({ algebra }) => algebra.objectives))('under $name', async ({ algebra, entry }) => {
    const small = fc.noBias(models(algebra, entry, { maxVariables: 4, maxFactors: 5 }))
    const property = fc.asyncProperty(small, rolls, async (model, seed) => {
      const dice = diceOf(seed)
      const { reason, regret, answers } = await interview(model, ['weighted-sum', 'owa'][dice(2)], dice, {
        maxRegret: 0,
      })
      if (reason !== 'infeasible' && !answers.some(({ unsure }) => unsure)) expect(regret).toBeLessThan(NOISE)
    })
    await fc.assert(property, { seed: 5, numRuns: 4 })
  })

  it.each(['weighted-sum', 'owa'])('on knapsacks of three objectives, under %s', async (order) => {
    const algebra = pareto({ objectives: objectivesFor('max', 'min', 'max') })
    const row = { algebra, entry: fc.array(fc.nat(99), { minLength: 3, maxLength: 3 }) }
    const model = familyModel('knapsack', row, 3)
    const { regret, questions, reason } = await interview(model, order, diceOf(7))
    expect([reason, regret <= 0.01, questions > 1]).toEqual([undefined, true, true])
  })

  it('under an algebra of five members with objectives', async () => {
    const algebra = defineAlgebra({
      name: 'hours first',
      objectives: objectivesFor('min', 'min'),
      empty: [0, 0],
      concat: (a, b) => [a[0] + b[0], a[1] + b[1]],
      equals: (a, b) => a[0] === b[0] && a[1] === b[1],
      better: (a, b) => a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]),
    })
    const { solution } = await elicit(
      { ...trips, algebra },
      { ask: (a, b) => (a.value[1] < b.value[1] ? a : b) },
    )
    expect(solution.value).toEqual([9, 20])
  })

  it('on square roots, under trade-offs and under a limit', async () => {
    const objectives = objectivesFor('min', 'min')
    const roots = trips.factors[0].table.map((entry) => entry.map(Math.sqrt))
    const twice = (algebra) => ({
      ...menu(roots, algebra),
      factors: [0, 1].map(() => ({ scope: ['pick'], table: roots })),
    })
    for (const algebra of [
      tradeOff({ objectives, prefer: [{ better: [1, 0], worse: [0, 9] }], closure: 'linear' }),
      withLimit(pareto({ objectives }), { acceptable: ([hours]) => hours < 5 }),
    ])
      expect((await elicit(twice(algebra), { ask: (a) => a })).regret).toBeLessThanOrEqual(0.01)
  })

  it('when the solves have no time', async () => {
    expect(await elicit(trips, { ask: (a) => a, timeLimit: 0 })).toMatchObject({
      reason: 'time',
      regret: Infinity,
    })
  })
})

describe('a person', () => {
  const byTotal = (a, b) => (10 * a.value[0] + a.value[1] <= 10 * b.value[0] + b.value[1] ? a : b)
  const scripted = (...replies) => {
    const shown = []
    const ask = async (a, b) => {
      shown.push([a.value, b.value])
      const reply = replies.shift()
      return reply === 'a' ? a : reply === 'b' ? b : reply
    }
    return { shown, ask }
  }

  it('gets the same questions whatever the units and the goals', async () => {
    const table = trips.factors[0].table.map(([hours, price]) => [60 * hours, -price / 100])
    const other = menu(table, pareto({ objectives: objectivesFor('min', 'max') }))
    const picks = async (model) => {
      const pairs = []
      const { regret } = await elicit(model, { ask: (a, b) => (pairs.push([a.assignment, b.assignment]), b) })
      return [pairs, regret]
    }
    expect(await picks(other)).toEqual(await picks(trips))
  })

  it('who can never tell is shown no pair twice, and is promised nothing', async () => {
    const { shown, ask } = scripted()
    const { reason, regret, questions } = await elicit(trips, { ask })
    expect([reason, questions, new Set(shown.map((pair) => pair.map(String).sort().join())).size]).toEqual([
      'undecided',
      shown.length,
      shown.length,
    ])
    expect(regret).toBe((await elicit(trips, { ask: () => 'stop' })).regret)
  })

  it('may take an answer back, and stop with the best so far', async () => {
    const { shown, ask } = scripted('a', 'back', 'stop')
    const { reason, answers, solution, regret } = await elicit(trips, { ask, maxRegret: 0 })
    expect([reason, answers, shown[2], solution.value]).toEqual(['stopped', [], shown[0], shown[0][0]])
    expect(regret).toBeGreaterThan(0.1)
  })

  it('may give saved answers again, as JSON', async () => {
    const first = await elicit(trips, { ask: byTotal })
    const again = await elicit(trips, {
      ask: () => 'stop',
      answers: JSON.parse(JSON.stringify(first.answers)),
    })
    expect(first.questions).toBeGreaterThan(0)
    expect([again.solution, again.regret, again.questions, again.reason]).toEqual([
      first.solution,
      first.regret,
      0,
      undefined,
    ])
  })

  it('may abort, and keeps the last regret that was proved', async () => {
    const controller = new AbortController()
    let claimed
    const ask = (a, _, { regret }) => ((claimed = regret), controller.abort(), a)
    const { reason, regret, answers } = await elicit(trips, { ask, signal: controller.signal })
    expect([reason, regret <= claimed, answers.length]).toEqual(['aborted', true, 1])
  })

  it('is offered a bottleneck of no entries, which counts as the best one', async () => {
    const algebra = struct({ fare: weighted(), bumps: bottleneck({ goal: 'min' }) })
    const model = menu([{ fare: 9 }, { fare: 5, bumps: 2 }, { fare: 1, bumps: 7 }], algebra)
    const ask = (a, b) => (a.value.bumps < b.value.bumps ? a : b)
    const { solution, answers } = await elicit(model, { ask, maxRegret: 0 })
    expect(solution.value.bumps).toBeLessThanOrEqual(2)
    expect(
      (await elicit(model, { ask, maxRegret: 0, answers: JSON.parse(JSON.stringify(answers)) })).questions,
    ).toBe(0)
  })
})

it('says when it leaves a part of the value out', async () => {
  const algebra = struct({ price: weighted(), shops: setInclusion() })
  const table = [
    { price: 1, shops: ['a', 'b'] },
    { price: 2, shops: ['a'] },
  ]
  const { solution, warnings } = await elicit(menu(table, algebra), { ask() {} })
  expect([solution.value.price, warnings]).toEqual([1, [expect.stringMatching(/leave out .*: shops$/)]])
})

it.each([
  [trips, {}, 'options.ask'],
  [trips, { ask: () => 1 }, 'one of the two solutions'],
  [trips, { ask() {}, order: 'nash' }, 'options.order'],
  [trips, { ask() {}, maxRegret: 5 }, 'options.maxRegret'],
  [trips, { ask() {}, maxregret: 0 }, 'did you mean "maxRegret"?'],
  [trips, { ask() {}, answers: [{ better: [1], worse: [2, 3] }] }, 'options.answers[0].better'],
  [
    trips,
    {
      ask() {},
      answers: [
        { better: [1, 20], worse: [2, 50] },
        { better: [2, 50], worse: [1, 20] },
      ],
    },
    'answer 2 fits no',
  ],
  [menu([['a']], setInclusion()), { ask() {} }, 'has no objectives'],
])('refuses bad input (%#)', (model, options, cause) => expect(elicit(model, options)).rejects.toThrow(cause))
