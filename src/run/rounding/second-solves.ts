import { isProven } from '../../algebra/trust.js'
import { productOf } from '../../model/indexed.js'
import type { Scaling } from '../../problem/scaling.js'
import type { Steps } from '../pace.js'
import type { Candidates, Repriced } from './candidates.js'
import { errorOf, isFineEnough, provesBetween } from './margins.js'
import { listedIn, presolvedInto, type Pass, type Passes } from './passes.js'

/** A greater error is not narrowed by exaggerating it, which would change the optimum itself. */
export const MOST_EXAGGERATED_ERROR = 1024
/** The exaggeration, against the error that it must make up for. */
const SPARE_EXAGGERATION = 16
/** Each set of these quantities takes a solve. */
const MOST_EXAGGERATED_APART = 3

const subsetsOf = (items: readonly number[]): number[][] =>
  items.reduce<number[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]])

/** Whether the order is known to depend on the differences between totals alone. */
export const isMonotone = <A>({ model, run: { problem } }: Pass<A>): boolean =>
  isProven(model.algebra) || (problem.space.packed && problem.space.orderedByLanes)

/** Further solves in whole numbers, which show that a relaxation has hidden nothing but noise. */
export class SecondSolves<A> {
  constructor(
    private readonly candidates: Candidates<A>,
    private readonly passes: Passes,
    private readonly scaling: Scaling<A>,
    private readonly relaxed: Pass<A>,
    private readonly found: readonly Repriced<A>[],
  ) {}

  /** @param error How many times the noise rounding has moved the solutions. */
  *prove(error: number): Steps<boolean> {
    const { scaling } = this
    const { archive } = this.relaxed.run
    const { ties } = this.candidates
    if (!isMonotone(this.relaxed)) {
      if (error > 1 || archive.task === 'all') return false
      return (
        ties.isOneSum || (!scaling.rounded.some((k) => ties.outweighs(k)) && (yield* this.provesByRivals()))
      )
    }
    const deciding = scaling.rounded.filter((k) => ties.decides(k, archive))
    if (error > MOST_EXAGGERATED_ERROR) return false
    const times = SPARE_EXAGGERATION * Math.ceil(error)
    if (error <= 1) return deciding.length === 0 || (yield* this.agree(deciding, times))
    // Mixing two optima needs a rival that is beaten alike in both solves.
    if (deciding.length === 0 && (!archive.isPartial || scaling.rounded.length === 1))
      return yield* this.bracket(times)
    return yield* this.agree(scaling.rounded, times, true)
  }

  private *bracket(times: number): Steps<boolean> {
    const { candidates, scaling, found } = this
    const pass = yield* this.passes.asBefore(scaling.exaggerated(times))
    const exaggerated = pass && candidates.repriced(pass)
    if (!exaggerated?.every(({ isFeasible }) => isFeasible)) return false
    const optima = candidates.best().map(({ value }) => value)
    return provesBetween(scaling, times, { rounded: found, exaggerated }, optima)
  }

  /**
   * Whether the solutions stay optimal whichever of these quantities are exaggerated. A rival that rounding has put a
   * unit behind, and that is truly no worse, is put ahead by an exaggeration of more than a unit for each factor.
   */
  private *agree(quantities: readonly number[], least: number, narrows = false): Steps<boolean> {
    const { candidates, scaling } = this
    if (quantities.length > MOST_EXAGGERATED_APART) return false
    const times = Math.max(least, scaling.reachOf(1) + 2)
    const held = [this.relaxed]
    for (const some of subsetsOf(quantities).slice(1)) {
      const pass = yield* this.passes.asBefore(scaling.exaggerated(times, some))
      if (!pass || !candidates.areFeasible(pass)) return false
      held.push(pass)
    }
    const best = candidates.best()
    if (narrows && !best.every(({ value }) => isFineEnough(scaling, times, value))) return false
    return held.every((pass) => {
      const { model, run } = pass
      const isListed = listedIn(pass)
      const values = run.archive.found().values.values()
      return best.every(({ indices }) => {
        if (isListed(indices)) return true
        const own = productOf(model, presolvedInto(model, indices))
        return own !== null && values.some((value) => model.algebra.equals(value, own))
      })
    })
  }

  /** For an order that is not monotone. Whatever truly beats a solution is covered by a rounded total that does. */
  private *provesByRivals(): Steps<boolean> {
    const { candidates, scaling } = this
    const { algebra } = scaling.source
    const { better, covers, equals, acceptable } = algebra
    const optima = candidates.bestAtWorst()
    const pass = yield* this.passes.wholeFront({
      ...this.relaxed.model,
      algebra: {
        ...algebra,
        better: (a, b) => covers(a, b) && !equals(a, b),
        acceptable: (a) => acceptable?.(a) !== false && optima.some((optimum) => better(a, optimum)),
        pruning: undefined,
      },
    })
    if (!pass) return false
    const rivals = candidates.repriced(pass)
    // One that loses by its last digits alone may cover another that does not.
    const mayHide = ({ value, solved, isFeasible }: Repriced<A>, optimum: A) =>
      better(solved, optimum) &&
      (!isFeasible || better(optimum, value)) &&
      errorOf(scaling.sums, { value, solved: optimum }) > 1
    return candidates.best().every(({ value }) => !rivals.some((rival) => mayHide(rival, value)))
  }
}
