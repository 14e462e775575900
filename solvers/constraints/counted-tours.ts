// What a tour's counters add to a linear form.

import type { Pace, Steps } from '../../src/run/pace.js'
import { Roads } from './roads.js'
import { type Counter, countersIn } from './counters.js'
import { StopWindows } from './stop-windows.js'
import type { Decomposer } from './decomposition.js'
import type { Formula } from '../../src/expressions/formula.js'
import { counterCuts } from './counter-cuts.js'

/** Windows take time in the cube of the stops. */
const MOST_STOPS = 200
/** The rises of all the stops must add up exactly. */
const WIDEST_COUNTER = 2 ** 44
/** How much the way to a stop counts against its deadline. */
const NEARNESS = 4
const MOST_LINKED_STOPS = 24

/** If the counter is the start times on a machine, a stop comes before its successor, and no other comes between them. */
function linkOrders(roads: Roads, { amounts }: Counter, windows: StopWindows, decomposer: Decomposer): void {
  const { formulas, structure } = decomposer
  const { tour } = roads
  const { depot, rises } = windows
  if (depot < 0 || tour.length > MOST_LINKED_STOPS) return
  for (const { tasks, before, firstOrder } of structure.schedules) {
    if (firstOrder === undefined) continue
    const taskAt = amounts.map((own) =>
      tasks.findIndex(
        ({ start, demand }) =>
          own?.sign === 1 &&
          start.variable === own.variable.sole &&
          start.offset === own.variable.low &&
          demand.variable < 0,
      ),
    )
    const stops = windows.stops.filter(
      (stop) => stop !== depot && taskAt[stop] >= 0 && windows.isNeeded(stop),
    )
    const precedes = (a: number, b: number) => {
      const { variable, on } = before!(taskAt[a], taskAt[b])
      return formulas.within(decomposer.position(variable), on, on)
    }
    for (const from of [depot, ...stops])
      for (const to of [depot, ...stops]) {
        const position = roads.positionOf(from, to)
        if (from === to || rises[from][to] === Infinity || tour[from].variable < 0) continue
        const isTaken = formulas.within(decomposer.position(tour[from].variable), position, position)
        if (from !== depot && to !== depot) decomposer.enforce(precedes(from, to), isTaken)
        for (const other of stops.filter((own) => own !== from && own !== to))
          decomposer.enforce(
            formulas.any([
              ...(from === depot ? [] : [precedes(other, from)]),
              ...(to === depot ? [] : [precedes(to, other)]),
            ]),
            isTaken,
          )
      }
  }
}

/**
 * States what follows from the counters of each tour.
 * @param conditions Those that must hold.
 */
export function* postCounters(conditions: readonly Formula[], decomposer: Decomposer, pace: Pace): Steps {
  const { formulas, structure, sizes } = decomposer
  for (const tour of structure.tours.filter(({ length }) => length <= MOST_STOPS)) {
    const roads = new Roads(tour)
    for (const counter of yield* countersIn(conditions, roads, sizes, pace)) {
      const windows = new StopWindows(counter)
      if (Math.max(...windows.highs) - Math.min(0, ...windows.lows) > WIDEST_COUNTER) continue
      yield* windows.tighten(pace)
      tour.forEach(({ variable, stops }, from) => {
        const amount = counter.amounts[from]
        if (amount)
          decomposer.enforce(
            formulas.within(
              formulas.sum([amount.variable], [amount.sign]),
              windows.lows[from],
              windows.highs[from],
            ),
          )
        // It goes on to a stop that is near and soon due, and to a depot only when it must.
        const rankOf = (to: number) =>
          windows.depot < 0 ? 0 : windows.highs[to] + NEARNESS * windows.rises[from][to]
        if (windows.depot >= 0 || !tour[from].ranks)
          tour[from].ranks = stops.map((to) =>
            counter.amounts[to] && to !== windows.depot ? rankOf(to) : Infinity,
          )
        const isOpen = stops.map((to) => Number(windows.rises[from][to] < Infinity))
        if (variable >= 0) decomposer.enforce(formulas.lookup(decomposer.position(variable), isOpen))
      })
      structure.separators.push(counterCuts(roads, windows))
      linkOrders(roads, counter, windows, decomposer)
    }
  }
}
