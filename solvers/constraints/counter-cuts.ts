// The cuts that a counter gives a tour. Its own rows tell the relaxation next to nothing.

import type { Roads } from './roads.js'
import type { Cut, Separator } from './separator.js'
import type { StopWindows } from './stop-windows.js'

const TOLERANCE = 1e-3
/** A cut that is broken by less is not worth its row. */
const LEAST_BREACH = 0.05
const MOST_PATH_STEPS = 2000

type Flows = readonly Float64Array[]

/** A set of stops takes as many trips as it needs to fit its rises into the counter's range: the rounded capacity cuts. */
function capacityCuts(roads: Roads, windows: StopWindows): (flows: Flows) => Cut[] {
  const { lows, highs, rises } = windows
  const stops = windows.stops.filter(
    (stop) => lows[stop] < highs[stop] && windows.isNeeded(stop) && stop !== windows.depot,
  )
  const needs = windows.stops.map((to) =>
    Math.min(highs[to] - Math.min(...lows), ...stops.map((from) => rises[from][to])),
  )
  const loaded = stops.filter((stop) => needs[stop] > 0)
  return (flows) => {
    const cuts = new Map<string, Cut>()
    for (const seed of loaded) {
      const [set, ties] = [[] as number[], new Float64Array(flows.length)]
      let [inside, load, top, bottom] = [0, 0, -Infinity, Infinity]
      for (let next: number | undefined = seed; next !== undefined;) {
        set.push(next)
        inside += ties[next]
        load += needs[next]
        top = Math.max(top, highs[next])
        bottom = Math.min(bottom, lows[next] - needs[next])
        for (const other of loaded)
          ties[other] = set.includes(other) ? 0 : ties[other] + flows[next][other] + flows[other][next]
        const atMost = set.length - Math.ceil(load / (top - bottom))
        if (inside > atMost + LEAST_BREACH)
          cuts.set(set.toSorted().join(), { terms: roads.termsOf(1, set, set), atMost })
        const closest: number = loaded.reduce((a, b) => (ties[b] > ties[a] ? b : a))
        next = ties[closest] > TOLERANCE ? closest : undefined
      }
    }
    return [...cuts.values()]
  }
}

/** Of the forward roads among the stops of a path that misses a window, a tour takes fewer than the path has: the tournament cuts. */
function pathCuts(roads: Roads, windows: StopWindows, flows: Flows): Cut[] {
  const cuts: Cut[] = []
  let steps = 0
  function extend(path: readonly number[], amount: number, lack: number): void {
    const last = path.at(-1)!
    for (const next of windows.stops) {
      if (flows[last][next] < TOLERANCE || path.includes(next) || ++steps > MOST_PATH_STEPS) continue
      const own = path.reduce((sum, stop) => sum - flows[stop][next], lack + 1)
      if (own > 1 - LEAST_BREACH) continue
      const [longer, arrival] = [
        [...path, next],
        windows.reach(last, amount, next, windows.rises[last][next]),
      ]
      if (arrival === Infinity)
        cuts.push({
          terms: path.flatMap((stop, at) => roads.termsOf(1, [stop], longer.slice(at + 1))),
          atMost: path.length - 1,
        })
      // After a wait, the path from here on says as much.
      else if (arrival > windows.lows[next]) extend(longer, arrival, own)
    }
  }
  for (const start of windows.stops) extend([start], windows.lows[start], 0)
  return cuts
}

/** The side of a least cut that holds the source, if less than a unit can flow from there to the sink over these stops. */
function bottleneck(
  flows: Flows,
  source: number,
  sink: number,
  between: readonly number[],
): number[] | undefined {
  // The source may be the sink too, so the two get numbers of their own.
  const nodes = [source, ...between, sink]
  const last = nodes.length - 1
  const room = nodes.map((from, i) =>
    nodes.map((to, j) => (i < last && j > 0 && from !== to ? flows[from][to] : 0)),
  )
  for (let total = 0; total < 1 - LEAST_BREACH;) {
    const parents = nodes.map((_, i): number => (i === 0 ? 0 : -1))
    const reached = [0]
    for (const i of reached)
      for (let j = 1; j <= last && parents[last] < 0; j++)
        if (parents[j] < 0 && room[i][j] > TOLERANCE) parents[(reached[reached.length] = j)] = i
    if (parents[last] < 0) return reached.map((i) => nodes[i])
    let amount = 1
    for (let j = last; j > 0; j = parents[j]) amount = Math.min(amount, room[parents[j]][j])
    for (let j = last; j > 0; j = parents[j]) {
      room[parents[j]][j] -= amount
      room[j][parents[j]] += amount
    }
    total += amount
  }
  return undefined
}

/** From one stop to another that must come later, the tour keeps to the stops that can lie between (Balas, Fischetti and Pulleyblank, 1995). */
function precedenceCuts(roads: Roads, windows: StopWindows): (flows: Flows) => Cut[] {
  const { stops, depot } = windows
  const needed = depot < 0 ? [] : stops.filter((stop) => stop !== depot && windows.isNeeded(stop))
  const precedes = (a: number, b: number) => a !== b && !windows.mayFollow(b, a)
  const pairs = needed.flatMap((a) => [
    [depot, a],
    [a, depot],
    ...needed
      .filter((b) => precedes(a, b) && !needed.some((c) => precedes(a, c) && precedes(c, b)))
      .map((b) => [a, b]),
  ])
  const legs = pairs
    .map(([from, to]) => ({
      from,
      to,
      between: stops.filter(
        (via) => via !== depot && via !== from && via !== to && windows.mayFollow(from, via, to),
      ),
    }))
    .filter(({ between }) => between.length < stops.length - 2)
  return (flows) =>
    legs.flatMap(({ from, to, between }) => {
      const side = bottleneck(flows, from, to, between)
      return side
        ? {
            terms: roads.termsOf(-1, side, [...between.filter((stop) => !side.includes(stop)), to]),
            atMost: -1,
          }
        : []
    })
}

export function counterCuts(roads: Roads, windows: StopWindows): Separator {
  const [byCapacity, byPrecedence] = [capacityCuts(roads, windows), precedenceCuts(roads, windows)]
  return {
    work: 10 * roads.count ** 3,
    separate(point) {
      const flows = roads.flowsAt(point)
      return [...byCapacity(flows), ...byPrecedence(flows), ...pathCuts(roads, windows, flows)]
    },
  }
}
