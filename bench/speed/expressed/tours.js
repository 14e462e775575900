import { range } from 'prefsolve'
import * as E from 'prefsolve/expressions'
import { times, upTo } from '../../lib/lists.js'
import { sum } from '../../lib/measure.js'
import { LEAST, objectives, shuffled } from './kit.js'

/** Between places in a square. */
function distances(draw, count) {
  const places = times(count, () => [draw(100), draw(100)])
  return places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))))
}

const successors = (count) =>
  times(count, (stop) => ({ name: `after ${stop}`, values: upTo(count).filter((to) => to !== stop) }))
const totalOf = (next, amountOf) =>
  E.add(next.flatMap((after, from) => after.values.map((to) => E.mul(amountOf(from, to), E.is(after, to)))))

/** What is counted along the way rises by a step from each stop to the next, unless that is one where it starts afresh. */
const counted = (next, counters, afresh, stepOf) =>
  next.flatMap((after, from) =>
    after.values.flatMap((to) =>
      to < afresh
        ? []
        : E.holds(E.imp(E.is(after, to), E.le(E.add(counters[from], stepOf(from, to)), counters[to]))),
    ),
  )

/** They have nothing to do with each other. */
export const twoDistances = (draw, count) => times(2, () => distances(draw, count))

export function route(draw, count) {
  const [lengths, tolls] = twoDistances(draw, count)
  const next = successors(count)
  return {
    algebra: objectives('pareto', ['length', 'toll']),
    variables: next,
    factors: [
      E.cost({ length: totalOf(next, (a, b) => lengths[a][b]), toll: totalOf(next, (a, b) => tolls[a][b]) }),
    ],
    constraints: [E.circuit(next)],
  }
}

/** The windows lie around the times of one tour, so that there is a solution. */
export function windows(draw, count, minutes) {
  const lengths = distances(draw, count)
  const next = successors(count)
  const arrivals = [range('at 0', 0, 0)]
  let [last, time] = [0, 0]
  for (const stop of shuffled(upTo(count).slice(1), draw)) {
    time += 60 * (5 + lengths[last][stop])
    arrivals[(last = stop)] = range(
      `at ${stop}`,
      Math.max(0, time - draw(60 * minutes)),
      time + draw(60 * minutes),
    )
  }
  return {
    algebra: LEAST,
    variables: [...next, ...arrivals],
    factors: [E.cost(totalOf(next, (a, b) => lengths[a][b]))],
    constraints: [E.circuit(next), ...counted(next, arrivals, 1, (a, b) => 60 * (5 + lengths[a][b]))],
  }
}

/** Each van has a copy of the depot, and all the trips make one round. */
export function vans(draw, customers, vanCount) {
  const lengths = distances(draw, customers + 1)
  const placeOf = (stop) => Math.max(0, stop - vanCount + 1)
  const demands = times(vanCount + customers, (stop) => (stop < vanCount ? 0 : 5 + draw(25)))
  const room = Math.ceil((1.2 * sum(demands)) / vanCount)
  const loads = demands.map((own, stop) => range(`load at ${stop}`, own, own && room))
  const next = successors(demands.length)
  return {
    algebra: LEAST,
    variables: [...next, ...loads],
    factors: [E.cost(totalOf(next, (a, b) => lengths[placeOf(a)][placeOf(b)]))],
    constraints: [E.circuit(next), ...counted(next, loads, vanCount, (_, to) => demands[to])],
  }
}
