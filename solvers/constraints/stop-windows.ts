import type { Pace, Steps } from '../../src/run/pace.js'
import { type Counter, highestOf, lowestOf } from './counters.js'

const MOST_ROUNDS = 8

/** Where a counter can stand at each stop, and which stops that puts before which (Ascheuer, Fischetti and Grötschel, 2001). */
export class StopWindows {
  readonly stops: readonly number[]
  readonly lows: number[]
  readonly highs: number[]
  readonly rises: readonly Float64Array[]
  /** A stop that is always visited, and from which the counter rises all the way round; -1 if there is none. */
  readonly depot: number
  /** With a depot, the least rise on any way between two stops that does not pass it. */
  private distances: Float64Array[] = []

  constructor({ amounts, rises }: Counter) {
    const stops = (this.stops = [...amounts.keys()])
    ;[this.lows, this.highs, this.rises] = [amounts.map(lowestOf), amounts.map(highestOf), rises]
    const falls = stops.filter((to) => stops.some((from) => rises[from][to] < 0))
    const [depot] = falls.length > 0 ? falls : stops.filter((stop) => !amounts[stop])
    this.depot = falls.length <= 1 && depot !== undefined && this.isNeeded(depot) ? depot : -1
  }

  isNeeded(stop: number): boolean {
    return this.rises[stop][stop] === Infinity
  }

  /** The least that the counter can be at a stop, some time after it stood at an amount at another; `Infinity` if it is too late. */
  reach(from: number, amount: number, to: number, rise = this.distances[from][to]): number {
    const least = Math.max(this.lows[to], amount + rise)
    return least <= this.highs[to] ? least : Infinity
  }

  /** With a depot, which may be first or last: whether these stops can come in this order. */
  mayFollow(a: number, b: number, c?: number): boolean {
    const at = this.reach(a, this.lows[a], b)
    return (c === undefined ? at : this.reach(b, at, c)) < Infinity
  }

  private *measure(pace: Pace): Steps {
    const { stops, depot } = this
    const distances = (this.distances = this.rises.map((row) => row.slice()))
    for (const via of stops) {
      for (const row of via === depot ? [] : distances)
        for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + distances[via][to])
      if (pace.due(stops.length ** 2)) yield
    }
  }

  private isPassable(from: number, to: number): boolean {
    const { depot, lows, rises } = this
    const arrival = this.reach(from, lows[from], to, rises[from][to])
    if (depot < 0 || arrival === Infinity) return arrival < Infinity
    return this.stops.every(
      (other) =>
        other === from ||
        other === to ||
        other === depot ||
        !this.isNeeded(other) ||
        (to !== depot && this.reach(to, arrival, other) < Infinity) ||
        (from !== depot &&
          this.reach(from, this.reach(other, lows[other], from), to, rises[from][to]) < Infinity),
    )
  }

  /** Closes the roads that no tour can take, and narrows the windows to what the others allow. */
  *tighten(pace: Pace): Steps {
    const { stops, lows, highs, rises } = this
    for (let round = 0, isChanged = true; isChanged && round < MOST_ROUNDS; round++) {
      isChanged = false
      if (this.depot >= 0) yield* this.measure(pace)
      for (const stop of stops) {
        for (const to of stops) {
          if (to === stop || rises[stop][to] === Infinity || this.isPassable(stop, to)) continue
          rises[stop][to] = Infinity
          isChanged = true
        }
        const low = Math.min(...stops.map((from) => lows[from] + rises[from][stop]))
        const high = Math.max(...stops.map((to) => highs[to] - rises[stop][to]))
        isChanged ||= low > lows[stop] || high < highs[stop]
        lows[stop] = Math.min(Math.max(lows[stop], low), highs[stop])
        highs[stop] = Math.max(Math.min(highs[stop], high), lows[stop])
        if (pace.due(10 * stops.length ** 2)) yield
      }
    }
  }
}
