import type { Archive } from '../fronts/archive.js'
import type { Rows } from '../fronts/space.js'
import type { Assignment, DomainValue } from '../model/model.js'
import { valueAt } from '../model/range.js'
import { tupleCount } from '../model/tuples.js'
import type { Problem } from '../problem/problem.js'
import type { Pace } from './pace.js'
import { type CutCause, ENOUGH, type TraceEvent, type TraceStep } from './trace-events.js'
import type { DomainStore } from '../propagator.js'

export type Listener = (event: TraceEvent) => unknown

/** A variable, and the values that a decision leaves it, or the two ends of those. */
export type Narrowing = readonly [variable: number, values: readonly number[], areEnds?: boolean]

const MOST_TRACED_VALUES = 1024

/** The values that a variable has left between two. */
export function narrowingIn(
  store: DomainStore,
  x: number,
  from = store.low(x),
  to = store.high(x),
): Narrowing {
  if (to - from >= MOST_TRACED_VALUES) return [x, [from, to], true]
  const between = Array.from({ length: to - from + 1 }, (_, at) => from + at)
  return [x, between.filter((value) => store.allows(x, value))]
}

/** Tells of a tree whose decisions are of its own kind. It returns the numbers of the nodes. */
export interface TreeTrace<D> {
  root(): number
  branch(parent: number, decision: D): number
  cut(node: number): void
  leaf(node: number): void
}

/** What is told of a bucket. Its inputs are the positions of earlier ones. */
interface Bucket {
  readonly variable: number
  readonly scope: readonly number[]
  readonly terms: readonly unknown[]
  readonly inputs: readonly number[]
}

/** Why a node is given up. An engine that propagates costs and rules together has no bound to show. */
function causeOf<A>(archive: Archive<A>, bound?: Rows<A>): CutCause {
  if (!bound?.length) return archive.size > 0 ? 'bound' : 'infeasible'
  for (let row = 0; row < bound.length; row++) if (archive.space.acceptable(bound, row)) return 'bound'
  return 'limit'
}

/** Hidden variables that an engine adds to the problem's go by their numbers. */
const nameOf = <A>({ variables }: Problem<A>, x: number): string => variables?.[x]?.name ?? `#${x}`

const valueOf = <A>({ variables }: Problem<A>, x: number, value: number): DomainValue =>
  variables?.[x] ? valueAt(variables[x], value) : value

/** Puts what engines do into the model's names and the algebra's values. */
export class Tracer {
  /** That of the whole problem. Rows of any other hold no values of the user's algebra. */
  packing?: unknown
  private nodes = 0
  private isHeard = true

  /** @param engine Names the one at work. */
  constructor(
    private readonly listener: Listener,
    private readonly engine: () => string,
    private readonly pace: Pace,
    private readonly onEnough: () => void,
  ) {}

  private tell(step: TraceStep<unknown>): void {
    const { listener } = this
    if (!this.isHeard || listener({ engine: this.engine(), ...step }) !== ENOUGH) return
    this.isHeard = false
    this.onEnough()
  }

  /** Decoding counts as work, and work decides the engines' turns, which a trace must not change. */
  private unpaid<R>(decode: () => R): R {
    const { work } = this.pace
    const decoded = decode()
    this.pace.work = work
    return decoded
  }

  private boundIn<A>(rows?: Rows<A>): { bound?: A[] } {
    return rows && rows.space.packing === this.packing ? { bound: this.unpaid(() => rows.values()) } : {}
  }

  root<A>(bound?: Rows<A>): number {
    this.tell({ type: 'root', node: ++this.nodes, ...this.boundIn(bound) })
    return this.nodes
  }

  branch<A>(problem: Problem<A>, parent: number, [x, values, areEnds]: Narrowing, bound?: Rows<A>): number {
    this.tell({
      type: 'branch',
      node: ++this.nodes,
      parent,
      variable: nameOf(problem, x),
      values: values.map((value) => valueOf(problem, x, value)),
      ...(areEnds && { areEnds }),
      ...this.boundIn(bound),
    })
    return this.nodes
  }

  cut(node: number, cause: CutCause): void {
    this.tell({ type: 'cut', node, cause })
  }

  cutBy<A>(archive: Archive<A>, node: number, bound?: Rows<A>): void {
    this.cut(
      node,
      this.unpaid(() => causeOf(archive, bound)),
    )
  }

  leaf(node: number): void {
    this.tell({ type: 'leaf', node })
  }

  solution<A>(rows: Rows<A>, row: number, assignment: Assignment): void {
    this.tell({ type: 'solution', value: this.unpaid(() => rows.space.read(rows, row)), assignment })
  }

  tree<A, D>(
    { problem, archive }: { readonly problem: Problem<A>; readonly archive: Archive<A> },
    narrowingOf: (decision: D) => Narrowing,
  ): TreeTrace<D> {
    return {
      root: () => this.root(),
      branch: (parent, decision) => (this.isHeard ? this.branch(problem, parent, narrowingOf(decision)) : 0),
      cut: (node) => this.cutBy(archive, node),
      leaf: (node) => this.leaf(node),
    }
  }

  /** Gives a function to call with each bucket of one elimination, and the values in its message. */
  buckets<A>(problem: Problem<A>): (bucket: Bucket, values?: number) => void {
    const sent: number[] = []
    return ({ variable, scope, terms, inputs }, values) => {
      const cells = tupleCount(scope, problem.sizes)
      sent.push(++this.nodes)
      this.tell({
        type: 'bucket',
        node: this.nodes,
        variable: nameOf(problem, variable),
        tables: terms.length,
        inputs: inputs.map((at) => sent[at]),
        scope: scope.map((x) => nameOf(problem, x)),
        cells,
        values: values ?? cells,
      })
    }
  }

  layer<A>(problem: Problem<A>, variable: number, states: number, values: number): void {
    this.tell({ type: 'layer', variable: nameOf(problem, variable), states, values })
  }
}
