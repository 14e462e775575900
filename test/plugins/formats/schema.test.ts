import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Ajv } from 'ajv'
import { readModel } from 'prefsolve'
import { expect, it } from 'vitest'
import { builtInAlgebraTypes } from '../../../algebras/built-in.js'
import { SAMPLES } from './fuzz/samples.js'

const schema = createRequire(import.meta.url)('prefsolve/schema.json')
const valid = new Ajv({ allowUnionTypes: true, strictTuples: false }).compile(schema)

const objectives = [
  { name: 'a', goal: 'min', limit: 9 },
  { name: 'b', goal: 'min' },
]
const parts = [{ type: 'weighted' }, { type: 'boolean' }]
const weights = { toll: 1, fuel: { min: 1, max: 2 } }

/** For each algebra, every key that it takes and an entry. */
const ALGEBRAS = {
  weighted: [{ goal: 'max', limit: 1, name: 'joy' }, 2],
  pareto: [{ objectives, sumLimit: 9 }, [1, 2]],
  lexicographic: [{ objectives }, [1, 2]],
  'trade-off': [{ objectives, prefer: [{ better: [0, 1], worse: [1, 0] }], closure: 'linear' }, [1, 2]],
  'dynamic-weight': [
    { objectives: objectives.map((o) => ({ ...o, weights })), sumLimit: 9 },
    ['toll', { toll: 2 }],
  ],
  product: [{ parts }, [1, true]],
  'lexicographic-product': [{ parts }, [1, true]],
  table: [
    {
      name: 'risk',
      values: ['low', 'high'],
      empty: 'low',
      concat: [
        ['low', 'high'],
        ['high', 'high'],
      ],
      prefer: [{ better: 'low', worse: 'high' }],
      acceptable: ['low'],
    },
    'high',
  ],
  boolean: [{}, true],
  bottleneck: [{ goal: 'max', limit: 1, name: 'comfort' }, 2],
  struct: [{ parts: { price: parts[0], fits: parts[1] } }, { price: 1, fits: true }],
  refine: [
    {
      algebra: { type: 'pareto', objectives },
      order: { type: 'chebyshev', reference: [0, 1], weights: [1, 2] },
    },
    [1, 2],
  ],
  'constraint-preferences': [
    { rules: ['p', 'q'], prefer: [{ keep: 'p', over: 'q' }], dominance: 'single' },
    ['p'],
  ],
  fuzzy: [{ limit: 0.5 }, 0.5],
  leximin: [{ goal: 'max' }, [1, 2]],
  probabilistic: [{ entries: 'logarithms' }, -1],
  'set-inclusion': [{ goal: 'min' }, ['p']],
}

const scope = ['x']
const CONSTRAINTS = [
  { type: 'forbid', name: 'no', scope, tuples: [[0]] },
  { type: 'allow', scope, tuples: [['one']] },
  { type: 'capacity', scope, usage: [[1, 2]], atLeast: 0, atMost: 2 },
  { type: 'cardinality', scope, counts: [{ value: 0, atLeast: 0, atMost: 1 }] },
  { type: 'all-different', scope },
]

function modelWith(type) {
  const [parameters, entry] = ALGEBRAS[type]
  return {
    $schema: 'node_modules/prefsolve/schema.json',
    format: 'prefsolve/1',
    name: 'sample',
    algebra: { type, ...parameters },
    variables: [{ name: 'x', values: [0, 'one'] }],
    factors: [
      { name: 'dense', scope, table: [entry, null] },
      { scope, default: entry, tuples: [{ when: [0], value: entry }] },
    ],
    constraints: type === 'weighted' ? CONSTRAINTS : [],
  }
}

/** Every way to replace one part, or to add or drop one key. */
function* mutants(json) {
  yield* [null, true, 0.5, 7, 'word', [], {}]
  if (typeof json !== 'object' || json === null) return
  if (!Array.isArray(json)) yield { ...json, extra: 1 }
  for (const [key, part] of Object.entries(json)) {
    if (!Array.isArray(json)) yield { ...json, [key]: undefined }
    for (const mutant of mutants(part)) yield Object.assign(structuredClone(json), { [key]: mutant })
  }
}

/** What a schema cannot see: names and lengths that disagree, and what a combinator's parts take as entries. */
const isAboutShape = ({ code, detail, place }, type) =>
  code === 'invalid-input' &&
  /^(missing|unknown key|expected (a string|a (finite )?number|an object|an array,|true or|"))/.test(
    detail,
  ) &&
  !(/product|struct|refine/.test(type) && place?.startsWith('factors'))

it('lists every built-in algebra', () => {
  const types = builtInAlgebraTypes.map(({ type }) => type).sort()
  expect(schema.definitions.algebra.properties.type.anyOf[0].enum.toSorted()).toEqual(types)
  expect(Object.keys(ALGEBRAS).sort()).toEqual(types)
})

it.each(Object.keys(ALGEBRAS))('agrees with the codecs on %s', (type) => {
  const model = modelWith(type)
  expect(readModel(JSON.stringify(model))).toHaveProperty('right')
  expect(valid(model)).toBe(true)
  for (const mutant of mutants(model)) {
    const text = JSON.stringify(mutant)
    const read = readModel(text)
    if (read._tag === 'Right') expect(valid(JSON.parse(text)), text).toBe(true)
    else if (isAboutShape(read.left, type)) expect(valid(JSON.parse(text)), read.left.message).toBe(false)
  }
})

it("accepts the example, a plugin's algebra and a typed factor", () => {
  expect(valid(JSON.parse(readFileSync('examples/weekend.json', 'utf8')))).toBe(true)
  const withFactor = (factor) => ({ ...modelWith('weighted'), factors: [factor] })
  expect(valid({ ...modelWith('leximin'), algebra: { type: 'mine', depth: 2 } })).toBe(true)
  expect(valid(withFactor({ type: 'mine', scope, default: 'its own' }))).toBe(true)
  expect(valid(withFactor({ type: 'mine' }))).toBe(false)
})

it('accepts every sample file, with its ranges and stated constraints', () => {
  for (const { text } of SAMPLES.json) expect(valid(JSON.parse(text)), text).toBe(true)
  expect(valid({ ...modelWith('weighted'), variables: [{ name: 'x', from: 0 }] })).toBe(false)
})

it.each([[['plus', 1, 2]], [['sub', 1]], [['not', 1, 1]], [['add']], [['element', 0, 1]], [['add', [true]]]])(
  'refuses the expression %j, as the reader does',
  (cost) => {
    const model = { ...modelWith('weighted'), factors: [{ type: 'expression', cost }] }
    expect([valid(model), readModel(JSON.stringify(model))._tag]).toEqual([false, 'Left'])
  },
)
