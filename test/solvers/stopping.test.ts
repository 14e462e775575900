import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { randomWcsp } from '../../index.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { indexedAssignment, indexModel } from '../../src/model/indexed.js'
import { Pricing } from '../../src/model/pricing.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import { Pace } from '../../src/run/pace.js'
import { Session } from '../../src/run/session.js'
import { algebras } from './suite/algebras.js'
import { runs } from './suite/depth.js'
import { diceOf, rolls } from './suite/dice.js'
import { engines, enginesFor } from './suite/engines.js'
import { models } from './suite/models.js'
import { schedules } from './suite/schedules.js'
import { paceWith, questions, registry, someThresholds } from './suite/solving.js'

const MEMORY_LIMITS = [undefined, undefined, undefined, 0.0003, 0.003, 0.03]
/** The engines take turns, so that a model meets only a few. */
const TURNS = 5
const MOST_PAUSES = 3000

/** What a run would return if it were stopped at each of a random series of pauses, and then at its end. */
function* stops(model, options, dice) {
  const pace = Object.assign(paceWith(1, someThresholds(dice)), { isEnding: dice(2) === 0 })
  const session = new Session(model, options, registry, pace)
  const steps = session.steps()
  try {
    for (let pause = 0, next = dice(30); pause < MOST_PAUSES; pause++) {
      const step = steps.next()
      if (step.done) return yield session.result(0, step.value === 'proved' ? undefined : 'approximation')
      if (pause < next) continue
      yield session.result(0, 'time')
      next += 1 + dice(1 + pause)
    }
  } catch (thrown) {
    if (!(thrown instanceof MemoryExceeded)) throw thrown
    yield session.result(0, 'memory')
  }
}

function expectSoundStops(model, oracle, engine, dice) {
  const { approximate, ...settings } = engine
  const possible = questions.filter(({ task }) => registry.solvers.get(engine.solver).tasks.includes(task))
  const question = dice(4) === 0 ? { epsilon: 0.3 } : possible[dice(possible.length)]
  const options = {
    guard: false,
    packed: dice(4) > 0,
    maxConstraintTable: 0,
    memoryLimit: MEMORY_LIMITS[dice(MEMORY_LIMITS.length)],
    ...settings,
    ...question,
  }
  const indexed = indexModel(model)
  const isInfeasible = ({ assignment }) =>
    new Pricing(indexed).valueOf(indexedAssignment(indexed.domains, assignment)) === null
  for (const result of stops(model, options, dice)) {
    const fault =
      oracle.faultIn(result, question) ?? (result.solutions.some(isInfeasible) && 'a solution is infeasible')
    if (fault) expect.fail(`${JSON.stringify(options)}, stopped by ${result.reason}: ${fault}`)
    if (!approximate && !question.epsilon) expect(result.reason).not.toBe('approximation')
  }
}

describe('wherever an engine stops, its solutions are feasible and its bound is valid', () => {
  it.each(algebras.map((row, at) => ({ ...row, at })))('with $name', ({ algebra, entry, scalar, at }) => {
    let turn = 2 * at
    const property = fc.property(fc.noBias(models(algebra, entry)), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      turn++
      for (const engine of enginesFor({ scalar }).filter((_, i) => (i + turn) % TURNS === 0))
        expectSoundStops(model, oracle, engine, dice)
    })
    fc.assert(property, { ...runs(2, at), endOnFailure: true })
  })

  const sweeping = engines.filter(({ solver }) => /auto|diagram|doll/.test(solver))

  it.each(['none', 'shared', 'own'])('on schedules in several parts, with capacity: %s', (capacity) => {
    const property = fc.property(schedules(capacity), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      for (const engine of [...sweeping, ...Array(4).fill({ solver: 'auto' })])
        expectSoundStops(model, oracle, engine, dice)
    })
    fc.assert(property, { ...runs(1), endOnFailure: true })
  })
})

it('cost-shifting keeps the bound of its first search while it starts again', () => {
  const model = randomWcsp({ variables: 30, values: 5, constraints: 120, tuples: 18, maxCost: 20, seed: 1 })
  const pace = new Pace()
  const session = new Session(model, { solver: 'cost-shifting' }, registry, pace)
  const bounds = []
  for (const steps = session.steps(); pace.work < 3e7 && !steps.next().done;)
    bounds.push(...(session.progress(0).bound ?? []))
  expect(pace.work).toBeGreaterThan(3e7)
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b))
})
