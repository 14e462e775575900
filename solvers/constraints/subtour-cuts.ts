import type { Roads } from './roads.js'
import type { Cut, CutTerm, Separator } from './separator.js'

const TOLERANCE = 1e-3

/**
 * Sets of stops with the flow across their borders, among which is the least (Stoer and Wagner). Stops that a whole unit
 * joins are merged first, which leaves few.
 * @param flows Between each two stops, both ways together. They are changed.
 */
function* borders(flows: readonly Float64Array[]): Generator<[set: readonly number[], flow: number]> {
  const sets = flows.map((_, stop) => [stop])
  const left = [...flows.keys()]
  function merge(kept: number, gone: number): [readonly number[], number] {
    left.splice(left.indexOf(gone), 1)
    sets[kept] = [...sets[kept], ...sets[gone]]
    let flow = 0
    for (const other of left)
      if (other !== kept) flow += flows[other][kept] = flows[kept][other] += flows[gone][other]
    return [sets[kept], flow]
  }
  for (const kept of left) {
    const joined = () => left.find((other) => other > kept && flows[kept][other] > 1 - TOLERANCE)
    for (let gone; (gone = joined()) !== undefined;) yield merge(kept, gone)
  }
  const ties = new Float64Array(flows.length)
  while (left.length > 2) {
    const order = [...left]
    ties.fill(0)
    for (let next = 1; next < order.length; next++) {
      let closest = next
      for (let at = next; at < order.length; at++)
        if ((ties[order[at]] += flows[order[next - 1]][order[at]]) > ties[order[closest]]) closest = at
      ;[order[next], order[closest]] = [order[closest], order[next]]
    }
    yield merge(order[order.length - 2], order[order.length - 1])
  }
}

/** Each stop is entered once, and the round leaves any set of stops unless it skips one in it, or one outside it. */
export function subtourCuts(roads: Roads): Separator {
  const { tour, count } = roads
  const stops = [...tour.keys()]
  const road = (coefficient: number, from: number, to: number): CutTerm[] =>
    roads.positionOf(from, to) < 0 ? [] : [[coefficient, tour[from], roads.positionOf(from, to)]]
  return {
    listed: tour.map(({ variable }) => variable),
    rows: stops.map((to) => ({ terms: stops.flatMap((from) => road(1, from, to)), atLeast: 1, atMost: 1 })),
    work: 30 * count ** 2,
    separate(point) {
      const flows = roads.flowsAt(point)
      for (let from = 0; from < count; from++)
        for (let to = 0; to < from; to++) flows[to][from] = flows[from][to] += flows[to][from]
      const skipped = flows.map((row, stop) => row[stop])
      const surest = stops.toSorted((a, b) => skipped[a] - skipped[b])
      const cuts = new Map<string, Cut>()
      for (const [set, flow] of borders(flows)) {
        if (flow > 2 - TOLERANCE || set.length === count) continue
        const members = new Set(set)
        const ends = [true, false].map((isIn) => surest.find((stop) => members.has(stop) === isIn)!)
        if (flow / 2 + skipped[ends[0]] + skipped[ends[1]] > 1 - TOLERANCE) continue
        const side = stops.filter((stop) => members.has(stop) === 2 * set.length <= count)
        const inside = side.flatMap((from) => side.flatMap((to) => road(1, from, to)))
        const terms = [...inside, ...ends.flatMap((stop) => road(-1, stop, stop))]
        cuts.set(side.join(), { terms, atMost: side.length - 1 })
      }
      return [...cuts.values()]
    },
  }
}
