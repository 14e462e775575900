// What the constraints on whole lists mean.

export interface Span<N> {
  readonly from: N
  readonly to: N
  readonly demand: N
}

interface Arithmetic<N> {
  plus(a: N, b: N): N
  minus(a: N, b: N): N
  compare(a: N, b: N): number
}

export const DOUBLES: Arithmetic<number> = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  compare: (a, b) => (a === b ? 0 : a - b),
}

/** Whether the demands stay within a capacity at all times, those at which nothing runs too. */
export function fitWithin<N>(
  spans: readonly Span<N | number>[],
  capacity: N | number,
  { plus, minus, compare }: Arithmetic<N | number>,
): boolean {
  const events = spans
    .filter(({ from, to }) => compare(from, to) < 0)
    .flatMap(({ from, to, demand }) => [
      { time: from, change: demand },
      { time: to, change: minus(0, demand) },
    ])
    .sort((a, b) => compare(a.time, b.time))
  let load: N | number = 0
  return (
    compare(0, capacity) <= 0 &&
    events.every(({ time, change }, at) => {
      load = plus(load, change)
      return (
        (at + 1 < events.length && compare(time, events[at + 1].time) === 0) || compare(load, capacity) <= 0
      )
    })
  )
}

/** Whether the stops that do not follow themselves make one round, or there are none. */
export function isCircuit(successors: readonly number[]): boolean {
  const visited = [...successors.keys()].filter((stop) => successors[stop] !== stop)
  let [stop, steps] = [visited[0], 0]
  do stop = successors[stop]
  while (++steps < visited.length && stop !== visited[0])
  return visited.length === 0 || (stop === visited[0] && steps === visited.length)
}
