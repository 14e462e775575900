// An order's scores as the lanes of a linear form.

import {
  type Comparison,
  exactScore,
  type Score,
  scoresIn,
  type Total,
} from '../../../src/algebra/order-form.js'
import type { Space } from '../../../src/fronts/space.js'
import { NOISE } from '../../../src/numbers/fraction.js'
import { nearest, over, roundedDown, times } from '../../../src/numbers/rational.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import { flatSumOf } from '../../constraints/flat-sums.js'
import type { Flattening } from '../flattening.js'
import { type Gauge, type Lane, laneOf, type Point } from '../gauge.js'
import { Scores, type Stated, Unscorable } from './scores.js'
import { costsIn, type Totals } from './totals.js'
import type { Slots } from '../costing.js'

/** The scores whose order is that of `covers`. */
const baseOf = (comparison: Comparison): Score[] =>
  comparison.kind === 'score'
    ? [comparison]
    : comparison.kind === 'refined'
      ? baseOf(comparison.parts[1])
      : comparison.parts.flatMap(baseOf)

/** For a region, how far each score must pass that of a value, if it must reach that at all. */
type Margins = readonly (readonly [Score, 0 | 1])[]

const level = (parts: readonly Comparison[]): Margins => parts.flatMap(baseOf).map((score) => [score, 0])

/** Regions that a value beats. With `orEquals`, they also hold its equals. */
function lossesTo(comparison: Comparison, orEquals: boolean): Margins[] {
  if (comparison.kind === 'score') return [[[comparison, orEquals ? 0 : 1]]]
  const { kind, parts } = comparison
  if (kind === 'refined') {
    const covered = level([parts[1]])
    return [
      ...lossesTo(parts[0], false),
      ...(orEquals ? [covered] : covered.map(([score], at) => covered.with(at, [score, 1]))),
    ]
  }
  if (orEquals && kind === 'pareto' && parts.every((part) => part.kind === 'score')) return [level(parts)]
  return parts.flatMap((part, at) => {
    const others = level(kind === 'pareto' ? parts.toSpliced(at, 1) : parts.slice(0, at))
    const mayEqual = orEquals && (kind === 'pareto' || at === parts.length - 1)
    return lossesTo(part, mayEqual).map((own) => [...others, ...own])
  })
}

/** Groups of scores that decide one after another. Unless a tie in all of them is a tie of the values, others break it. */
function stagesOf(
  comparison: Comparison,
  isExact: (score: Score) => boolean,
): { readonly stages: Score[][]; readonly isDecisive: boolean } {
  if (comparison.kind === 'score') return { stages: [[comparison]], isDecisive: isExact(comparison) }
  const { kind, parts } = comparison
  if (kind === 'refined') {
    const { stages } = stagesOf(parts[0], isExact)
    return { stages: stages.length > 0 ? stages : [baseOf(parts[1])], isDecisive: false }
  }
  const decisive = (own: Comparison): Score[] =>
    own.kind === 'score'
      ? [own]
      : own.kind === 'refined'
        ? stagesOf(own, isExact).stages.flat()
        : own.parts.flatMap(decisive)
  if (kind === 'pareto' && parts.length > 1)
    return {
      stages: [decisive(comparison)],
      isDecisive: parts.every((part) => part.kind === 'score' && isExact(part)),
    }
  const stages: Score[][] = []
  for (const part of parts) {
    const own = stagesOf(part, isExact)
    stages.push(...own.stages)
    if (!own.isDecisive) return { stages, isDecisive: false }
  }
  return { stages, isDecisive: true }
}

/** Adds what the scores and the limits need to a flattening. */
export function* scoredLanes<A>(
  totals: Totals<A>,
  space: Space<A>,
  slots: Slots,
  flattening: Flattening,
  pace: Pace,
): Steps<{ readonly lanes: Lane[]; readonly gauge: Gauge<A> }> {
  const { order } = totals
  const { formulas, sizes } = flattening
  const stating = new Scores(totals, slots, flattening, pace)
  const scores = scoresIn(order.comparison)
  const places = new Map(scores.map((score, k) => [score, k]))
  const stated: Stated[] = []
  for (const score of scores) {
    stated.push(stating.of(score))
    if (pace.due(1000)) yield
  }
  const stages = stagesOf(order.comparison, (score) => stated[places.get(score)!].isExact).stages.map((own) =>
    own.map((score) => places.get(score)!),
  )
  const staged = new Set(stages.flat())
  if (staged.size === 0) throw new Unscorable()
  // A search for ties branches on the scores that break them.
  const flats = stated.map(({ formula }, k) =>
    staged.has(k) ? flattening.flat(formula) : flattening.variable(formula),
  )
  const lanes = flats.map((flat) => laneOf(flatSumOf(flat, sizes), sizes))
  for (const { score, atMost } of order.limits.filter((limit) => limit.atMost < Infinity)) {
    const { formula, unit } = stating.of(score)
    const count = atMost / nearest(unit)
    flattening.enforce(formulas.within(formula, -Infinity, Math.floor(count + NOISE * Math.abs(count))))
  }

  const losses = [lossesTo(order.comparison, true), lossesTo(order.comparison, false)]
  const covered = level([order.comparison])
  function pointOf(margins: Margins, sums: Point): Point {
    const point = sums.map(() => 0)
    for (const [score, margin] of margins) point[places.get(score)!] = sums[places.get(score)!] + margin
    return point
  }
  const bound = space.unit()
  const gauge: Gauge<A> = {
    space,
    isScored: true,
    stages,
    sumsOf(rows, row) {
      const costs = costsIn(order, space.read(rows, row))
      const costsOf = (total: Total) => costs.get(total) ?? []
      pace.work += 100 * scores.length
      return scores.map(
        (score, k) =>
          -nearest(roundedDown(over(exactScore(score, costsOf), times(-1, stated[k].unit)))) -
          lanes[k].floor +
          0,
      )
    },
    coveredBy: (sums) => pointOf(covered, sums),
    beatenBy: (sums, mayTie) => losses[Number(mayTie)].map((margins) => pointOf(margins, sums)),
    boundAt(point) {
      const value = order.decode((score) => {
        const k = places.get(score)!
        return nearest(times(lanes[k].floor + point[k], stated[k].unit))
      })
      space.write(bound, 0, value)
      pace.work += 20 * scores.length
      // A packing need only hold for the values that entries make.
      return !space.packing || space.algebra.equals(space.read(bound, 0), value) ? bound : undefined
    },
  }
  return { lanes, gauge }
}
