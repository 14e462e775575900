import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { everyValue } from './cost-models.js'
import { load, lp, marked, mps, optimaOf } from './linear-files.js'
import { lpText, mpsText, programs, valuesOf } from './programs.js'

const sorted = (values) =>
  values
    .filter((value) => value !== null)
    .map(String)
    .sort()

it.each([
  ['free .mop', 'mop', mpsText],
  ['fixed .mps', 'mps', (program) => mpsText(program, true)],
  ['.lp', 'lp', lpText],
])('gives each solution of a %s file its objectives, once', (_, format, textOf) => {
  const property = fc.property(programs(3), (program) => {
    const { model } = load(format, textOf(program))
    expect(model.algebra.objectives.map(({ goal }) => goal)).toEqual(
      program.objectives.map(() => program.goal),
    )
    expect(sorted(everyValue(model))).toEqual(sorted(valuesOf(program)))
  })
  fc.assert(property, { seed: 1, numRuns: 80 })
})

describe('an .mps file', () => {
  it.each([
    ['', [0, 1]],
    ['BV B x', [0, 1]],
    ['BV x 1', [0, 1]],
    ['UP B x 2.5', [0, 1, 2]],
    ['UP x -2', [-3, -2]],
    ['LO B x 0\n UP B x -2', []],
    ['LO B x 2', [2, 3]],
    ['FX B x -1', [-1]],
    ['MI B x\n UI B x -2', [-3, -2]],
    ['PL B x', [0, 1, 2, 3]],
    ['LI B x 1\n UP B x 1e30', [1, 2, 3]],
    ['LO B x -Infinity\n UP B x 1e12', [-3, -2, -1, 0, 1, 2, 3]],
    ['LO B x 2\n SC B x 3', [0, 2, 3]],
    ['LO B x 2\n SI B x 1', [0]],
    ['UP B x 1\n UP other x 0', [0, 1]],
  ])('reads the bounds %j', (bounds, values) => {
    const rest = `RHS\n R r 3\nRANGES\n R r 6\nBOUNDS\n ${bounds}`
    const { model } = load('mps', mps({ rows: ' N z\n L r', columns: marked(' x z 1 r 1 $ why'), rest }))
    expect(everyValue(model).filter((value) => value !== null)).toEqual(values)
  })

  const two = (rows, head) => mps({ head, rows, columns: ' x a 1 b -2' })

  it('has an objective in each N row, unless it names one', () => {
    expect(optimaOf('mop', two(' N a\n N b'))).toEqual([
      [0, 0],
      [1, -2],
    ])
    expect(load('mop', two(' N a\n N b')).warnings).toEqual([])
    expect(load('mps', two(' N a\n N b')).warnings).toEqual([expect.stringContaining('line 5: each N row')])
    expect(optimaOf('mps', two(' N a\n N b', 'OBJNAME\n b'))).toEqual([-2])
  })

  it('orders objectives by priority, and adds up those of one priority', () => {
    expect(optimaOf('mps', two(' N a 1 1 0 0\n N b 2 1 1e-6 0'))).toEqual([[-2, 1]])
    expect(optimaOf('mps', two(' N a 1 1 0 0\n N b 2 -1 0 0'))).toEqual([[0, 0]])
    expect(optimaOf('mps', two(' N a 1 2.5 0 0\n N b 1 1 0 0', 'OBJSENSE MAXIMIZE'))).toEqual([0.5])
  })

  it('refuses a tolerance, unless no lower priority could use it', () => {
    expect(() => load('mps', two(' N a 1 1 0 0\n N b 2 1 0 0.1'))).toThrow(
      'line 5: tolerances are not supported',
    )
    expect(optimaOf('mps', two(' N a 1 1 5 0\n N b 2 1 0 0'))).toEqual([[-2, 1]])
  })

  it('holds a row only where its indicator says', () => {
    const parts = { rows: ' N z\n G r', columns: ' x z 1 r 1\n y z -3' }
    const rest = 'RHS\n R r 2\nBOUNDS\n UI B x 5\n BV B y\nINDICATORS\n IF r y 1'
    expect(optimaOf('mps', mps({ ...parts, rest }))).toEqual([-1])
  })

  it('may be indented in any way, and warns of what it assumes', () => {
    const text = mps({ columns: marked(' x z -1'), rest: '' })
    for (const indent of ['', '  ']) expect(optimaOf('mps', text.replace(/^ */gm, indent))).toEqual([-1])
    expect(load('mps', text).warnings).toEqual([
      'line 7: for "x", an integer column without bounds is 0 or 1; the bound PL lifts that',
    ])
  })
})

describe('an .lp file', () => {
  it.each([
    ['terms without spaces', lp('MAXIMISE 3x+2y-x-1.5', 'c:x+y<1 \\ a comment\n2>=x'), [0.5]],
    ['no objective', lp('Minimize\n obj:', 'x + y + 1 = 3'), [0]],
    [
      'a goal for each objective',
      lp('Min\n x + y\nMax\n 2 x + y'),
      [
        [0, 0],
        [1, 2],
        [2, 3],
      ],
    ],
    [
      'priorities',
      lp(
        'Maximize multi-objectives\n a: Priority=1 Weight=1 AbsTol=0 RelTol=0\n x + 2 y\n b: Priority=2 Weight=-1\n y',
      ),
      [[0, 1]],
    ],
    ['an indicator', lp('Max\n 2 x + 3 y', 'i: y = 1 -> x <= 0'), [3]],
    ['a chain of implied bounds', lp('Max\n z', 'z - 2 y <= 1\ny - 0.1 x <= 0\nx <= 30', 'Gen\n x y z'), [7]],
    ['a bound that only a wide range holds', lp('Max\n x', '3 x <= 3000000002', 'Gen\n x'), [1e9]],
    ['a semi-integer', lp('Min\n x', 'x >= 1', 'Bounds\n 3 <= x <= 5\nGen\n x\nSemi\n x'), [3]],
    ['crossed bounds', lp('Min\n x + y', '', 'Bounds\n x <= -1\nGen\n x y'), []],
    ['a constant as a column', lp('Min\n x + 2 ONE + k', 'ONE = 1', 'Bounds\n k = 0.5\nBin\n x'), [2.5]],
    ['a range as a slack', lp('Max\n x', 'x - ~r_1 = 2', 'Bounds\n 0 <= ~r_1 <= 3.5\nGen\n x'), [5]],
    [
      'a column named as a keyword',
      lp('Min\n z: end', ' c: end >= 2', 'Bounds\n end <= 4\nGenerals\n end'),
      [2],
    ],
    ['a column that starts a line as a keyword would', lp('Max\n gen + 2 x', '', 'Bin\n gen x'), [3]],
    ['a level of lazy constraints', lp('Max\n x', 'Lazy Constraints 2\n x + y <= 4', 'Gen\n x y'), [4]],
    [
      'loose bounds under decimals',
      lp('Max\n x', '12345.67 x = 37037.01', 'Bounds\n x <= 2e9\nGen\n x'),
      [3],
    ],
    ['a limit past 2^53', lp('Max\n x', 'x + 1 <= 1e18'), [1]],
    ['empty sections', lp('Min\n - x', '', 'bin\n x\ngen\nsemi\nsos'), [-1]],
  ])('may have %s', (_, text, values) => expect(optimaOf('lp', text)).toEqual(values))
})

it.each([
  ['mps', mps({ rest: '' }), 'line 6: the column "x" is continuous'],
  ['mps', mps({ rest: 'BOUNDS\n UI B x 1e17' }), 'line 6: a bound of "x" is past 2^53'],
  ['mps', mps({ rest: 'BOUNDS\n UP B x' }), 'line 8: expected a name, a column and a number after UP'],
  ['mps', mps({ rest: 'BOUNDS\n XX B x' }), 'line 8: expected a type of bound'],
  ['mps', mps({ rest: 'BOUNDS\n BV B y' }), 'line 8: there is no column "y"'],
  ['mps', mps({ columns: ' x q 1' }), 'line 6: there is no row "q"'],
  ['mps', mps({ columns: ' x z 1,5' }), 'line 6: expected a number, got "1,5"'],
  ['mps', mps({ columns: ' x z 1 z 2' }), 'line 6: "x" is already in the row "z"'],
  ['mps', mps({ rest: 'QUADOBJ\n x x 2' }), 'line 8: the section QUADOBJ is not supported'],
  ['mps', mps({ head: 'OBJNAME w' }), 'line 2: there is no N row "w"'],
  ['mps', mps({}).replace('ENDATA', ''), 'line 8: expected ENDATA, but the file ends'],
  ['lp', lp('Min\n x', 'x + y >= 1', 'Bin\n x'), 'line 4: the column "y" is continuous'],
  ['lp', lp('Min\n x', 'x >= 2 y\n + x <= 1'), 'line 4: expected a new line after the number'],
  ['lp', lp('Min\n x', 'x >= y'), 'line 4: expected a number, got "y"'],
  ['lp', lp('Min\n x', '0 <= x >= 1'), 'line 4: the two comparisons must both be'],
  ['lp', lp('Min\n x y'), 'line 2: expected "+", "-" or "Subject To", got "y"'],
  ['lp', lp('Min\n x + [ x ^ 2 ] / 2'), 'line 2: products and squares are not supported'],
  ['lp', lp('Min\n x', '', 'SOS\n s: S1:: x:1'), 'line 6: the section "SOS" is not supported'],
  [
    'lp',
    'max: 3x + 2y;',
    'line 1: expected "Minimize" or "Maximize", as the CPLEX LP format starts, got "max:"',
  ],
  [
    'lp',
    lp('Min\n x', '2 <= x\n- y + x <= 3'),
    'line 4: a comparison that starts with its limit must have a label',
  ],
  ['lp', lp('Min\nx + gen', '', 'Bin\ngen\nx'), 'line 6: "gen" is both a column and a keyword'],
  ['lp', lp('Min\n x', '1e18 x <= 1'), 'line 4: '],
  ['lp', 'Min\n x\nBin\n x\nBounds\n x <= 1', 'line 6: expected "End", but the file ends'],
])('refuses the %s text %j', (format, text, message) => expect(() => load(format, text)).toThrow(message))
