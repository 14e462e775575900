import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  createModel,
  defineBound,
  lexicographic,
  randomWcsp,
  searchFromRoot,
  solve,
  weighted,
} from '../../index.js'
import { createRegistry } from '../../plugins/registry.js'
import { optimaOf, Oracle } from '../../plugins/laws/oracle.js'
import { meaningsOf } from '../../plugins/laws/reference.js'
import { pushCovering } from '../../src/fronts/covering-row.js'
import { THRESHOLDS } from '../../src/run/thresholds.js'
import { algebras } from './suite/algebras.js'
import { runs } from './suite/depth.js'
import { diceOf, pick, rolls } from './suite/dice.js'
import { models } from './suite/models.js'
import { ownSearch } from './suite/own-search.js'
import { expectAgreement, registry, runOn, solveWith } from './suite/solving.js'

const own = createRegistry([ownSearch])
const SMALL = { maxVariables: 4, maxFactors: 6 }

/** With nothing better than anything, and no limit, every assignment that is allowed is optimal. */
const totalsOf = (model) =>
  optimaOf({ ...model, algebra: { ...model.algebra, better: () => false, acceptable: undefined } })

describe.each(algebras.map((row, at) => ({ ...row, at })))('with $name', ({ algebra, entry, at }) => {
  it("a user's search and a user's bound agree with enumeration", () => {
    const property = fc.property(fc.noBias(models(algebra, entry, SMALL)), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      const named = { bound: 'completions', parameters: { totals: totalsOf(model) } }
      for (const engine of [
        { solver: 'discrepancies', bound: pick(dice, [...registry.bounds.keys()]), maxVariables: 2 },
        { solver: 'discrepancies', variableOrder: 'smallest-domain', valueOrder: 'declared' },
        { solver: 'discrepancies', ...named },
        { solver: 'auto', ...named },
      ])
        expectAgreement(model, oracle, engine, dice, own)
    })
    fc.assert(property, runs(3, at))
  })

  it('`settled` is the product of the factors whose variables are all in `assigned`', () => {
    const property = fc.property(fc.noBias(models(algebra, entry, SMALL)), rolls, (model, seed) => {
      const [meanings, oracle] = [meaningsOf(model), new Oracle(model)]
      const bound = (assigned, { settled, open }) => {
        expect(open.length + Object.keys(assigned).length).toBe(model.variables.length)
        const entries = meanings
          .map(({ scope, at }) => ({ at, tuple: scope.map((x) => assigned[model.variables[x].name]) }))
          .flatMap(({ at, tuple }) => (tuple.includes(undefined) ? [] : [at(tuple)]))
        if (entries.includes(null)) return undefined
        const product = entries.reduce((a, b) => algebra.concat(a, b), algebra.empty)
        // A second solve of a rounded model exaggerates what was rounded off.
        if (oracle.algebra !== algebra && typeof product === 'number') expect(settled).toBeCloseTo(product, 8)
        else expect(oracle.algebra.equals(settled, product)).toBe(true)
      }
      const watching = createRegistry([{ name: 'mine', bounds: [defineBound({ name: 'watch', bound })] }])
      expectAgreement(model, oracle, { solver: 'auto', bound: 'watch' }, diceOf(seed), watching)
    })
    fc.assert(property, runs(4, at))
  })

  it('the lanes of a value from another model are nowhere above those of a total that it covers', () => {
    const pair = fc.tuple(...[0, 1].map(() => fc.noBias(models(algebra, entry, SMALL))))
    const property = fc.property(pair, ([model, other]) => {
      const { space } = runOn(model, { bound: 'simple' }).problem
      if (!space.packed) return
      const [totals, strangers] = [model, other].map((each) =>
        totalsOf(each)
          .slice(0, 40)
          .map(({ value }) => value),
      )
      const [lanes, rows] = [space.rows(), space.rows()]
      for (const total of totals) expect(pushCovering(lanes, total)).toBe(true)
      for (const stranger of strangers) {
        if (!pushCovering(rows, stranger)) continue
        totals.forEach((total, row) => {
          if (algebra.covers(stranger, total)) expect(space.covers(rows, 0, lanes, row)).toBe(true)
        })
        rows.length = 0
      }
    })
    fc.assert(property, runs(6, at))
  })
})

it('a bound far outside the range of a packed order still cuts, and only what it should', () => {
  const objectives = ['first', 'second'].map((name) => ({ name, goal: 'min' }))
  const variables = ['a', 'b', 'c'].map((name) => ({ name, values: [0, 1] }))
  const table = [0, 1].map((value) => [1 + value, 1 - value])
  const model = createModel({
    algebra: lexicographic({ objectives }),
    variables,
    factors: variables.map(({ name }) => ({ scope: [name], table })),
  })
  for (const second of [1000, Infinity]) {
    const bound = (_, { settled, open }) => [[settled[0] + open.length - 0.5, second]]
    const plugins = [{ name: 'mine', bounds: [defineBound({ name: 'far', bound })] }]
    const { solutions, stats } = solve(model, { plugins, bound: 'far', valueOrder: 'declared' })
    expect([solutions[0].value, stats.packed, stats.nodes]).toEqual([[3, 3], true, 6])
  }
})

describe('a cursor', () => {
  const model = randomWcsp({ variables: 5, values: 3, constraints: 8, tuples: 5 })
  const solveBy = (explore, options = {}) => {
    const engine = { name: 'mine', tasks: ['front'], solve: (run) => searchFromRoot(run, explore) }
    return solve(model, { solver: 'mine', plugins: [{ name: 'mine', solvers: [engine] }], ...options })
  }
  // prettier-ignore
  const misuses = [
    ['ended below the root', (cursor) => cursor.enter(0, 0)],
    ['the root has no parent', function* (cursor) { yield cursor.leave() }],
    ['9 is no open variable', (cursor) => cursor.enter(9, 0)],
    ['3 is not the index of a value', (cursor) => cursor.enter(0, 3)],
    ['fixes the order', (cursor) => cursor.enter((cursor.nextVariable() + 1) % 5, 0), { bound: 'static-mini-bucket' }],
  ]
  it.each(misuses)('refuses a misuse with "%s"', (message, explore, options) => {
    expect(() => solveBy(explore, options)).toThrow(message)
  })
})

it("a user's bound may differ in the last digit from a total that is added as doubles", () => {
  const variables = ['a', 'b'].map((name) => ({ name, values: [0, 1] }))
  const factors = [{ scope: ['a', 'b'], value: (a, b) => Math.SQRT2 * (1 + a + b) }]
  const solveUnder = (least) => {
    const plugins = createRegistry([
      { name: 'mine', bounds: [defineBound({ name: 'near', bound: () => [least] })] },
    ])
    const thresholds = { ...THRESHOLDS, tabulatedTuples: 1 }
    return solveWith({ algebra: weighted(), variables, factors }, { bound: 'near' }, thresholds, plugins)
  }
  expect(solveUnder(Math.SQRT2 + Number.EPSILON).solutions[0].value).toBe(Math.SQRT2)
  expect(() => solveUnder(Math.SQRT2 + 1e-6)).toThrow('a bound must be optimistic')
})
