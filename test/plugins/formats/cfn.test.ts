import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { cfnFormat } from '../../../plugins/formats/cfn/index.js'
import { everyValue } from './cost-models.js'
import { context, load, refusal } from './reading.js'

const file = (mustbe, variables, functions) =>
  `{problem: {name: p, mustbe: "${mustbe}"},\nvariables: {${variables}},\nfunctions: {${functions}}}`
const valuesOf = (text) => everyValue(load(cfnFormat, text).model)
const _ = null

const SHARED = file(
  '<9.0',
  'a: [lo, hi], b: [no, yes]',
  'f: {scope: [b], costs: g}, g: {scope: [a], costs: h}, h: {scope: [a], defaultcost: 1.5, costs: [hi, 0,],},',
)

describe('the .cfn reader', () => {
  it.each([
    '{"problem":{"name":"p","mustbe":"<9.0"},"variables":{"x0":2},"functions":{"f":{"scope":["x0"],"costs":["1.5",2]}}}',
    '# a comment\r\n[[p <9.0] [-2] [[[0] [1.5 +2.]]]]',
    '// a comment\n[[p <9.0] [2// 3\n] [[[0] [1.5 2 // 4\n]]]]',
    '[["a//b" <9.0] [2] [[[0] 2 [v0 1.5]]]]',
    '{{name <9.0} {2} {{[x0] 2 [0 1.50]}}}',
    '{problem {name p mustbe <9.0} variables {x0 2,} functions {{"scope:" [0] "costs:" [1.5,2,]},}',
  ])('reads %s', (text) => {
    expect(load(cfnFormat, text)).toMatchObject({
      model: { variables: [{ name: 'x0', values: [0, 1] }] },
      warnings: [],
    })
    expect(valuesOf(text)).toEqual([1.5, 2])
  })

  it('shares tables by position, through chains', () => expect(valuesOf(SHARED)).toEqual([4.5, 3, 1.5, 0]))

  it.each([
    ['a: [r, g], b: [g, r]', 'alldiff {[] []}', [0, _, _, 0]],
    ['a: [r, g], b: [g, y]', 'alldiff {[] []}', [0, 0, _, 0]],
    ['a: [r, g], b: [g, r]', 'alldiff {[0] []}', [0, 0, _, 0]],
    ['a: 2, b: [v1, v0]', 'alldiff {[] []}', [0, _, _, 0]],
    ['a: 2, b: [r, g]', 'alldiff {[] []}', [0, 0, 0, 0]],
    ['a: [r, g], b: [g, r]', 'gcc {[[0 2 2]] []}', [_, 0, _, _]],
    ['a: [r], b: [g, r]', 'gcc {[[1 2 2]] []}', [_, 0]],
    ['a: [r, g], b: [g, r]', 'gcc {[[2 1 2]] []}', [_, _, _, _]],
    ['a: [r, g], b: [g, r]', 'salldiff {var 99}', [_, 0, 0, _]],
    ['a: [r, g], b: [g, r]', 'sgcc {var 99 [[0 2 2]]}', [0, _, _, _]],
    ['a: 2, b: 2', 'walldifferent {lin 3}', [3, 0, 0, 3]],
  ])('over %s, compares values as toulbar2 does in %s', (variables, rule, values) => {
    expect(valuesOf(file('<9', variables, `{[a b] type ${rule}}`))).toEqual(values)
  })

  it('takes any name as a name', () => {
    const text = file('<9', '"1": 1, __proto__: ["\\u00e9", "a b"], "0": 2', '{scope: ["0"], costs: [1, 2]}')
    const { variables, factors } = load(cfnFormat, text).model
    expect(variables[1]).toEqual({ name: '__proto__', values: ['é', 'a b'] })
    expect(factors[0].scope).toEqual(['0'])
  })

  it.each([
    ['<10', '{[a] [12 15 inf]} {[] [-5]}', [7, _, _]],
    ['>-3.0', '{[a] [2.0 1.0 -inf]} {[] [-4.0]}', [-2, _, _]],
    ['>0', '{[a] [-1 inf 1]} {[a] [2 2 -1]}', [1, _, _]],
    ['<-1.25', '{[a] [-1.26 -1.25 0]}', [-1.26, _, _]],
    ['<512409557603043100', '{[a] [1 512409557603043100 5000000000]}', [1, _, 5e9]],
    ['<5.0', '{[a] [1 99999999999999999999 2]}', [1, _, 2]],
  ])('holds the total strictly to %s', (mustbe, functions, values) => {
    expect(valuesOf(file(mustbe, 'a: 3', functions))).toEqual(values)
  })

  it('rounds to the precision of the bound, and says so', () => {
    const text = file('<9.0', 'a: 2', '{[a] [0.149 -0.26]}')
    expect(valuesOf(text)).toEqual([0.1, -0.3])
    expect(load(cfnFormat, text).warnings).toEqual([expect.stringMatching(/^line 3: costs are rounded/)])
  })

  it.each([
    ['type: ">=", params: [1, 1]', [1, _, 0, 1]],
    ['type: disj, params: [1, 2, 3]', [3, 0, 3, 3]],
    ['type: sdisj, params: [1, 1, 1, 1, 2, 3]', [_, 3, 2, 5]],
    ['"type:" salldiff, params: {metric: var, cost: 0.7}', [0.7, 0, 0, 0.7]],
    ['salldiffkp [hard inf]', [_, 0, 0, _]],
    ['type: alldiff, params: {exceptedvalues: [0], deltacosts: []}', [0, 0, 0, 0]],
    ['type: gcc, params: {bounds: [[1 1 2]]}', [_, _, 0, 0]],
    ['type: sgcc, params: {metric: wdec, cost: 5, bounds: [[0 1 1 2 3]]}', [3, 0, 0, 2]],
    ['type: samong, params: {metric: var, cost: 2, min: 0, max: 0, values: [1]}', [0, 2, 2, 4]],
    ['type: wamong, params: {metric: quad, cost: 2, values: [1], min: 0, max: 0}', [0, 2, 2, 8]],
    ['type: knapsack, params: {capacity: 1, weights: [2, -1]}', [_, _, 0, 0]],
    ['type: knapsackv, params: {capacity: 1, weightedvalues: [[b yes 1]]}', [_, 0, _, 0]],
    ['type: clique, params: {rhs: 1, values: [[1], [no]]}', [0, 0, _, 0]],
  ])('gives its meaning to %s', (body, values) => {
    expect(valuesOf(file('<9.0', 'a: 2, b: [no, yes]', `{scope: [a, b], ${body}}`))).toEqual(values)
  })

  it('lets negative costs make up for a global cost past the bound', () => {
    expect(valuesOf(file('<5', 'a: 1, b: 1', '{[a b] salldiff [var 7]} {[] [-3]}'))).toEqual([4])
    expect(valuesOf(file('>-5', 'a: 1, b: 2', '{[a b] salldiff [var -2]}'))).toEqual([-2, 0])
  })

  it.each([
    [file('10', 'a: 2', ''), /^line 1: expected a bound/],
    [file('<1', 'a: 2, a: 2', ''), /^line 2: there is already a variable "a"/],
    [file('<1', 'a: []', ''), /^line 2: "a" has no values/],
    [file('<1', 'a: 99999999999', ''), /^line 2: .*1 to 1000000/],
    [file('<1', 'a: 2', '{[2] [0 0]}'), /^line 3: there is no variable "2"/],
    [file('<1', 'a: 2', '{[a] [0]}'), /^line 3: expected 2 costs/],
    [file('<1', 'a: 2', '{[a] [0 NaN]}'), /^line 3: expected a cost .*"NaN"/],
    [file('<1', 'a: 2', '{[a] 0 [2 0]}'), /^line 3: "2" is not a value of "a"/],
    [file('<1', 'a: 2', 'f: {[a] costs: f}'), /^line 3: .*defined by themselves/],
    [file('<1', 'a: 2, b: 3', 'f: {[a] costs: g} g: {[b] [0 0 0]}'), /^line 3: .*sizes \[3\], not \[2\]/],
    [file('<1', 'a: 2', '{[a] type: sgrammar params: {}}'), /^line 3: .*"sgrammar" is not supported/],
    [file('<1', 'a: 2', '{[a] type: disj params: [1 1 1]}'), /^line 3: .*2 variables/],
    [file('<99999999999999999999', 'a: 1', '{[a] [9007199254740993]}'), /^line 3: .*too many digits/],
    [SHARED.slice(0, -2), /^line 3: .*the file ends/],
    [`${SHARED} x`, /^line 3: expected the end of the file/],
  ])('refuses %s', (text, message) => expect(refusal(cfnFormat, text).message).toMatch(message))

  it('answers a damaged file with a model or a typed error', () => {
    const text = `${SHARED.slice(0, -2)} {[a b] sgcc [dec 1 [[0 1 2]]]} {[a b] = [1 2]} {[a b] knapsack [1 [2 3]]}}}`
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(3),
      fc.constantFrom('', ...'[]{}"#\\:.-09a \n', 'inf', '9'.repeat(400)),
    )
    const reads = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const damaged = edits.reduce(
        (now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut),
        text,
      )
      const result = cfnFormat.read(damaged, context)
      if (result._tag === 'Left') expect(result.left.place).toBeDefined()
    })
    fc.assert(reads, { seed: 6, numRuns: 2000 })
  })
})
