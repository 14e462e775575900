// Tours with more stops than the oracle can take, against a plain walk through every order of the stops.

import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as E from '../../expressions.js'
import { createModel, range, variable, weighted } from '../../index.js'
import { formOf } from '../../solvers/relaxations/linear/form.js'
import { drain } from '../../src/run/pace.js'
import { enoughRuns, runs } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import { runOn, solveWith, someThresholds } from './suite/solving.js'
import { COUNTINGS } from './suite/structures.js'

const STOPS = [...Array(7).keys()]

/** Time windows from one depot, or loads from two. */
function instanceOf(dice) {
  const depots = 1 + dice(2)
  const demands = STOPS.map(() => 10 + dice(30))
  const rises = STOPS.map(() => STOPS.map((to) => (depots > 1 ? demands[to] : 5 + dice(30))))
  const windows = STOPS.map((stop) =>
    stop < depots
      ? [0, 0]
      : depots > 1
        ? [demands[stop], 75]
        : ((from) => [from, from + 30 + dice(90)])(dice(100)),
  )
  const optional = STOPS.filter((stop) => stop >= depots && dice(8) === 0)
  return { depots, rises, windows, optional, lengths: STOPS.map(() => STOPS.map(() => 1 + dice(50))) }
}

function modelOf({ depots, rises, windows, optional, lengths }, counting) {
  const next = STOPS.map((stop) =>
    variable(
      `after ${stop}`,
      STOPS.filter((to) => to !== stop || optional.includes(stop)),
    ),
  )
  const all = windows.map(([from, to], stop) => range(`at ${stop}`, from, to))
  const steps = next.flatMap((after, from) =>
    counting(
      after,
      { own: all[from], all },
      rises[from],
      STOPS.filter((to) => to >= depots && to !== from),
    ),
  )
  return createModel({
    algebra: weighted(),
    variables: [...next, ...all],
    factors: next.map((after, from) => E.cost(E.element(after, lengths[from]))),
    constraints: [E.circuit(next), ...steps.map((step) => E.holds(step))],
  })
}

/** Each as the stop after each stop. */
function* toursOf(instance, path = [0], amount = 0) {
  const { depots, rises, windows, optional } = instance
  const left = STOPS.filter((stop) => !path.includes(stop))
  if (left.every((stop) => optional.includes(stop)))
    yield STOPS.map((stop) => (left.includes(stop) ? stop : (path[path.indexOf(stop) + 1] ?? 0)))
  for (const to of left) {
    const arrival = to < depots ? 0 : Math.max(windows[to][0], amount + rises[path.at(-1)][to])
    if (arrival <= windows[to][1]) yield* toursOf(instance, [...path, to], arrival)
  }
}

const [BY_IMPLICATION, , BY_ELEMENT] = COUNTINGS

it('finds the shortest tour within windows or loads', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const instance = instanceOf(dice)
    const totals = [...toursOf(instance)].map((tour) =>
      tour.reduce((sum, to, from) => sum + instance.lengths[from][to], 0),
    )
    const model = modelOf(instance, pick(dice, [BY_IMPLICATION, BY_ELEMENT]))
    for (const solver of ['branch-and-cut', 'clause-learning']) {
      const { reason, solutions } = solveWith(model, { solver }, someThresholds(dice))
      expect(reason ?? solutions[0]?.value ?? Infinity).toBe(Math.min(...totals))
    }
  })
  fc.assert(property, runs(9))
})

it('cuts off no tour, whatever the point', () => {
  const cutsBy = []
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const instance = instanceOf(dice)
    const tours = [...toursOf(instance)]
    const form = drain(formOf(runOn(modelOf(instance, pick(dice, [BY_IMPLICATION, BY_ELEMENT])))))
    const stopAt = (x, position) => form.tours[0][x].stops[position]
    for (let round = 0; form.tours.length > 0 && round < 10; round++) {
      const mixed = Array.from({ length: 1 + dice(3) }, () => some(dice, STOPS, STOPS.length))
      const shareOf = (x, position) =>
        mixed.filter((own) => own[x] === stopAt(x, position)).length / mixed.length
      form.separators.forEach(({ separate }, at) => {
        for (const { terms, atMost } of separate({ shareOf })) {
          cutsBy[at] = true
          const sumAt = (tour) =>
            terms.reduce(
              (sum, [own, { variable: x }, position]) => sum + own * Number(tour[x] === stopAt(x, position)),
              0,
            )
          expect(tours.find((tour) => sumAt(tour) > atMost)).toBeUndefined()
        }
      })
    }
  })
  fc.assert(property, enoughRuns(6))
  expect(cutsBy).toEqual([true, true])
})
