import * as D from 'io-ts/lib/Decoder.js'
import { isRecord, strictStruct } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import type { ModelSource } from '../../src/format.js'
import { lookUp, type Plugin } from '../../src/plugin.js'
import { always, never } from '../../src/run/call-clock.js'
import { checkOptions } from '../../src/run/check-options.js'
import type { RunOptions } from '../../src/run/options.js'
import { drain, Pace } from '../../src/run/pace.js'
import { Run } from '../../src/run/run.js'
import { Tally } from '../../src/run/tally.js'
import { startRun } from '../../src/run/start.js'
import { decodeOrThrow, parseJson } from '../formats/json.js'
import { readModel } from '../formats/read.js'
import { createRegistry } from '../registry.js'
import type { Workshop } from './attempt.js'
import { fingerprintOf } from './fingerprint.js'
import { partsOf } from './parts.js'

/** It rises when jobs or messages change their meaning, so that two versions never work on one run. */
const PROTOCOL = 3

/** These concern the coordinator alone, and may change when it resumes a run. */
const NOT_SENT = [
  'timeLimit',
  'nodeLimit',
  'memoryLimit',
  'guard',
  'warmStart',
  'onProgress',
  'onTrace',
  'onSolutions',
  'signal',
  'splitAfter',
  'jobs',
]

const orderDecoder = strictStruct({
  protocol: D.literal(PROTOCOL),
  source: strictStruct({ format: D.string, text: D.string, companions: D.record(D.string) }),
  options: D.UnknownRecord,
})

/** All that a worker needs besides its plugins, as JSON: the model's text and the options. It holds no code. */
export function writeOrder<A>({ format, text, companions }: ModelSource, options: RunOptions<A>): string {
  const sent = Object.entries(options)
    .filter(([key, value]) => value !== undefined && !NOT_SENT.includes(key))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, value]) => [key, value === Infinity ? { infinite: true } : value])
  return JSON.stringify({
    protocol: PROTOCOL,
    source: { format, text, companions },
    options: Object.fromEntries(sent),
  })
}

function readOrder(json: string): { source: ModelSource; options: RunOptions<unknown> } {
  const { source, options: sent } = decodeOrThrow(orderDecoder, parseJson(json), 'order')
  const isInfinite = (key: string, value: unknown) =>
    key !== 'parameters' && isRecord(value) && value.infinite
  const entries = Object.entries(sent).map(([key, value]) => [key, isInfinite(key, value) ? Infinity : value])
  const options = Object.fromEntries(entries) as RunOptions<unknown>
  checkOptions(options)
  return { source, options }
}

/** Reads and compiles an order's model, and refuses it unless it behaves as the coordinator's does. */
export function openWorkshop(
  order: string,
  fingerprint: string,
  { plugins, memoryLimit }: { readonly plugins: readonly Plugin[]; readonly memoryLimit?: number },
): Workshop<unknown> {
  const { source, options } = readOrder(order)
  const loaded = readModel(source.text, { ...source, plugins })
  if (loaded._tag === 'Left') throw loaded.left
  const context = { registry: createRegistry(plugins), pace: new Pace(), tally: new Tally() }
  const engine = lookUp(context.registry.solvers, options.solver ?? 'auto', 'solver')
  // The coordinator may have had no time to prove an algebra's lanes.
  for (const ifTimeToProve of [always, never]) {
    const { run } = drain(
      startRun(loaded.right.model, { ...options, memoryLimit }, context, undefined, ifTimeToProve),
    )
    const parts = drain(partsOf(new Run(run.problem, run), engine)).map((part) => part.run)
    const workshop = { whole: run, parts, engine, codec: loaded.right.codecs.value }
    if (fingerprintOf(workshop) === fingerprint) return workshop
  }
  const detail =
    "a worker's copy behaves differently; it must be just as its plugin or its parameters define it"
  throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
}
