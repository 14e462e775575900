import type { IndexedModel } from '../../model/indexed.js'
import type { RunOptions } from '../options.js'
import type { Steps } from '../pace.js'
import { INTERNALS, type Registry, type Run, type Solver, untilSettled } from '../run.js'
import { compiled, type Context } from '../compiling.js'
import { Tally } from '../tally.js'
import type { Indices } from '../../model/tuples.js'

/** A solve of one form of a model. */
export interface Pass<V> {
  readonly model: IndexedModel<V>
  readonly run: Run<V>
}

/** The solutions of a pass, in the user's own variables. */
export function assignmentsOf<V>({ model, run }: Pass<V>): readonly Indices[] {
  const { postsolve } = model.domains
  const { assignments } = run.archive.found()
  return postsolve ? assignments.map((solved) => postsolve.toOriginal(solved)) : assignments
}

export function listedIn<V>(pass: Pass<V>): (indices: Indices) => boolean {
  const keys = new Set(assignmentsOf(pass).map((indices) => indices.join()))
  return (indices) => keys.has(indices.join())
}

export const presolvedInto = <V>({ domains }: IndexedModel<V>, assignment: Indices): Indices =>
  domains.postsolve?.fromOriginal(assignment) ?? assignment

/** With some of the engines themselves, which stay on this thread. */
function registryOf(registry: Registry, isWanted: (engine: Solver) => boolean): Registry {
  const engines = registry[INTERNALS]?.engines ?? registry.solvers
  return { ...registry, solvers: new Map([...engines].filter(([, engine]) => isWanted(engine))) }
}

/** Where the solutions of the passes go. */
interface Found {
  latest: () => readonly Indices[]
  putAside(): readonly Indices[]
}

/** Solves further forms of a model, one after another, each from the solutions so far. */
export class Passes {
  /** Rises whenever a pass finds a better solution. */
  version = 0

  constructor(
    private readonly candidates: Found,
    private readonly options: RunOptions<never>,
    private readonly context: Context,
  ) {}

  /** With the user's options. Undefined unless it ends in a proof. */
  asAsked<V>(model: IndexedModel<V>): Steps<Pass<V> | undefined> {
    return this.solve(model, this.options, () => true)
  }

  /** For a model that is all but the first one: of the engines that race, only its provers do, beside a general search. */
  asBefore<V>(model: IndexedModel<V>): Steps<Pass<V> | undefined> {
    const { chosen } = this.context.tally
    return this.solve(model, this.options, ({ name, estimate, takesNamedParts }) =>
      Boolean(!estimate || takesNamedParts || name in chosen || name === this.options.solver),
    )
  }

  /** For a model whose values are not the user's, which no plugin could read. */
  byOurselves<V>(model: IndexedModel<V>): Steps<Pass<V> | undefined> {
    const { task, count, memoryLimit } = this.options
    return this.solve(model, { task, count, memoryLimit, packed: false }, this.isOurs)
  }

  /** For a model whose order is not the user's. */
  wholeFront<V>(model: IndexedModel<V>): Steps<Pass<V> | undefined> {
    const { memoryLimit, packed } = this.options
    return this.solve(model, { memoryLimit, packed: packed !== false }, this.isOurs)
  }

  private readonly isOurs = ({ name }: Solver): boolean =>
    !this.context.registry[INTERNALS]?.pluggedIn.has(name)

  private *solve<V>(
    model: IndexedModel<V>,
    options: Omit<RunOptions<V>, 'onProgress' | 'onTrace'>,
    isWanted: (engine: Solver) => boolean,
  ): Steps<Pass<V> | undefined> {
    const registry = registryOf(this.context.registry, isWanted)
    const known = this.candidates.putAside()
    const { pace, tally: whole } = this.context
    const tally = new Tally()
    const pass = yield* compiled(model, options, { registry, pace, tally })
    const { run } = pass
    for (const assignment of known) {
      run.offer(presolvedInto(model, assignment))
      if (pace.due(run.archive.cost)) yield
    }
    run.archive.onAccept = () => this.version++
    this.candidates.latest = () => (run.gather(), assignmentsOf(pass))
    const solver = registry.solvers.get(options.solver ?? 'auto')!
    for (let steps = untilSettled(run, () => solver.solve(run)), told = 0; ; yield) {
      const step = steps.next()
      whole.nodes += tally.nodes - told
      told = tally.nodes
      if (!step.done) continue
      run.flush = undefined
      return step.value === 'proved' ? pass : undefined
    }
  }
}
