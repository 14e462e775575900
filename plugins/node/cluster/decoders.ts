import * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, finiteNumber, isRecord, strictStruct } from '../../../src/decoding.js'
import { type Job, TIES } from '../../parallel/job.js'
import { ENDINGS, type Notice } from '../../parallel/messages.js'

const matching = (pattern: RegExp, name: string) =>
  D.fromRefinement(
    (input: unknown): input is string => typeof input === 'string' && pattern.test(input),
    name,
  )

const wholeFrom = (least: number) =>
  D.fromRefinement(
    (input: unknown): input is number => Number.isSafeInteger(input) && (input as number) >= least,
    `a whole number of at least ${least}`,
  )

export const RUN_ID = /^[\w.-]{1,64}$/

const whole = wholeFrom(Number.MIN_SAFE_INTEGER)
const index = wholeFrom(0)
const witness = matching(/^[\d,]*$/, 'value indices')
const digest = matching(/^[\da-f]{64}$/, 'a digest')

const job: D.Decoder<unknown, Job> = strictStruct(
  {
    stage: wholeFrom(TIES),
    ranges: arrayOf(D.tuple(index, index, index)),
    limits: arrayOf(D.tuple(index, whole)),
    floors: arrayOf(D.tuple(index, whole)),
  },
  { isSupport: D.boolean },
)

/** A job as it lies in the queue: numbers and two names, with no code and no path. */
export const ticketDecoder = strictStruct({ run: matching(RUN_ID, 'a run id'), digest, job })
export type Ticket = D.TypeOf<typeof ticketDecoder>

export const headDecoder = strictStruct({ order: D.string, fingerprint: D.string })
export type Head = D.TypeOf<typeof headDecoder>

const effort = strictStruct({
  name: D.string,
  ...{ seconds: finiteNumber, peakMegabytes: finiteNumber },
  ...{ nodes: index, cuts: index, dominanceTests: index, widestFront: index },
})

const report = strictStruct(
  { job, solutions: arrayOf(witness), seconds: finiteNumber, nodes: index },
  {
    bound: D.UnknownArray,
    end: strictStruct(
      {
        ending: D.literal(...ENDINGS),
        chosen: D.record(index),
        warnings: arrayOf(D.string),
      },
      { engines: arrayOf(effort) },
    ),
  },
)

const split = strictStruct({
  job,
  cut: D.union(strictStruct({ variable: index, upTo: index }), strictStruct({ lane: index, at: witness })),
  racing: D.boolean,
})

const share = strictStruct({ job, known: arrayOf(witness) })

export const messageDecoder: D.Decoder<unknown, Notice> = {
  decode(input) {
    const has = (key: string) => isRecord(input) && key in input
    return has('cut') ? split.decode(input) : has('known') ? share.decode(input) : report.decode(input)
  },
}
