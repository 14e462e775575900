import * as fc from 'fast-check'
import { checkLaws, type LawReport } from '../laws.js'
import { refusePlugin } from '../plugins/definition/checks.js'
import { algebraDecoder } from '../plugins/formats/native/algebra.js'
import { createRegistry } from '../plugins/registry.js'
import type { LawSamples } from '../src/algebra/codec.js'
import { toInputError } from '../src/decoding.js'
import type { Plugin } from '../src/plugin.js'
import { show } from '../src/show.js'
import { infer } from '../algebras/inference/infer.js'
import type { Algebra } from '../src/algebra/algebra.js'

function entriesOf<E>({ sample, arbitrary }: LawSamples<E>, place: string): fc.Arbitrary<E> {
  const sources: fc.Arbitrary<E>[] = sample?.length ? [fc.constantFrom(...sample)] : []
  if (arbitrary !== undefined) {
    const made = typeof arbitrary === 'function' ? arbitrary(fc) : undefined
    if (typeof made?.generate !== 'function') {
      refusePlugin(place, 'expected "arbitrary" to be a function such as (fc) => fc.nat()')
    }
    sources.push(made)
  }
  if (sources.length > 0) return sources.length === 1 ? sources[0] : fc.oneof(...sources)
  return refusePlugin(place, 'nothing to test it on; give it a "sample" array of entries, or an "arbitrary"')
}

export interface AdvisedReport extends LawReport {
  /** What a hand-written algebra looks like, and how to make it fast. */
  readonly advice?: string
}

const [FACTORS, ENTRIES_PER_FACTOR] = [24, 3]

function adviceOn<A, E>(algebra: Algebra<A, E>, entries: fc.Arbitrary<E>, seed: number): string | undefined {
  if (algebra.pack) return undefined
  const { readEntry = (entry) => entry as unknown as A } = algebra
  const factors = fc.array(fc.noBias(entries), {
    minLength: ENTRIES_PER_FACTOR,
    maxLength: ENTRIES_PER_FACTOR,
  })
  const survey = fc
    .sample(factors, { seed, numRuns: FACTORS })
    .map((own) =>
      own.map((entry) => (entry === null ? null : readEntry(entry))).filter((value) => value !== null),
    )
  const guess = infer(algebra, survey)
  return typeof guess === 'string' ? undefined : guess.advice
}

/** A report for each algebra of the plugin, and each of its example parameters. One seed replays them all. */
export function checkPluginLaws({ algebras = [] }: Plugin, seed?: number): AdvisedReport[] {
  if (algebras.length === 0) refusePlugin('', 'there is no algebra to check')
  const own = algebras.map((entry) => [entry.type, entry] as const)
  const decoder = algebraDecoder(new Map([...createRegistry().algebras, ...own]))
  const reports: AdvisedReport[] = []
  for (const { type, examples = [] } of algebras) {
    const place = `algebra ${show(type)}`
    for (const [index, parameters] of (examples.length > 0 ? examples : [{}]).entries()) {
      const read = decoder.decode({ ...parameters, type })
      if (read._tag === 'Left') {
        if (examples.length > 0) refusePlugin(place, toInputError(read.left, `examples[${index}]`).message)
        refusePlugin(place, 'it takes parameters; list some to check it with as "examples"')
      }
      const options = { seed: seed ?? reports[0]?.seed }
      const report = read.right((coded): AdvisedReport => {
        const entries = entriesOf(coded, place)
        const checked = checkLaws(coded.algebra, entries, options)
        return checked.ok ? { ...checked, advice: adviceOn(coded.algebra, entries, checked.seed) } : checked
      })
      reports.push({ ...report, subject: examples.length > 0 ? `${type} ${show(parameters)}` : type })
    }
  }
  return reports
}
