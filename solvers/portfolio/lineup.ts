// Who runs, and for how long.
import type { Entrant, Shares, Standing } from '../../src/run/race.js'
import type { Estimate, Role } from '../../src/run/run.js'

/** An entrant that aims at a proof. */
export interface Prover<A> extends Entrant<A>, Pick<Estimate<A>, 'work' | 'isRank'> {
  /** Those of one kind tend to fail on the same problems. */
  readonly kind: string
  /** Once this is true, it has made the others needless, and they wait for as long as it runs. */
  readonly supersedes?: () => boolean
}

export type Member<A> = Prover<A> | Entrant<A>

const MOST_PROVERS = 3
/** Of all the work, the most that heuristics get. One that has not paid lately gets a part of its share. */
const [HEURISTIC_SHARE, BARREN_PART] = [0.15, 1 / 8]
/** A favourite that overruns n times raises the other ranks' estimates by this power of n: the problem is likely hard for all. */
const SHARED_OVERRUN = 4 / 5

/** A favourite that another thread runs keeps this part of its weight here, to get through the easy parts. */
const TAKEN_PART = 1 / 64

export const favouriteOf = <A>(provers: readonly Prover<A>[]): Prover<A> =>
  provers.reduce((best, other) => (other.work < best.work ? other : best), provers[0])

/** The lowest estimates of different kinds. The others wait for one of those to give up. */
function lineupOf<P extends Pick<Prover<unknown>, 'kind' | 'work'>>(provers: readonly P[]): P[] {
  const sorted = provers.toSorted((a, b) => a.work - b.work)
  return sorted
    .filter(({ kind }, at) => sorted.findIndex((other) => other.kind === kind) === at)
    .slice(0, MOST_PROVERS)
}

function inPlay<A>(members: readonly Member<A>[], role?: Role): readonly Member<A>[] {
  const provers = members.filter((member) => 'kind' in member)
  const sole = provers.find(({ supersedes }) => supersedes?.())
  const lineup = sole ? [sole] : lineupOf(provers)
  if (sole || (role === 'lead' && lineup.length > 0)) return [lineup[0]]
  return [...lineup, ...members.filter((member) => !('kind' in member))]
}

/** Provers get work in inverse proportion to what they expect to need, which is at least what they have spent. */
export const sharesIn =
  <A>(roleNow?: () => Role | undefined): Shares<Member<A>> =>
  (standings) => {
    const role = roleNow?.()
    const playing = inPlay(
      standings.map(({ entrant }) => entrant),
      role,
    )
    const active = standings.filter(({ entrant }) => playing.includes(entrant))
    const provers = active.filter((own): own is Standing<Prover<A>> => 'kind' in own.entrant)
    const overrun = Math.max(
      1,
      ...provers.map(({ entrant, spent }) => (entrant.isRank ? spent / entrant.work : 1)),
    )
    function speedOf({ entrant, spent }: Standing<Prover<A>>): number {
      const work = entrant.work * (entrant.isRank ? overrun ** SHARED_OVERRUN : 1)
      const isTaken = role === 'support' && entrant === playing[0]
      return (isTaken ? TAKEN_PART : 1) / Math.max(1, spent, Math.min(Number.MAX_VALUE, work))
    }
    const speed = provers.reduce((sum, own) => sum + speedOf(own), 0)
    const weightOf = ({ isPaying }: Standing<Member<A>>) => (isPaying ? 1 : BARREN_PART)
    const weight = active.reduce((sum, own) => sum + ('kind' in own.entrant ? 0 : weightOf(own)), 0)
    const forHeuristics = provers.length > 0 ? HEURISTIC_SHARE * Math.min(1, weight) : 1
    return standings.map((own) => {
      if (!active.includes(own)) return 0
      return 'kind' in own.entrant
        ? ((1 - forHeuristics) * speedOf(own as Standing<Prover<A>>)) / speed
        : (forHeuristics * weightOf(own)) / weight
    })
  }
