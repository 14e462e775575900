import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { defineAlgebra, immediately, lexicographic, randomWcsp, solve, weighted } from '../../index.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { createRegistry } from '../../plugins/registry.js'
import { findFirstSolution } from '../../solvers/portfolio/heuristics.js'
import { sharesIn } from '../../solvers/portfolio/lineup.js'
import { Findings } from '../../src/run/findings.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import { drain } from '../../src/run/pace.js'
import { race } from '../../src/run/race.js'
import { THRESHOLDS } from '../../src/run/thresholds.js'
import { enoughRuns } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import { FAMILIES, familyModel } from './suite/families.js'
import { oneCost, twoCosts } from './suite/linear.js'
import { registry, runOn, solveWith, someThresholds, untimed } from './suite/solving.js'

const wide = randomWcsp({ variables: 18, values: 4, constraints: 110, tuples: 9, maxCost: 9 })

describe('a race', () => {
  /** The work that each member has had when one of them has done `needed`. */
  function spentBy(members, { needed = 1e9, role = undefined, run = runOn(wide) } = {}) {
    const spent = members.map(() => 0)
    const made = members.map(({ onTurn, ...member }, at) => ({
      ...('work' in member && { kind: `kind ${at}` }),
      ...member,
      *solve(own) {
        for (; (spent[at] += 1e5) < needed; yield) {
          own.pace.work += 1e5
          onTurn?.(own, spent[at])
        }
        return 'proved'
      },
    }))
    drain(
      race(
        run,
        made,
        sharesIn(() => role),
      ),
    )
    return spent.map((own) => own / needed)
  }
  const bounding = (costAt) => (run, spent) => {
    const rows = run.problem.space.unit()
    rows.lanes[0] = costAt(spent)
    run.bound = () => rows
  }

  it('shares work in inverse proportion to the estimates', () => {
    const [slow, quick] = spentBy([{ work: 1e10 }, { work: 1e9 }])
    expect(quick).toBe(1)
    expect(slow).toBeCloseTo(0.1, 1)
  })

  it('runs three provers at most, and one of each kind', () => {
    const kinds = ['a', 'a', 'b', 'c', 'd']
    const spent = spentBy(kinds.map((kind, at) => ({ kind, work: 1e9 + at })))
    expect(spent.map((own) => own > 0)).toEqual([true, false, true, true, false])
  })

  it('lets the next prover in when one runs out of memory', () => {
    const onTurn = (run, spent) => run.memory.require(spent < 3e8 ? 0 : Infinity, 'it')
    expect(
      spentBy([
        { kind: 'a', work: 1e9, onTurn },
        { kind: 'a', work: 2e9 },
      ]),
    ).toEqual([0.3, 1])
  })

  it('never starts a rival in a run that is over before its fee is due', () => {
    expect(spentBy([{ work: 1e9 }, { work: 1e9, fee: 2e9 }])).toEqual([1, 0])
  })

  it('leaves a prover alone once it supersedes the others', () => {
    let isAhead = false
    const onTurn = (_, spent) => (isAhead = spent >= 1e8)
    const [other, sole] = spentBy([{ work: 1e9 }, { work: 1e9, onTurn, supersedes: () => isAhead }])
    expect(sole).toBe(1)
    expect(other).toBeLessThan(0.2)
  })

  it('stops favouring a count that has been overrun, but keeps to ranks for longer', () => {
    const [, afterCount] = spentBy([{ work: 1e7 }, { work: 16e7 }])
    const [, afterRank] = spentBy([1e7, 16e7].map((work) => ({ work, isRank: true })))
    expect(afterCount).toBeGreaterThan(0.8)
    expect(afterRank).toBeGreaterThan(1 / 16)
    expect(afterRank).toBeLessThan(1 / 4)
  })

  it('gives the heuristics a small share between them, and most of it to the one that pays', () => {
    const paying = { onTurn: bounding((spent) => spent) }
    const [, one] = spentBy([{ work: 1e9 }, paying])
    const [, rising, still, ...idle] = spentBy([{ work: 1e9 }, paying, { onTurn: bounding(() => 5) }, {}, {}])
    expect(one).toBeLessThan(0.2)
    expect(idle.reduce((sum, own) => sum + own, rising + still)).toBeLessThan(0.2)
    expect(rising).toBeGreaterThan(3 * still)
  })

  it('is shared out between two threads, one of which keeps to the favourite', () => {
    const members = [{ work: 1e9 }, { work: 4e9 }, {}]
    expect(spentBy(members, { role: 'lead' })).toEqual([1, 0, 0])
    const [favourite, rival] = spentBy(members, { role: 'support' })
    expect(rival).toBe(1)
    expect(favourite).toBeLessThan(0.1)
  })

  it("ends when one's bound meets another's solution", () => {
    const run = runOn(wide)
    const { solutions } = solve(wide)
    const optimum = Int32Array.from(Object.values(solutions[0].assignment))
    const finding = { work: 1e9, onTurn: (own) => own.offer(optimum) }
    const spent = spentBy([{ work: 1e9, onTurn: bounding(() => solutions[0].value) }, finding], { run })
    expect(Math.max(...spent)).toBeLessThan(0.1)
    expect(run.archive.found().values.values()).toEqual([solutions[0].value])
  })

  it('ends for want of memory, and not as an approximation, when the provers ran out of it', () => {
    const exact = {
      kind: 'exact',
      work: 1,
      *solve(run) {
        yield run.memory.require(Infinity, 'it')
      },
    }
    const heuristic = { solve: () => immediately('approximate') }
    expect(() => drain(race(runOn(wide), [exact, heuristic], sharesIn()))).toThrow(MemoryExceeded)
  })
})

describe('provers that take turns of equal length', () => {
  const NAMES = ['clause-learning', 'branch-and-cut', 'decision-diagram']

  it.each([oneCost, twoCosts])('tell each other only what holds, with $name', (row) => {
    const told = { clauses: 0, boxes: 0 }
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const model = familyModel(pick(dice, FAMILIES), row, seed)
      const findings = new Findings()
      const together = {
        name: 'together',
        tasks: ['front'],
        solve(run) {
          run.findings = findings
          const entrants = some(dice, NAMES, 2 + dice(2)).map((name) => registry.solvers.get(name))
          return race(run, entrants, (standings) => standings.map(() => 1))
        },
      }
      const own = { ...registry, solvers: new Map(registry.solvers).set('together', together) }
      const thresholds = { ...someThresholds(dice), second: 1e3, learntClauses: 2 }
      const result = solveWith(model, { solver: 'together' }, thresholds, own)
      expect([new Oracle(model).faultIn(result), result.reason]).toEqual([undefined, undefined])
      told.clauses += findings.clauses.length
      told.boxes += findings.emptyBoxes.length
    })
    fc.assert(property, enoughRuns(40))
    expect(Math.min(told.clauses, told.boxes)).toBeGreaterThan(0)
  })
})

describe('auto', () => {
  const engine = (estimate) => ({
    name: 'mine',
    tasks: ['front'],
    estimate,
    solve: (run) => run.registry.solvers.get('branch-and-bound').solve(run),
  })
  const chosenWith = (own, options) =>
    Object.keys(solve(wide, { ...options, plugins: [{ name: 'p', solvers: [own] }] }).stats.chosen)

  function solutionsBeforeEngines(model) {
    const run = runOn(model)
    drain(findFirstSolution(run))
    return run.archive.size
  }

  it("gives turns to a plugin's engine only where it says that it applies", () => {
    const eager = engine(() => immediately({ work: 2e6 }))
    expect(chosenWith(eager)).toEqual(['mine'])
    expect(chosenWith(eager, { bound: 'cost-shifting' })).toEqual(['branch-and-bound'])
    expect(chosenWith(engine(() => immediately(undefined)))).toEqual(['cost-shifting'])
    expect(chosenWith(engine(undefined))).toEqual(['cost-shifting'])
  })

  it('is not held up by an engine that promises much and never ends', () => {
    function* forEver(run) {
      for (;;) if (run.pace.due(1e5)) yield
    }
    expect(chosenWith({ ...engine(() => immediately({ work: 1 })), solve: forEver })).not.toContain('mine')
  })

  it.each([0, -1, NaN, Infinity])(
    'proves level by level beside an engine that expects %d and gives up',
    (work) => {
      const quitter = { ...engine(() => immediately({ work })), solve: () => immediately('approximate') }
      const factors = wide.variables.map(({ name }, x) => ({
        scope: [name],
        table: [0, 1, 2, 3].map((value) => [(x + value) % 4, 1e5 * value]),
      }))
      const algebra = lexicographic({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) })
      const constraints = [
        {
          type: 'linear',
          scope: factors.map(({ scope }) => scope[0]),
          coefficients: factors.map((_, x) => x + 1),
          atMost: 99,
        },
      ]
      const model = { algebra, variables: wide.variables, factors, constraints }
      const impatient = { ...THRESHOLDS, second: 1e3 }
      const result = solveWith(model, {}, impatient, createRegistry([{ name: 'p', solvers: [quitter] }]))
      expect([result.status, result.solutions[0].value]).toEqual(['optimal', solve(model).solutions[0].value])
    },
  )

  it('has a solution of a dense assignment before any engine has started', () => {
    const values = [...Array(150).keys()]
    const variables = values.map((x) => ({ name: `x${x}`, values }))
    const scope = variables.map(({ name }) => name)
    const model = {
      algebra: weighted(),
      variables,
      factors: scope.map((name, x) => ({ scope: [name], table: values.map((value) => (x * value) % 17) })),
      constraints: [{ type: 'all-different', scope }],
    }
    expect(solutionsBeforeEngines(model)).toBe(1)
  })

  it('has a solution under an opaque algebra before any engine has started', () => {
    const variables = [...Array(25).keys()].map((x) => ({ name: `x${x}`, values: ['quick', 'cheap'] }))
    const scope = variables.map(({ name }) => name)
    const algebra = defineAlgebra({
      name: 'bigints',
      empty: 0n,
      concat: (a, b) => a + b,
      equals: (a, b) => a === b,
      better: (a, b) => a < b,
    })
    const model = {
      algebra,
      variables,
      factors: scope.map((name) => ({ scope: [name], table: [1n, 5n] })),
      constraints: [{ type: 'capacity', scope, usage: scope.map(() => [9, 2]), atMost: 80 }],
    }
    expect(solutionsBeforeEngines(model)).toBe(1)
  })

  it('repeats exactly', () => {
    expect(untimed(solve(wide))).toEqual(untimed(solve(wide)))
  })

  it('takes another way to the same value under another seed', () => {
    const model = randomWcsp({ variables: 26, values: 4, constraints: 130, tuples: 8, maxCost: 9 })
    const [usual, seeded, again] = [0, 7, 7].map((seed) => untimed(solve(model, { seed })))
    expect(seeded).toEqual(again)
    expect(seeded.stats).not.toEqual(usual.stats)
    expect(seeded.solutions[0].value).toBe(usual.solutions[0].value)
  })
})

it.each(['branch-and-bound', 'bucket-elimination', 'decision-diagram', 'russian-doll', 'hybrid'])(
  "%s counts each call of a user's algebra as work",
  (solver) => {
    let calls = 0
    const counted = (operation) => (a, b) => (calls++, operation(a, b))
    const algebra = defineAlgebra({
      name: 'sum',
      empty: 0,
      concat: counted((a, b) => a + b),
      equals: counted((a, b) => a === b),
      better: counted((a, b) => a < b),
      covers: counted((a, b) => a <= b),
      ub: counted(Math.min),
    })
    const run = runOn({
      ...randomWcsp({ variables: 8, values: 3, constraints: 14, tuples: 6, maxCost: 9 }),
      algebra,
    })
    drain(run.registry.solvers.get(solver).solve(run))
    expect(calls).toBeGreaterThan(100)
    expect(run.pace.work).toBeGreaterThan(5 * calls)
  },
)
