import fc from 'fast-check'
import loadHighs from 'highs'
import { describe, expect, it } from 'vitest'
import {
  createModel,
  lexicographic,
  leximin,
  pareto,
  readModel,
  solve,
  weighted,
  writeModel,
} from '../../../index.js'
import { costModels, everyValue } from './cost-models.js'
import { lpText, programs } from './programs.js'

const highs = await loadHighs()
const read = (text, format) => readModel(text, { format }).right.model
const linearModels = (objectives) => programs(objectives).map((program) => read(lpText(program), 'lp'))

/** The text, and the way back from its costs that the warnings give. */
function written(model, format) {
  const warnings = []
  const text = writeModel(model, { format, onWarning: (warning) => warnings.push(warning) })
  const restore = (cost, k) => {
    const own = warnings.find(
      (warning) => /scale \d+$/.test(warning) || warning.endsWith(`objective ${k + 1}`),
    )
    const [, sign = 1, scale = 1] = /sign (\S+), scale (\d+)/.exec(own) ?? []
    return (sign * cost) / scale + 0
  }
  return { text, warnings, restore: (value) => [value].flat().map(restore) }
}

function expectHighsToAgree(model, text, restore) {
  const { Status, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0, mip_abs_gap: 0 })
  const [best] = solve(model).solutions
  expect(Status).toBe(best ? 'Optimal' : 'Infeasible')
  if (best) expect(restore(ObjectiveValue)[0]).toBeCloseTo(best.value, 4)
}

/** HiGHS reads no .opb, but the strict grammar is .lp with other punctuation. */
const opbAsLp = (text) =>
  `${text
    .replace(/^\*.*\n/gm, '')
    .replace(/min:(.*);/, 'Minimize\n$1\nSubject To')
    .replaceAll(
      ';',
      '',
    )}Binary\n${[...new Set(text.replace(/^\*.*\n/gm, '').match(/x\d+/g))].join('\n')}\nEnd\n`

describe.each(['lp', 'opb'])('a model written as .%s', (format) => {
  function expectSameValues(model) {
    const { text, restore } = written(model, format)
    const { solutions } = solve(read(text, format), { task: 'ranked', count: 1000 })
    const expected = everyValue(model).filter((value) => value !== null)
    expect(solutions.map(({ value }) => String(restore(value))).sort()).toEqual(expected.map(String).sort())
  }

  it.each([
    ['tables', costModels],
    ['linear terms', linearModels(2)],
  ])('has each value of its %s as often', (_, models) => {
    fc.assert(fc.property(models, expectSameValues), { seed: 2, numRuns: 50 })
  })

  it('gives HiGHS our optimum', () => {
    const property = fc.property(fc.oneof(costModels, linearModels(1)), (model) => {
      const { text, restore } = written(model, format)
      expectHighsToAgree(model, format === 'lp' ? text : opbAsLp(text), restore)
    })
    fc.assert(property, { seed: 3, numRuns: 100 })
  })

  it('keeps limits on several objectives, and small constraints of any type', () => {
    const objectives = [
      { name: 'a', goal: 'max', limit: 1 },
      { name: 'b', goal: 'max' },
    ]
    const scope = ['x', 'y']
    expectSameValues(
      createModel({
        algebra: pareto({ objectives, sumLimit: 2.5 }),
        variables: [
          { name: 'x', from: 0, to: 4 },
          { name: 'y', values: [5, 0, 2] },
        ],
        factors: [
          {
            type: 'linear',
            scope,
            coefficients: [
              [1, -0.5],
              [0, 1],
            ],
          },
        ],
        constraints: [{ type: 'no-overlap', scope, durations: [2, 1] }],
      }),
    )
  })

  it('does not list a wide range', () => {
    const model = read(
      'Max\n 3 x + 5 y\nst\n x + y <= 1234567891\n 2 x + 7 y <= 4000000003\nGen\n x y\nEnd',
      'lp',
    )
    expect(written(model, format).text.length).toBeLessThan(10_000)
  })

  it('is refused at a part that is not linear', () => {
    const variables = [
      { name: 'x', from: 0, to: 999 },
      { name: 'y', from: 0, to: 999 },
    ]
    const constraints = [{ type: 'holds', condition: ['ge', ['mul', 'x', 'y'], 5] }]
    const over = (algebra) => () =>
      written(createModel({ algebra, variables, factors: [], constraints }), format)
    expect(over(leximin())).toThrow(`algebra: .${format} holds linear objectives`)
    expect(over(weighted())).toThrow(
      'constraints[0]: a constraint of this type can be written only as a table',
    )
  })
})

it('writes priorities to .lp alone, and changes nothing that the format can hold', () => {
  const model = createModel({
    algebra: lexicographic({
      objectives: [
        { name: 'joy', goal: 'max' },
        { name: 'price', goal: 'min' },
      ],
    }),
    variables: [{ name: 'n', from: -1, to: 3 }],
    factors: [{ type: 'linear', scope: ['n'], coefficients: [[2, 0.5]] }],
  })
  const back = read(writeModel(model, { format: 'lp' }), 'lp')
  expect([back.algebra.spec, solve(back).solutions]).toEqual([model.algebra.spec, solve(model).solutions])
  expect(() => written(model, 'opb')).toThrow('.opb has no priorities')
})

it('keeps, in .lp, small steps far from 0 and names that make a keyword together', () => {
  const model = createModel({
    algebra: weighted({ goal: 'max' }),
    variables: ['user', 'cuts'].map((name) => ({ name, from: 20240101, to: 20240104 })),
    factors: [{ scope: ['user'], table: [0, 0.123456789, 0.246913578, 0.370370367] }],
  })
  expect(solve(read(written(model, 'lp').text, 'lp')).solutions[0].value).toBe(0.370370367)
})

it('writes an .opb file back as it was', () => {
  const text = '* #variable= 2 #constraint= 1\nmin: +2 x1 -3 x2 ;\n+1 x1 -1 x2 >= 0 ;\n'
  expect(writeModel(read(text, 'opb'), { format: 'opb' })).toBe(text)
})
