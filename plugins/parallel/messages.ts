import type { Effort } from '../../src/run/ledger.js'
import type { Job } from './job.js'

/** An assignment as its value indices with commas between. No value travels: whoever reads it prices it. */
export type Witness = string

export const ENDINGS = ['proved', 'approximate', 'memory'] as const
export type Ending = (typeof ENDINGS)[number]

/** What a job says while it runs, and once with `end` when it is over. */
export interface Report {
  readonly job: Job
  /** Those new since the last report. The last holds every solution that the job's proof relies on. */
  readonly solutions: readonly Witness[]
  /** Lanes on the packed path, and otherwise values in their codec's JSON. */
  readonly bound?: readonly unknown[]
  readonly seconds: number
  /** Since the last report. */
  readonly nodes: number
  readonly end?: {
    readonly ending: Ending
    readonly chosen: Readonly<Record<string, number>>
    readonly engines?: readonly Effort[]
    readonly warnings: readonly string[]
  }
}

export type Cut =
  { readonly variable: number; readonly upTo: number } | { readonly lane: number; readonly at: Witness }

/** A decision to cut a job in two. The halves are worked out from it, so they always cover the job. */
export interface Split {
  readonly job: Job
  readonly cut: Cut
  /** Whether the job itself runs on, in a race with its halves. */
  readonly racing: boolean
}

/** Solutions that the coordinator had found before the jobs of a stage. */
export interface Share {
  readonly job: Job
  readonly known: readonly Witness[]
}

export type Notice = Report | Split | Share
