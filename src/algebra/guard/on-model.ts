import { Chance } from '../../chance.js'
import type { IndexedModel } from '../../model/indexed.js'
import { type Law, lawsOf } from '../laws.js'
import type { Packing } from '../packing.js'
import { Clusters } from './clusters.js'
import { aimOf, Entries } from './entries.js'
import { PACKING_COST, packingBreach, packingLaws } from './packing-laws.js'
import { Pool, trace, type Traced, Tracing } from './pool.js'
import { sampleOf } from './sample.js'
import { type Effort, isOverflow, judge, type Trial, trialsOf } from './trials.js'
import { type Case, Walks } from './walks.js'
import type { Indices } from '../../model/tuples.js'

const USUAL: Effort = { tuples: 150, tests: 40, work: 5000 }
/** Monotonicity is the law that is most often broken, and often by few values. */
const THOROUGH: Effort = { tuples: 1000, tests: 250, work: 25_000 }

/** At an effort of 1: the most walks, the calls after which no other is begun, and the clusters of their totals. */
const [WALKS, WALK_WORK, CLUSTERS] = [32, 30_000, 12]
/** About this many partial totals are kept from all walks. */
const PARTIAL_TOTALS = 128
/** Any walk is given up after this much work for each factor. */
const MOST_WORK_PER_FACTOR = 5000

export type NamedLaw = Pick<Law, 'name' | 'cost'> & { readonly group: string }

export interface ModelTrial<A> extends Trial<A> {
  readonly law: Law | NamedLaw
}

export interface Sampling {
  /** Multiplies the usual number of trials on totals. */
  readonly effort: number
  readonly seed?: number
  /** Assignments whose totals are tried, with those near them. Without any, all kinds of totals are. */
  readonly solutions?: readonly Indices[]
}

export const asNamedLaw = ({ name }: { readonly name: string }): NamedLaw => ({
  name,
  group: 'packing',
  cost: PACKING_COST,
})

function* packingTrials<A>(
  { plain }: Tracing<A>,
  values: readonly Traced<A>[],
  packing: Packing<A> | undefined,
): Generator<ModelTrial<A>> {
  for (const law of packingLaws) {
    if (!packing || law.applies?.(packing) === false) continue
    const breach = packingBreach(law, { plain, values }, packing)
    yield { law: asNamedLaw(law), values: breach ?? [], verdict: breach ? 'broken' : 'holds' }
  }
}

/** On a few entries and their products, which make the simplest counterexamples. */
function* smallTrials<A>(
  { algebra, factors }: IndexedModel<A>,
  packing?: Packing<A>,
): Generator<ModelTrial<A>> {
  const pool = new Pool(algebra, sampleOf(algebra, factors))
  const candidates = pool.withBounds()
  for (const law of lawsOf(algebra)) {
    const effort = law.group === 'monotone' ? THOROUGH : USUAL
    for (const trial of trialsOf(law, pool, candidates, effort)) yield { law, ...trial }
  }
  yield* packingTrials(pool, pool.values, packing)
}

function* casesIn<A>(
  model: IndexedModel<A>,
  { effort, seed, solutions = [] }: Sampling,
): Generator<Case<A> | undefined> {
  const chance = new Chance(seed)
  const entries = new Entries(model, chance)
  const { length } = entries.factors
  const walks = new Walks(model.algebra, entries)
  const count = Math.min(effort * WALKS, 2 * 2 ** length)
  const totalsKept = PARTIAL_TOTALS / Math.max(2, Math.min(count, WALK_WORK / (10 * length)))
  let [walk, isTooLarge] = [0, false]
  for (; walk < count && (walk < 2 || walks.work < effort * WALK_WORK); walk++) {
    const lastWork = walks.work + WALK_WORK + MOST_WORK_PER_FACTOR * length
    for (const step of walks.walk(aimOf(walk, chance, solutions), totalsKept)) {
      yield step
      if ((isTooLarge ||= walks.work > lastWork)) break
    }
  }
  // Each walk that there was no time for would have given a few complete totals.
  if (walk < count && !isTooLarge && solutions.length === 0) yield* walks.mix(4 * (count - walk))
  const clusters = new Clusters(model.algebra, walks.totals, chance)
  yield* clusters.acrossLimits()
  for (let turn = 0; turn < Math.min(effort * CLUSTERS, clusters.size / 4); turn++)
    yield* clusters.triples(turn)
}

function* totalTrials<A>(
  model: IndexedModel<A>,
  packing: Packing<A> | undefined,
  sampling: Sampling,
): Generator<ModelTrial<A> | undefined> {
  const tracing = new Tracing(model.algebra)
  const laws = lawsOf(model.algebra)
  for (const found of casesIn(model, sampling)) {
    if (!found) yield
    else {
      const tuple = found.values.map((value, at) => trace(value, found.factors[at]))
      for (const law of laws) {
        const verdict = judge(law, tracing, tuple.slice(0, law.arity))
        if (verdict !== 'vacuous') yield { law, values: found.values.slice(0, law.arity), verdict }
      }
      yield* packingTrials(tracing, tuple, packing)
    }
  }
}

/**
 * Tries the laws where a search of this model relies on them: on its entries, on partial and complete totals from the
 * least to the greatest, and on near ties. It yields nothing where there is only a chance to pause.
 */
export function* trialsOn<A>(
  model: IndexedModel<A>,
  packing: Packing<A> | undefined,
  sampling: Sampling,
): Generator<ModelTrial<A> | undefined> {
  try {
    if (!sampling.solutions) yield* smallTrials(model, packing)
    yield* totalTrials(model, packing, sampling)
  } catch (thrown) {
    // Constraints may keep the solve from ever making this product.
    if (!isOverflow(thrown)) throw thrown
  }
}
