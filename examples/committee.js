// @ts-check
// Elect five of twelve by proportional approval voting: a voter's second winner counts a half, the third a third.
import { createModel, solve, variable, weighted } from 'prefsolve'
import * as E from 'prefsolve/expressions'

const SEATS = 5
/** The candidates that some voters approve of, and how many they are. */
const ballots = { ABCDE: 31, ABF: 12, BCD: 9, GHI: 22, GIJ: 8, AGK: 5, KL: 14, EFL: 6, HJ: 4 }

const elected = [...'ABCDEFGHIJKL'].map((name) => variable(name, [false, true]))
/** @returns {number} */
const harmonic = (/** @type {number} */ winners) => (winners > 0 ? harmonic(winners - 1) + 1 / winners : 0)

const model = createModel({
  algebra: weighted({ goal: 'max', name: 'satisfaction' }),
  variables: elected,
  factors: Object.entries(ballots).map(([approved, voters]) =>
    E.factor(
      [E.add(elected.filter(({ name }) => approved.includes(name)))],
      (winners) => voters * harmonic(winners),
    ),
  ),
  constraints: [E.holds(E.eq(E.add(elected), SEATS))],
})

const { status, solutions } = solve(model, { task: 'all' })
for (const { value, assignment } of solutions)
  console.log(
    `${status}: ${elected.flatMap(({ name }) => (assignment[name] ? name : [])).join('')}, worth ${value.toFixed(2)}`,
  )
