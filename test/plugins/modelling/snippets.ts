// Compiled by types.test.ts and never run. Each bad snippet is marked with the error that it must raise.
import * as E from 'prefsolve/expressions'
import {
  type Algebra,
  bottleneck,
  capacity,
  type Constraint,
  createModel,
  type Factor,
  factorsFor,
  fromTable,
  hardRule,
  ifThen,
  lexicographic,
  linear,
  type Model,
  type ModelDefinition,
  pareto,
  type ParetoParameters,
  product,
  refine,
  setInclusion,
  solve,
  struct,
  tradeOff,
  variable,
  type Variables,
  weighted,
} from 'prefsolve'

type Same<T, U> = (<X>() => X extends T ? 1 : 2) extends <X>() => X extends U ? 1 : 2 ? true : false
/** `is<T>()(x)` compiles when `x` has exactly the type `T`. */
declare function is<T>(): <U>(value: U, ...mismatch: Same<T, U> extends true ? [] : [never]) => number

const food = variable('food', ['soup', 'pie'])
const wine = variable('wine', [false, true])
const variables = [food, wine]
const days = [1, 2, 3].map((day) => variable(`day ${day}`, ['on', 'off']))
const objectives = [
  { name: 'joy', goal: 'max' },
  { name: 'price', goal: 'min' },
] as const

// Arguments by position, in place
createModel({
  algebra: weighted(),
  variables: [food, variable('wine', [false, true]), ...days],
  factors: [
    { scope: ['food', 'wine'], value: (f, w) => is<'soup' | 'pie'>()(f) + is<boolean>()(w) },
    { scope: ['food'], table: [1, 2] },
    { scope: ['day 2', 'wine'], value: (d, w) => is<'on' | 'off'>()(d) + is<boolean>()(w) },
    { scope: ['wine'], value: () => 0, bound: (w) => [is<boolean | undefined>()(w)] },
    { type: 'soft-all-different', scope: ['day 1', 'day 2'], cost: 1 },
  ],
})
// @ts-expect-error a misspelt variable
createModel({ algebra: weighted(), variables, factors: [{ scope: ['fod'], value: () => 1 }] })
// @ts-expect-error a value of another variable
createModel({ algebra: weighted(), variables, factors: [{ scope: ['wine'], value: (w) => +(w === 'pie') }] })
// @ts-expect-error a boolean for a cost
createModel({ algebra: weighted(), variables, factors: [{ scope: ['wine'], value: (w) => w }] })
// @ts-expect-error no return
createModel({ algebra: weighted(), variables, factors: [{ scope: ['wine'], value: () => {} }] })

// Tuples and literals need no `as const`
const grade = fromTable({ values: ['ok', 'bad'], empty: 'ok', concat: (a) => a, prefer: [] })
const nested = product(weighted(), product(weighted(), grade))
createModel({
  algebra: nested,
  variables,
  factors: [{ scope: ['wine'], value: (w) => (w ? [1, [2, 'ok']] : [0, [0, 'bad']]) }],
})
// @ts-expect-error a part is missing
createModel({ algebra: nested, variables, factors: [{ scope: ['wine'], value: () => [1] }] })
factorsFor(nested).factor({ scope: [wine], value: (w) => (w ? [1, [2, 'ok']] : null) })

// The helpers, in loops
const algebra = pareto({
  objectives: [
    { name: 'joy', goal: 'max' },
    { name: 'price', goal: 'min', limit: 9 },
  ],
})
const { cost, factor, softRule } = factorsFor(algebra)
const sized = days.map((day) => ({ ...day, hours: 8 }))
const model = createModel({
  algebra,
  variables: [food, wine, ...days],
  factors: [
    ...days.map((day) =>
      factor({
        scope: [day, wine],
        value: (d, w) => cost({ joy: is<'on' | 'off'>()(d) + is<boolean>()(w) }),
      }),
    ),
    softRule({
      scope: days,
      holds: (...all) => is<('on' | 'off')[]>()(all) > 0,
      penalty: cost({ price: 1 }),
    }),
    { scope: ['food'], table: [cost({}), cost({ joy: 1 })] },
  ],
  constraints: [
    hardRule({ scope: [food, wine], holds: (f, w) => is<'soup' | 'pie'>()(f) > is<boolean>()(w) }),
    capacity({ scope: sized, usage: (day, d) => day.hours * is<'on' | 'off'>()(d), atMost: 16 }),
  ],
})
const { assignment } = solve(model).solutions[0]
is<'on' | 'off'>()(assignment[days[0].name])
is<boolean>()(assignment.wine)
// @ts-expect-error a misspelt objective
cost({ joy: 1, prise: 4 })
// @ts-expect-error a misspelt objective
factorsFor(lexicographic({ objectives })).cost({ prise: 4 })
// @ts-expect-error a misspelt objective
factorsFor(tradeOff({ objectives, prefer: [], closure: 'pairs' })).cost({ prise: 4 })
// @ts-expect-error a misspelt value
hardRule({ scope: [food], holds: (f) => f === 'pye' })
// @ts-expect-error more arguments than variables
hardRule({ scope: [food], holds: (f, w) => f === w })
// @ts-expect-error a name for a variable
hardRule({ scope: ['food'], holds: () => true })
// @ts-expect-error a number for two objectives
softRule({ scope: [wine], holds: (w) => w, penalty: 1 })
// @ts-expect-error a variable that the model lacks
createModel({ algebra, variables: [food], factors: [factor({ scope: [wine], value: () => null })] })

// Programs written with the plain types
createModel({
  algebra: weighted(),
  variables: [
    { name: 'size', values: [1, 2] },
    { name: 'colour', values: ['red'] },
  ],
  factors: [{ scope: ['size'], value: (size) => is<1 | 2>()(size) }],
})
const listed: Factor<readonly number[]>[] = [{ scope: ['x'], value: (x) => [Number(x), 0] }]
const loose = ['x', 'y'].map((name) => ({ name, values: [0, 1] }))
export const plain: Model<readonly number[]> = createModel({ algebra, variables: loose, factors: listed })
createModel<number, Variables>({ algebra: weighted(), variables, factors: [{ scope: [], value: () => 1 }] })
createModel({ ...model, factors: [...model.factors, { scope: ['wine'], value: (w) => [Number(w), 0] }] })
createModel({
  algebra: weighted(),
  variables: loose,
  factors: loose.map(({ name }) => ({ scope: [name], value: (x) => Number(x) })),
})
export const generic = <A, Vs extends Variables, E>(given: ModelDefinition<A, Vs, E>) => createModel(given)
export const wrapped = <A>(given: Algebra<A>, entry: A) =>
  createModel({ algebra: given, variables, factors: [{ scope: ['wine'], value: (w) => (w ? entry : null) }] })
export const fromParameters = (parameters: ParetoParameters): Algebra<readonly number[]> => pareto(parameters)
export const renamed: typeof algebra = lexicographic({ objectives: [{ name: 'other', goal: 'min' }] })
export const mutable = (given: Algebra<number[]>) =>
  createModel({ algebra: given, variables, factors: [{ scope: ['wine'], value: (w) => [Number(w)] }] })

// A solution has the algebra's type and the model's names
const [picked] = solve(
  createModel({
    algebra: pareto({ objectives }),
    variables: [{ name: 'food', values: ['soup', 'pie'] }],
    factors: [],
  }),
).solutions
is<readonly number[]>()(picked.value)
is<{ readonly food: 'soup' | 'pie' }>()(picked.assignment)

// Types flow through struct and refine
const journey = struct({ fare: weighted(), bumps: bottleneck(), lines: setInclusion() })
const fair = refine(journey, { better: (a, b) => a.fare * a.bumps < b.fare * b.bumps })
const byName = factorsFor(fair)
const trips = createModel({
  algebra: fair,
  variables,
  factors: [
    { scope: ['food'], table: [{ fare: 1 }, { lines: ['bus'], bumps: null }] },
    { scope: ['wine'], value: (w) => (w ? byName.cost({ fare: 2 }) : {}) },
  ],
})
is<{ readonly fare: number; readonly bumps: number; readonly lines: readonly string[] }>()(
  solve(trips, { packed: 'infer' }).solutions[0].value,
)
// @ts-expect-error -- no such objective
byName.cost({ fair: 2 })
// @ts-expect-error -- no such part
refine(journey, { better: (a, b) => a.price < b.price })
// @ts-expect-error -- a set is no number
createModel({ algebra: journey, variables, factors: [{ scope: [], table: [{ lines: 3 }] }] })
// @ts-expect-error -- owa needs weights
refine(journey, { order: { type: 'owa' } })
const nash = refine(pareto({ objectives: [{ name: 'joy', goal: 'max' }] }), { order: { type: 'nash' } })
// @ts-expect-error -- the names of a vector's objectives outlast refine
factorsFor(nash).cost({ jot: 1 })

// Ranges and stated constraints written out in full.
const ranged = createModel({
  algebra: weighted(),
  variables: [{ name: 'n', from: 0, to: 9 }, variable('size', ['S', 'L'])],
  factors: [{ scope: ['n', 'size'], value: (n, size) => is<number>()(n) + is<'S' | 'L'>()(size) }],
  constraints: [{ type: 'linear', scope: ['n'], coefficients: [2], atMost: 7 }],
})
is<readonly number[]>()(ranged.variables[0].values)

// Every built-in constraint is a `Constraint`, and a helper's has its own type.
const sum = linear({ scope: ranged.variables, coefficients: [1, 1], atMost: 3 })
const conditional = ifThen({ if: hardRule({ scope: [wine], holds: (w) => w }), then: sum })
is<readonly number[]>()(sum.coefficients)
is<readonly ('wine' | 'n' | 'size')[]>()(conditional.scope)
export const stated: Constraint[] = [conditional, { type: 'no-overlap', scope: ['n'], durations: [2] }]
export const durations = ranged.constraints.flatMap((c) => (c.type === 'no-overlap' ? c.durations : []))
createModel({ ...ranged, variables: [...ranged.variables, wine], factors: [], constraints: [conditional] })
// @ts-expect-error -- the condition is over a variable that the model lacks
createModel({ ...ranged, constraints: [conditional] })
is<readonly number[] | undefined>()(solve(ranged).stats.engines[0].bound)

// Expressions.
const [count, size] = ranged.variables
const isLarge = E.is(size, 'L')
createModel({
  algebra: weighted(),
  variables: [count, size, wine],
  factors: [E.cost(E.add(count, E.mul(3, isLarge), wine)), E.factor([count], (n) => is<number>()(n))],
  constraints: [
    E.holds(E.imp(wine, isLarge)),
    E.noOverlap([{ start: count, duration: 2, present: isLarge }]),
  ],
})
// @ts-expect-error -- no such value
E.is(size, 'XL')
// @ts-expect-error -- a sum is no condition
E.holds(E.add(count, 1))
// @ts-expect-error -- nor is a variable of other numbers than 0 and 1
E.not(count)
// @ts-expect-error -- a variable of words is no number
E.add(size, 1)
// @ts-expect-error -- the entry is not the algebra's
createModel({ algebra: weighted(), variables: [count], factors: [E.factor([count], (n) => `${n}`)] })
