// A run carries the registry, whose parts are handed runs, so their contracts share this file.
import type { AlgebraType } from '../algebra/codec.js'
import type { Format } from '../format.js'
import type { Archive } from '../fronts/archive.js'
import { createArchive } from '../fronts/archives/create.js'
import type { Rows } from '../fronts/space.js'
import { graphOf } from '../graph/graph.js'
import { orderOf } from '../graph/orderings.js'
import type { IndexedModel } from '../model/indexed.js'
import type { ConstraintType, FactorType, Hint } from '../model/model.js'
import { price, type Problem } from '../problem/problem.js'
import type { Bound, SearchNode } from '../search.js'
import type { Findings } from './findings.js'
import { type MemoryBudget, MemoryExceeded } from './memory.js'
import type { EngineOptions, Ordering, RunOptions, Task } from './options.js'
import type { Pace, Steps } from './pace.js'
import type { Tally } from './tally.js'
import type { Inference } from '../algebra/inference.js'
import type { Indices } from '../model/tuples.js'
import type { Presolve } from './presolving.js'

/** The engine options, with the user's own order as variable indices. */
export interface Settings extends Omit<EngineOptions, 'order'> {
  readonly order?: Ordering | readonly number[]
  /** @internal */
  readonly packed?: RunOptions<unknown>['packed']
  /** @internal The model's, by name, so that they serve its parts too. */
  readonly hints?: readonly Hint[]
  /** @internal */
  readonly seed?: number
}

/** @internal What `auto` keeps to while another thread runs the rest: its favourite, or all else. */
export type Role = 'lead' | 'support'

export interface RunContext {
  readonly settings: Settings
  readonly registry: Registry
  readonly pace: Pace
  readonly memory: MemoryBudget
  readonly tally: Tally
  /** The user's model and the problem compiled from it; `Run.model` gives it its type. */
  readonly source?: { readonly model: unknown; readonly problem: unknown }
  /** @internal */
  readonly role?: () => Role | undefined
}

/** One engine's work on one problem. */
export class Run<A> implements RunContext {
  readonly settings: Settings
  readonly registry: Registry
  readonly pace: Pace
  readonly memory: MemoryBudget
  readonly tally: Tally
  readonly source: RunContext['source']
  /**
   * Set by the engine, and called only while it is paused or over: rows that, with the solutions in the
   * archive, cover every optimal value.
   */
  bound?: () => Rows<A> | undefined
  /** Set by an engine that holds solutions back: offers them, quickly, before the archive is read. */
  flush?: () => void
  /** @internal */
  role?: () => Role | undefined
  /** @internal Shared by the provers that race on this problem and archive. */
  findings?: Findings
  /** @internal The floors that it has been given on the way, like a job's. Its proof and its bound then hold only above them. */
  narrowing?: () => Problem<A>['floors']
  private readonly priced: Rows<A>
  /** Shared by the runs on one problem. */
  private known = new Map<unknown, unknown>()

  constructor(
    readonly problem: Problem<A>,
    context: RunContext,
    readonly archive: Archive<A> = createArchive(problem.space, context.memory),
  ) {
    this.settings = context.settings
    this.registry = context.registry
    this.pace = context.pace
    this.memory = context.memory
    this.tally = context.tally
    this.source = context.source
    this.role = context.role
    this.priced = problem.space.rows()
  }

  /** The model, with its names; undefined on a part, whose variables are numbered afresh. */
  get model(): IndexedModel<A> | undefined {
    return this.source?.problem === this.problem ? (this.source.model as IndexedModel<A>) : undefined
  }

  /** Prices a complete assignment and offers it to the archive; true if it was accepted. */
  offer(assignment: Indices): boolean
  /** @internal */
  offer(assignment: Indices, isSought: boolean): boolean
  offer(assignment: Indices, isSought = false): boolean {
    this.pace.work += this.problem.terms.length
    this.tally.offers++
    return (
      price(this.problem, assignment, this.priced) && this.archive.offer(this.priced, 0, assignment, isSought)
    )
  }

  /** @internal The steps of an engine or a helper on this run, charged to it in `stats.engines`. */
  metered(name: string | undefined, steps: Steps<Outcome>): Steps<Outcome> {
    return this.tally.ledger?.meter(name, this.endingInFront(steps)) ?? steps
  }

  private *endingInFront(steps: Steps<Outcome>): Steps<Outcome> {
    const outcome = yield* steps
    if (outcome === 'proved') this.archive.space.noteFront(0, this.archive.found().values.length)
    return outcome
  }

  /** @internal Has the engine offer what it holds back. The solutions that fit are kept, and no bound relies on the others. */
  gather(): void {
    try {
      this.flush?.()
    } catch (thrown) {
      if (!(thrown instanceof MemoryExceeded)) throw thrown
    }
  }

  /** @internal The bound and the solutions together, which cover every optimal value by themselves. */
  wholeBound(bound = this.bound?.()): Rows<A> | undefined {
    if (!bound) return undefined
    const rows = this.problem.space.rows()
    rows.append(bound)
    rows.append(this.archive.found().values)
    if (this.archive.tolerance) rows.append(this.archive.tolerance.conceded)
    return rows
  }

  /** @internal What `work` returns, which is worked out once for each key among the runs on this problem. */
  *once<R>(key: unknown, work: () => Steps<R>): Steps<R> {
    if (!this.known.has(key)) this.known.set(key, yield* work())
    return this.known.get(key) as R
  }

  /** The static order that the settings ask for. */
  order(fallback: Ordering = 'min-fill'): Steps<readonly number[]> {
    const choice = this.settings.order ?? fallback
    return this.once(choice, () => orderOf(graphOf(this.problem), choice, this.pace))
  }

  /** A run on another form of the problem, with the same archive. Its bound and its solutions are this run's. */
  on(problem: Problem<A>): Run<A> {
    if (problem === this.problem) return this
    const other = new Run(problem, this, this.archive)
    this.bound = () => other.bound?.()
    this.flush = () => other.flush?.()
    return other
  }

  /** @internal A run on the same problem, with an archive of its own. */
  into(archive: Archive<A>, tally = this.tally): Run<A> {
    const other = new Run(this.problem, { ...this, tally }, archive)
    other.known = this.known
    return other
  }

  /** A run on the same problem and archive, with other settings or less memory. */
  with(settings: Settings, memory = this.memory): Run<A> {
    const other = new Run(
      this.problem,
      { ...this, memory, settings: { ...this.settings, ...settings } },
      this.archive,
    )
    other.known = this.known
    other.findings = this.findings
    other.narrowing = this.narrowing
    return other
  }
}

/** `proved` says that the archive holds all that the task asks for. */
export type Outcome = 'proved' | 'approximate'

/** What an engine expects a problem to cost it. */
export interface Estimate<A> {
  /** In table look-ups, of which a second holds about 10^8. A rough figure will do. */
  readonly work: number
  /** @internal The figure only ranks it among the other searches. */
  readonly isRank?: boolean
  /** Stands in for the engine's `solve`, to make use of what estimating has worked out. */
  solve?(run: Run<A>): Steps<Outcome>
}

export interface Solver {
  readonly name: string
  readonly description: string
  readonly tasks: readonly Task[]
  /** Declares that it solves a recurring subproblem once, which jobs split by their values would each repeat. */
  readonly reusesSubproblems?: boolean
  /** Declares that it takes any `bound`, `variableOrder` and `valueOrder`. `auto` tries no other once one is named. */
  readonly takesNamedParts?: boolean
  /** @internal `auto` runs one engine of a kind at a time. By default it is of its own. */
  readonly kind?: 'inference' | 'search'
  /** @internal It searches only the stretch of a front that a job's limits and floors leave. */
  readonly takesStretches?: boolean
  /** @internal It needs no tables, so ranges may stay intervals and constraints whole. */
  readonly takesIntervals?: boolean
  /** The engine options that it reads. With this, a run that names the engine warns of any other. */
  readonly engineOptions?: readonly (keyof EngineOptions)[]
  /** With this, `auto` gives the engine turns, the more the lower the estimate. Undefined where it does not apply. */
  estimate?<A>(run: Run<A>): Steps<Estimate<A> | undefined>
  /** Offers solutions to `run.archive`, and yields every few milliseconds. It may be left at any yield. */
  solve<A>(run: Run<A>): Steps<Outcome>
}

export interface BoundType {
  readonly name: string
  readonly description: string
  /** It reads `run.model` and makes values of its own, so the run is neither packed nor split by `auto`. */
  readonly needsModel?: boolean
  /** @internal It puts its values into lanes with care, so the run may be packed after all. */
  readonly takesLanes?: boolean
  create<A>(node: SearchNode<A>, run: Run<A>): Steps<Bound<A>>
}

export interface VariableOrder {
  readonly name: string
  readonly description: string
  /** Gives a function that picks an open variable of the current node. */
  create<A>(node: SearchNode<A>, run: Run<A>): Steps<() => number>
}

export interface ValueOrder {
  readonly name: string
  readonly description: string
  /** Gives a function that reorders the values worth trying, which come with the best bound first. */
  create<A>(
    node: SearchNode<A>,
    run: Run<A>,
  ): (variable: number, values: readonly number[]) => readonly number[]
}

/** The kinds of thing that plug in. */
export interface Extensions {
  readonly algebras: AlgebraType
  readonly factorTypes: FactorType
  readonly constraintTypes: ConstraintType
  readonly formats: Format
  readonly solvers: Solver
  readonly bounds: BoundType
  readonly variableOrders: VariableOrder
  readonly valueOrders: ValueOrder
}

/** Everything that the plugins have added, by name. */
export type Registry = { readonly [K in keyof Extensions]: ReadonlyMap<string, Extensions[K]> } & {
  /** @internal */
  readonly [INTERNALS]?: {
    readonly infer: Inference
    readonly presolve: Presolve
    /** The engines themselves, where `solvers` may hold one that shares its work out or remembers it. */
    readonly engines: ReadonlyMap<string, Solver>
    /** The names of the engines, bounds and heuristics that are not built in. */
    readonly pluggedIn: ReadonlySet<string>
  }
}

/** @internal A symbol, so that the entries of a registry stay its lists. */
export const INTERNALS = Symbol('internals')

/** Repeats a search for as long as the run's archive asks, since only then is its answer a proof. */
export function* untilSettled<A>({ archive }: Run<A>, search: () => Steps<Outcome>): Steps<Outcome> {
  let outcome: Outcome
  do outcome = yield* search()
  while (outcome === 'proved' && archive.reopen())
  return outcome
}
