import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import { LearningSearch } from '../../solvers/engines/clause-learning/search.js'
import { LinearState } from '../../solvers/engines/search/linear-state.js'
import { Causes } from '../../solvers/kernel/causes.js'
import { AT_LEAST, AT_MOST, DIFFERS } from '../../solvers/kernel/history.js'
import { Clauses } from '../../solvers/constraints/clauses.js'
import { formOf } from '../../solvers/relaxations/linear/form.js'
import { Flattening } from '../../solvers/views/flattening.js'
import { createModel, weighted } from '../../index.js'
import { drain } from '../../src/run/pace.js'
import { enoughRuns } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import {
  crowdedShopModel,
  expressionModel,
  pairwiseShopModel,
  productModel,
  shopModel,
} from './suite/expressions.js'
import { familyModel } from './suite/families.js'
import { oneCost, solutionsOf, twoCosts } from './suite/linear.js'
import { runOn, someThresholds } from './suite/solving.js'
import {
  countedModel,
  crewModel,
  machineModel,
  roundModel,
  scoredOrders,
  sharesModel,
} from './suite/structures.js'

const isIn = (value, low, high) => low <= value && value <= high

/** Holds every explanation and learnt clause to the solutions of `model`, and counts what it has seen. */
function audit(model, seen) {
  /** Whether a point lacks all that the causes from `first` on say was gone. */
  const meets = (point, { changes, lows, highs, length, history }, first) => {
    for (let at = first; at < length; at++)
      if (isIn(point[history.variables[changes[at]]], lows[at], highs[at])) return false
    return true
  }
  const { ofChange, ofFailure } = Causes.prototype
  vi.spyOn(Causes.prototype, 'ofChange').mockImplementation(function (change, low, high) {
    const { length: first, history } = this
    ofChange.call(this, change, low, high)
    const [x, kind, bound] = [history.variables[change], history.kinds[change], history.values[change]]
    const removes = (value) => [value === bound, value !== bound, value < bound, value > bound][kind]
    const name = history.reasons[change].constructor.name
    seen.add(name)
    const lost = model.solutions.find(
      (point) => isIn(point[x], low, high) && removes(point[x]) && meets(point, this, first),
    )
    if (lost) expect.fail(`${name} explains a removal from x${x} by causes that ${lost} meets`)
  })
  vi.spyOn(Causes.prototype, 'ofFailure').mockImplementation(function (failed) {
    ofFailure.call(this, failed)
    seen.add(failed?.constructor.name)
    expect(model.solutions.find((point) => meets(point, this, 0))).toBeUndefined()
  })
  const { learn } = Clauses.prototype
  vi.spyOn(Clauses.prototype, 'learn').mockImplementation(function (clause, glue) {
    const { variables, values, isBound } = this.literals
    const holds = (point, literal) => {
      const [value, own] = [point[variables[literal >> 1]], values[literal >> 1]]
      return (isBound[literal >> 1] ? value >= own : value === own) === (literal % 2 === 0)
    }
    seen.add('learnt')
    expect(model.solutions.find((point) => !clause.some((literal) => holds(point, literal)))).toBeUndefined()
    return learn.call(this, clause, glue)
  })
}

/** Values to leave out, and limits on the lanes near their least, which is where the relaxation cuts. */
function assumptionsFor(dice, { sizes }, { store, totals }, solutions) {
  const removals = Array.from({ length: dice(12) }, () => {
    const variable = dice(sizes.length)
    const value = dice(sizes[variable])
    return { variable, low: value, high: dice(3) || value === 0 ? value : sizes[variable] - 1 }
  })
  const best = some(dice, solutions, 40).sort((a, b) => a[totals[0]] - b[totals[0]])[0]
  const limits = totals.map((variable) => ({
    variable,
    low: Math.max(1, (best?.[variable] ?? 0) - dice(6)),
    high: store.declared[variable] - 1,
  }))
  return [...limits.filter(({ low, high }) => low <= high), ...removals]
}

/** Asks why each value is gone, since an easy search meets few dead ends. */
function explainEveryChange(store) {
  const { history } = store
  const causes = new Causes(store, history)
  for (let change = 0; change < history.length; change++) {
    const [x, bound] = [history.variables[change], history.values[change]]
    const last = store.declared[x] - 1
    const isSingle = history.kinds[change] === DIFFERS
    if (
      !history.reasons[change] ||
      history.levels[change] === 0 ||
      (store.isListed(x) && last > 1 && !isSingle)
    )
      continue
    const value = last > 1 ? bound : 1 - store.low(x)
    const spans = { [AT_LEAST]: [0, bound - 1], [AT_MOST]: [bound + 1, last] }
    causes.ofChange(change, ...(spans[history.kinds[change]] ?? [value, value]))
  }
}

function searchUnderAssumptions(run, dice, current, seen) {
  const flattenings = vi.spyOn(Flattening.prototype, 'auxiliary').mockClear()
  const form = drain(formOf(run))
  const solutions = (current.solutions = solutionsOf(
    run.problem,
    form,
    flattenings.mock.contexts.at(-1)?.auxiliaries,
  ))
  const state = new LinearState(run, form)
  const search = new LearningSearch(run, state)
  if (!drain(state.start(true))) return void expect(solutions).toEqual([])
  for (let round = 0; round < 12; round++) {
    const assumptions = assumptionsFor(dice, run.problem, state, solutions)
    const meeting = (removals) =>
      solutions.filter((point) =>
        removals.every(({ variable, low, high }) => !isIn(point[variable], low, high)),
      )
    search.atRoot(() => true)
    const isConfined = round % 3 === 2
    if (isConfined) drain(search.confine(assumptions))
    const finding = drain(search.search(isConfined ? [] : assumptions))
    // A clause that holds at the root ends a confinement.
    const isFree = isConfined && search.floor === 0
    const core = () => (isConfined ? assumptions : search.core.map((at) => assumptions[at]))
    seen.add(finding)
    if (finding === 'solution') explainEveryChange(state.store)
    if (finding === 'solution') expect(meeting(isFree ? [] : assumptions).length).toBeGreaterThan(0)
    else expect(meeting(finding === 'core' ? core() : [])).toEqual([])
  }
  if (run.tally.counters.linearCuts) seen.add('linearCuts')
}

it('explains, learns and finds cores only as the model implies', () => {
  const [current, seen] = [{}, new Set()]
  audit(current, seen)
  const families = ['knapsack', 'covering', 'bins', 'amounts', 'sorted', 'wide', 'matching']
  for (const family of families) {
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const model = familyModel(family, pick(dice, [oneCost, twoCosts]), seed)
      const run = runOn(model, { maxConstraintTable: dice(3) ? 0 : undefined }, someThresholds(dice))
      searchUnderAssumptions(run, dice, current, seen)
    })
    fc.assert(property, enoughRuns(family === 'matching' ? 12 : 2))
  }
  const kinds = [
    'Clauses',
    'Linear',
    'Table',
    'Cardinality',
    'Object',
    'learnt',
    'linearCuts',
    'core',
    'solution',
  ]
  expect([...seen]).toEqual(expect.arrayContaining(kinds))
})

it('explains schedules, tours, orders and expressions only as the model implies', () => {
  const [current, seen] = [{}, new Set()]
  audit(current, seen)
  const costs = ({ number }) => [number(2), number(2)].map((cost) => ({ type: 'expression', cost }))
  const different = { type: 'no-overlap', scope: ['x', 'y', 'z'], durations: [1, 1, 1] }
  const makers = [
    [shopModel, 4],
    [pairwiseShopModel, 3],
    [crowdedShopModel, 6],
    [productModel, 30],
    [machineModel, 4],
    [crewModel, 40],
    [roundModel, 6],
    [countedModel, 3],
    [
      (dice) =>
        sharesModel(
          dice,
          pick(
            dice,
            scoredOrders.filter(({ algebra }) => !algebra.acceptable),
          ),
        ),
      12,
    ],
    [(dice, algebra) => expressionModel(dice, algebra, costs), 30],
    [
      (dice, algebra) => createModel({ ...expressionModel(dice, algebra, costs), constraints: [different] }),
      10,
    ],
  ]
  for (const [make, count] of makers) {
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const thresholds = {
        ...someThresholds(dice),
        listedRange: 2,
        smallDomain: 2,
        tabulatedRange: 2,
        listedValues: 2,
      }
      const run = runOn(
        make(dice, weighted()),
        { solver: 'clause-learning', task: 'ranked', count: 1 },
        thresholds,
      )
      searchUnderAssumptions(run, dice, current, seen)
    })
    fc.assert(property, enoughRuns(count))
  }
  const kinds = [
    'Rows',
    'TaskOrders',
    'EdgeFinding',
    'Timetable',
    'ForbiddenSets',
    'Circuit',
    'Connectivity',
    'Sorted',
    'OnCurve',
    'Maximum',
    'Product',
    'ValueElimination',
    'learnt',
    'core',
  ]
  expect([...seen]).toEqual(expect.arrayContaining(kinds))
})
