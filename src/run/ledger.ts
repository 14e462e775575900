import type { Rows } from '../fronts/space.js'
import { MEGABYTE } from './memory.js'
import type { Pace, Steps } from './pace.js'
import type { EngineStats } from './result.js'

export type Effort = Omit<EngineStats, 'proofs' | 'bound'>
type Proofs = Record<string, number>

type Account = { -readonly [K in keyof Effort]: Effort[K] } & {
  /** True for a plugin's engine until it counts a node itself. */
  countsOffers: boolean
  /** Its latest bound on the whole problem. */
  bound?: Rows<unknown>
}

/** One call of an engine, or of a method that has no account of its own. */
interface Call {
  readonly account?: Account
  /** Those of the calls within it that have ended in a proof. */
  readonly proofs: Proofs
}

interface Counts {
  nodes: number
  readonly cuts: number
  readonly offers: number
  readonly chosen: Proofs
}

function addProofs(to: Proofs, proofs: Readonly<Proofs>): void {
  for (const [name, count] of Object.entries(proofs)) to[name] = (to[name] ?? 0) + count
}

/** Charges what a run spends to the engine that is at work, the innermost where one calls another. */
export class Ledger {
  readonly accounts = new Map<string, Account>()
  private call: Call
  /** The counts when they were last charged. */
  private readonly charged = { time: 0, nodes: 0, cuts: 0, offers: 0, dominanceTests: 0 }

  constructor(
    private readonly counts: Counts,
    private readonly pace: Pace,
    private readonly pluggedIn?: ReadonlySet<string>,
  ) {
    this.call = { proofs: counts.chosen }
  }

  /** The one at work. */
  get engine(): string | undefined {
    return this.call.account?.name
  }

  get efforts(): Effort[] {
    return Array.from(this.accounts.values(), ({ countsOffers: _, bound: _bound, ...effort }) => effort)
  }

  /** A proof counts for the engines whose proofs it was made of, or else for this one. Without a name, the caller pays. */
  *meter<R>(name: string | undefined, steps: Steps<R>): Steps<R> {
    const call = { account: name === undefined ? this.call.account : this.accountOf(name), proofs: {} }
    for (; ; yield) {
      const outer = this.turnTo(call)
      let step
      try {
        step = steps.next()
      } finally {
        this.turnTo(outer)
      }
      if (!step.done) continue
      const isOwn = name !== undefined && Object.keys(call.proofs).length === 0
      if (step.value === 'proved') addProofs(outer.proofs, isOwn ? { [name]: 1 } : call.proofs)
      return step.value
    }
  }

  /** For a proof that an engine's turn has completed, though it has not ended. */
  noteProof(name: string | undefined): void {
    if (name !== undefined) addProofs(this.call.proofs, { [name]: 1 })
  }

  /** Keeps a copy of an engine's bound on the whole problem. */
  noteBound<A>(name: string | undefined, rows: Rows<A>): void {
    const account = name === undefined ? undefined : this.accounts.get(name)
    const copy = account && rows.space.rows()
    copy?.append(rows)
    if (account) account.bound = copy as Rows<unknown>
  }

  /** Forgets the proofs and the bounds so far. */
  retract(): void {
    for (const name of Object.keys(this.counts.chosen)) delete this.counts.chosen[name]
    for (const account of this.accounts.values()) account.bound = undefined
  }

  apart<R>(work: () => R): R {
    const outer = this.turnTo({ proofs: {} })
    try {
      return work()
    } finally {
      this.turnTo(outer)
    }
  }

  /** Takes in what the engines did in a job. */
  absorb(efforts: readonly Effort[], proofs: Readonly<Proofs>): void {
    for (const effort of efforts) add(this.accountOf(effort.name), effort)
    addProofs(this.call.proofs, proofs)
  }

  private accountOf(name: string): Account {
    const account = this.accounts.get(name) ?? {
      name,
      ...{ seconds: 0, nodes: 0, cuts: 0, dominanceTests: 0, widestFront: 0, peakMegabytes: 0 },
      countsOffers: this.pluggedIn?.has(name) ?? false,
    }
    this.accounts.set(name, account)
    return account
  }

  private turnTo(next: Call): Call {
    const { call } = this
    if (call.account !== next.account) this.charge(call.account)
    this.call = next
    return call
  }

  private charge(account: Account | undefined): void {
    const { counts, pace, charged } = this
    const time = performance.now()
    if (account) {
      account.countsOffers &&= counts.nodes === charged.nodes
      if (account.countsOffers) counts.nodes += counts.offers - charged.offers
      add(account, {
        seconds: (time - charged.time) / 1000,
        nodes: counts.nodes - charged.nodes,
        cuts: counts.cuts - charged.cuts,
        dominanceTests: pace.dominanceTests - charged.dominanceTests,
        widestFront: pace.widestFront,
        peakMegabytes: pace.peakBytes / MEGABYTE,
      })
    }
    const { nodes, cuts, offers } = counts
    Object.assign(charged, { time, nodes, cuts, offers, dominanceTests: pace.dominanceTests })
    pace.widestFront = pace.peakBytes = 0
  }
}

function add(account: Account, effort: Omit<Effort, 'name'>): void {
  account.seconds += effort.seconds
  account.nodes += effort.nodes
  account.cuts += effort.cuts
  account.dominanceTests += effort.dominanceTests
  account.widestFront = Math.max(account.widestFront, effort.widestFront)
  account.peakMegabytes = Math.max(account.peakMegabytes, effort.peakMegabytes)
}
