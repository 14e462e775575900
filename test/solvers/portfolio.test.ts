import { describe, expect, it } from 'vitest'
import { defineAlgebra, immediately, randomWcsp, solve } from '../../index.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import { drain } from '../../src/run/pace.js'
import { race } from '../../src/run/race.js'
import { runOn, untimed } from './suite/solving.js'

const wide = randomWcsp({ variables: 18, values: 4, constraints: 110, tuples: 9, maxCost: 9 })

describe('a race', () => {
  /** The work that each entrant has had when one of them has done `needed`. */
  function spentBy(entrants, needed = 1e9, division = undefined) {
    const spent = entrants.map(() => 0)
    const made = entrants.map(({ onTurn, ...entrant }, at) => ({
      ...entrant,
      *solve(run) {
        for (; (spent[at] += 1e6) < needed; yield) {
          run.pace.work += 1e6
          onTurn?.(run, spent[at])
        }
        return 'proved'
      },
    }))
    drain(race(Object.assign(runOn(wide), { division }), made))
    return spent.map((own) => Number((own / needed).toPrecision(1)))
  }

  it('shares work in inverse proportion to the estimates, and starves nobody', () => {
    expect(spentBy([{ work: 1e10 }, { work: 1e9 }, { work: 1e300 }])).toEqual([0.1, 1, 0.007])
  })

  it('holds an entrant back for its delay', () => {
    expect(spentBy([{ work: 1e9 }, { work: 1e9, delay: 2e9 }])).toEqual([1, 0])
  })

  it('leaves an entrant alone, and past its patience, once it supersedes the others', () => {
    let isAhead = false
    const onTurn = (_, spent) => (isAhead = spent >= 1e8)
    expect(spentBy([{ work: 1e9 }, { work: 1e9, patience: 2e8, onTurn, supersedes: () => isAhead }])).toEqual(
      [0.1, 1],
    )
  })

  it('goes back to the others if the one that superseded them runs out of memory', () => {
    const onTurn = (_, spent) => {
      if (spent >= 3e8) throw new MemoryExceeded('full')
    }
    expect(spentBy([{ work: 1e9 }, { work: 1e9, onTurn, supersedes: () => true }])).toEqual([1, 0.3])
  })

  it('is shared out between two threads, one of which keeps the lead and whatever expects to beat it', () => {
    const entrants = [{ work: 5e8 }, { name: 'lead', work: 1e9 }, { name: 'other', work: 2e9 }]
    const spentWith = (hasLead, name) => spentBy(entrants, 5e8, { hasLead, lead: () => name })
    expect(spentWith(true, 'lead')).toEqual([1, 0.5, 0])
    expect(spentWith(false, 'lead')).toEqual([1, 0, 0.2])
    expect(spentWith(true, undefined)).toEqual([1, 0.5, 0.2])
  })

  it('ends for want of memory, and not as an approximation, when the exact entrants ran out of it', () => {
    const exact = {
      work: 1,
      *solve(run) {
        yield run.memory.require(Infinity, 'it')
      },
    }
    const heuristic = { work: 2, solve: () => immediately('approximate') }
    expect(() => drain(race(runOn(wide), [exact, heuristic]))).toThrow(MemoryExceeded)
  })

  it('stops favouring an estimate that has been overrun', () => {
    expect(spentBy([{ work: 1e3 }, { work: 1e8 }])).toEqual([1, 1])
  })

  it('doubts the other estimates too, within reason, when the favourite overruns', () => {
    expect(spentBy([{ work: 1e7 }, { name: 'other', work: 1e9 }])).toEqual([1, 0.1])
    expect(spentBy([{ work: 1e3 }, { name: 'other', work: 1e7 }])).toEqual([1, 1])
  })

  it('gives more to an entrant whose bound keeps rising, and not for a bound that stands still', () => {
    const bounding = (costAt) => (run, spent) => {
      const rows = run.problem.space.unit()
      rows.lanes[0] = costAt(spent)
      run.bound = () => rows
    }
    expect(spentBy([{ work: 1e9 }, { work: 1e10, onTurn: bounding((spent) => spent) }])).toEqual([1, 0.3])
    expect(spentBy([{ work: 1e9 }, { work: 1e10, onTurn: bounding(() => 5) }])).toEqual([1, 0.1])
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
