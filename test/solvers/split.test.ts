import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { defineAlgebra, defineBound, pareto, randomMaxSatOnes } from '../../index.js'
import { createRegistry } from '../../plugins/registry.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { Coordinator } from '../../plugins/parallel/coordinator.js'
import { wholeStage } from '../../plugins/parallel/job.js'
import { Unsplit } from '../../plugins/parallel/unsplit.js'
import { Session } from '../../src/run/session.js'
import { UnrulyPool } from '../plugins/parallel/unruly-pool.js'
import { algebras } from './suite/algebras.js'
import { enoughRuns, runs } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import { enginesFor } from './suite/engines.js'
import { lifted } from './suite/lifted.js'
import { models } from './suite/models.js'
import { schedules } from './suite/schedules.js'
import {
  optimumQuestions,
  paceWith,
  questions,
  registry as builtIn,
  someThresholds,
  untilMemoryEnds,
} from './suite/solving.js'

/** It keeps plain JSON whole, and spoils anything else, which must then cost a bound and no more. */
const codec = { encode: (value) => value, decode: (json) => ({ _tag: 'Right', right: json }) }

/** The results of a run in jobs if it were stopped now and then, and last its own. Coordinators die and resume. */
function* splitRun(model, { plugins, ...options }, dice, log = [], fixed = {}) {
  const registry = plugins ? createRegistry(plugins) : builtIn
  const engine = registry.solvers.get(options.solver)
  const thresholds = { ...someThresholds(dice), ...fixed.thresholds }
  for (let deaths = dice(2); ; deaths--) {
    let unsplitSteps = dice(3) * dice(40)
    const staffing = {
      codec,
      jobs: [undefined, 2, 5, 12][dice(4)],
      isTimeToSplit: () => unsplitSteps-- <= 0,
      isLong: () => dice(30) === 0,
      hire: (workshop) => new UnrulyPool(workshop, dice, log),
      ...fixed.staffing,
    }
    const split = { ...engine, solve: (run) => new Coordinator(run, engine, staffing).solve() }
    const solvers = new Map(registry.solvers).set(engine.name, split)
    const session = new Session(
      model,
      options,
      { ...registry, solvers },
      paceWith(model.variables.length < 10 ? 1 : 100, thresholds),
    )
    const steps = untilMemoryEnds(session.steps())
    const lastEntry = deaths > 0 ? log.length + 1 + dice(12) : Infinity
    for (let pause = 0, next = dice(30); log.length < lastEntry; pause++) {
      const step = steps.next()
      if (step.done) return yield session.result(0, step.value === 'proved' ? undefined : 'approximation')
      if (pause < next) continue
      yield session.result(0, 'time')
      next += 1 + dice(1 + (pause >> 1))
    }
  }
}

function expectAgreement(model, oracle, { approximate, ...engine }, question, dice, log = [], fixed = {}) {
  const scarce = model.variables.length < 10 && dice(6) === 0 && { memoryLimit: 2 ** -(6 + dice(6)) }
  const options = {
    guard: false,
    packed: dice(4) > 0,
    maxConstraintTable: 0,
    ...scarce,
    ...engine,
    ...question,
  }
  let last
  for (last of splitRun(model, options, dice, log, fixed)) {
    const fault = oracle.faultIn(last, question)
    if (fault) expect.fail(`${JSON.stringify(options)}, ${last.status}: ${fault}`)
  }
  if (!approximate && !scarce) expect(last.reason, JSON.stringify(options)).toBeUndefined()
}

const NARROWING = {
  thresholds: { longFront: 0 },
  staffing: { jobs: undefined, isTimeToSplit: () => true, isLong: () => true },
}

const able = (row, { task }) =>
  enginesFor(row).filter(({ solver }) => builtIn.solvers.get(solver).tasks.includes(task))

const cases = [
  ...algebras.map((plain) => ({ ...plain, numRuns: 1, size: {} })),
  ...algebras
    .filter((_, at) => at % 4 === 0)
    .map((plain) => ({ ...lifted(plain), numRuns: 1, size: { maxVariables: 4, maxFactors: 5 } })),
].map((row, at) => ({ ...row, at }))

describe('jobs that are shuffled, repeated and killed merge to what enumeration finds', () => {
  it.each(cases)('with $name', ({ algebra, entry, scalar, numRuns, size, at }) => {
    const property = fc.property(fc.noBias(models(algebra, entry, size)), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      for (const question of some(dice, questions, 3)) {
        const engine = dice(2) === 0 ? { solver: 'auto' } : pick(dice, able({ scalar }, question))
        expectAgreement(model, oracle, engine, question, dice)
      }
    })
    fc.assert(property, { ...runs(numRuns, at), endOnFailure: true })
  })

  const item = (width) =>
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: width + 1, maxLength: width + 1 })
  const knapsacks = (width) =>
    fc.array(item(width), { minLength: 10, maxLength: 10 }).map((items) => ({
      algebra: pareto({ objectives: items[0].slice(1).map((_, k) => ({ name: `o${k}`, goal: 'max' })) }),
      variables: items.map((_, x) => ({ name: `x${x}`, values: [0, 1] })),
      factors: items.map(([, ...gains], x) => ({ scope: [`x${x}`], table: [gains.map(() => 0), gains] })),
      constraints: [
        {
          type: 'capacity',
          scope: items.map((_, x) => `x${x}`),
          usage: items.map(([size]) => [0, size]),
          atMost: 22,
        },
      ],
    }))
  const hasStages = (log) => log.some(({ job }) => job.stage > 0)

  it.each([
    ['schedules in several parts', schedules('own'), 1, hasStages],
    [
      'schedules that share a capacity, cut and beside the unsplit run',
      schedules('shared'),
      1,
      (log) => log.some(({ cut }) => cut) && log.some(({ job }) => job.isSupport),
    ],
    [
      'knapsacks, cut along their fronts',
      knapsacks(2),
      4,
      (log) => log.some(({ cut }) => cut && 'lane' in cut),
    ],
    ['knapsacks with three objectives', knapsacks(3), 3, (log) => log.some(({ racing }) => racing)],
  ])('on %s', (_, arbitrary, numRuns, isCutAsNamed) => {
    const logs = []
    const property = fc.property(fc.noBias(arbitrary), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      for (const question of optimumQuestions) {
        const start = { warmStart: { solutions: oracle.optima.filter(() => dice(3) > 0) } }
        const diagram = question.task !== 'all' &&
          dice(2) === 0 && { solver: 'decision-diagram', firstWidth: 1 }
        const engine = { solver: 'auto', ...diagram, ...(dice(2) === 0 && start) }
        expectAgreement(model, oracle, engine, question, dice, (logs[logs.length] = []))
      }
    })
    fc.assert(property, { ...runs(numRuns), endOnFailure: true })
    expect(isCutAsNamed(logs.flat())).toBe(true)
  })

  it.each([2, 3])('with the unsplit run narrowed to one stretch of a front of %i objectives', (width) => {
    const narrowing = vi.spyOn(Unsplit.prototype, 'narrowTo')
    const property = fc.property(fc.noBias(knapsacks(width)), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      const warmStart = { solutions: some(dice, oracle.optima, 4) }
      for (const solver of ['decision-diagram', 'branch-and-cut'])
        expectAgreement(
          model,
          oracle,
          { solver, warmStart, packed: true },
          { task: 'front' },
          dice,
          [],
          NARROWING,
        )
    })
    fc.assert(property, { ...enoughRuns(12), endOnFailure: true })
    expect(narrowing).toHaveBeenCalled()
    narrowing.mockRestore()
  })
})

it("a user's bound, which sees only its job's values, is not held to other jobs' solutions", () => {
  const algebra = defineAlgebra({
    name: 'sum',
    empty: 0,
    concat: (a, b) => a + b,
    equals: (a, b) => a === b,
    better: (a, b) => a < b,
  })
  const variables = ['a', 'b', 'c', 'd'].map((name) => ({ name, values: [0, 1, 2, 3] }))
  const model = {
    algebra,
    variables,
    factors: variables.map(({ name }) => ({ scope: [name], table: [0, 1, 2, 3] })),
  }
  const least = defineBound({
    name: 'least',
    bound: (_, { settled, open }) => [open.reduce((sum, { values }) => sum + Math.min(...values), settled)],
  })
  const engine = { solver: 'branch-and-bound', bound: 'least', plugins: [{ name: 'mine', bounds: [least] }] }
  const property = fc.property(rolls, (seed) =>
    expectAgreement(model, new Oracle(model), engine, { task: 'front' }, diceOf(seed)),
  )
  fc.assert(property, { ...runs(10), endOnFailure: true })
})

it('a resumed run tries again a job that ran out of memory', () => {
  const model = randomMaxSatOnes({ variables: 10, clauses: 30 })
  const end = { ending: 'memory', chosen: {}, warnings: [] }
  const log = [{ job: wholeStage(0), solutions: [], seconds: 1, nodes: 0, end }]
  const last = [...splitRun(model, { solver: 'branch-and-bound' }, (sides) => Math.floor(sides / 3), log)].at(
    -1,
  )
  expect(last.status).toBe('optimal')
  expect(new Oracle(model).faultIn(last)).toBeUndefined()
})
