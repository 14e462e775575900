import { fit, SetAlgebra } from '../../../src/fronts/set-algebra.js'
import { bytesPerRow, type Rows } from '../../../src/fronts/space.js'
import { NO_WITNESS, Witnesses } from '../../../src/fronts/witnesses.js'
import { OPEN, tupleCount } from '../../../src/model/tuples.js'
import {
  floorOf,
  literalOffsets,
  literalVariables,
  type Problem,
  type Use,
  usesOf,
} from '../../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { RunContext } from '../../../src/run/run.js'
import type { Tracer } from '../../../src/run/trace.js'
import type { Conditions } from '../../kernel/conditions.js'
import { type Layout, layoutOf } from './layout.js'
import { bytesOf, cellOf, type Message } from './message.js'

export interface Bucket<A> {
  /** The variable to eliminate, or `OPEN` to multiply constants. */
  readonly variable: number
  /** False for all but one mini-bucket of a variable, so that its resources and its witness count once. */
  readonly first: boolean
  readonly terms: readonly Term<A>[]
  readonly messages: readonly Message<A>[]
  /** The open variables of the terms and messages, less the one eliminated. */
  readonly scope: readonly number[]
}

interface EliminatorOptions {
  /** K. Infinite by default, which makes elimination exact. */
  readonly setSize?: number
  readonly witnesses?: Witnesses
  readonly conditions?: Conditions
}

/** The scratch space for buckets with a given number of resources. */
interface Bench<A> {
  readonly sets: SetAlgebra<A>
  readonly product: Rows<A>
  readonly operand: Rows<A>
  readonly union: Rows<A>
}

const MESSAGES_AT_ONCE = 1024

/** The one elimination step, in A*: multiply a bucket's inputs, and take ub* over its variable's values. */
export class Eliminator<A> {
  /** The bytes of the messages made so far, less those released. */
  held = 0
  readonly uses: readonly (readonly Use[])[]
  private readonly offsets: Int32Array
  private readonly variables: Int32Array
  private readonly wholeFloor?: Float64Array
  private readonly benches: Bench<A>[] = []
  private readonly assignment: Int32Array

  constructor(
    readonly problem: Problem<A>,
    private readonly context: RunContext,
    private readonly options: EliminatorOptions = {},
  ) {
    const { space, sizes, terms } = problem
    this.uses = usesOf(problem)
    this.offsets = literalOffsets(sizes)
    this.variables = literalVariables(this.offsets)
    this.wholeFloor = space.limits.some(Number.isFinite) ? floorOf(space, terms) : undefined
    this.assignment = new Int32Array(sizes.length)
  }

  /** Whether some set has been capped. */
  get approximated(): boolean {
    return this.benches.some(({ sets }) => sets.approximated)
  }

  /** Eliminations at the nodes of a search are too many to tell of. */
  get trace(): Tracer | undefined {
    return this.options.conditions ? undefined : this.context.tally.trace
  }

  release(message: Message<A>): void {
    this.held -= bytesOf(message)
  }

  /** Writes the choices behind a row of a message into an assignment. */
  decode(rows: Rows<A>, row: number, assignment: Int32Array): void {
    this.options.witnesses?.forEachChoice(rows.tags[2 * row], (literal) => {
      const x = this.variables[literal]
      assignment[x] = literal - this.offsets[x]
    })
  }

  private bench(resourceCount: number): Bench<A> {
    if (this.benches[resourceCount]) return this.benches[resourceCount]
    const { space: own } = this.problem
    const space = own.forPart([...own.limits, ...new Array<number>(resourceCount).fill(Infinity)])
    const sets = new SetAlgebra(space, this.context.pace, this.options.setSize, this.options.witnesses)
    sets.onGrowth = (bytes) => this.require(bytes)
    return (this.benches[resourceCount] = {
      sets,
      product: space.rows(),
      operand: space.rows(),
      union: space.rows(),
    })
  }

  private require(bytes: number): void {
    this.context.memory.require(this.held + bytes + (this.options.witnesses?.bytes ?? 0), 'elimination')
  }

  *eliminate(bucket: Bucket<A>): Steps<Message<A>> {
    const { problem, assignment } = this
    const { pace } = this.context
    const { conditions } = this.options
    const { variable, terms, messages, scope } = bucket
    const uses = bucket.first && variable !== OPEN ? this.uses[variable] : []
    const layout = layoutOf(problem, this.wholeFloor, terms, messages, uses)
    const bench = this.bench(layout.resources.length)
    const { sets, product, union } = bench
    const outer = this.bench(layout.open.length).sets
    const cells = tupleCount(scope, problem.sizes)
    this.require(cells * (4 + bytesPerRow(outer.space)))
    const rows = outer.space.rows(cells)
    const starts = new Int32Array(cells + 1)
    const radices = scope.map((x) => problem.sizes[x])
    const size = variable === OPEN ? 1 : problem.sizes[variable]
    const workPerCell = size * (2 + terms.length + 2 * messages.length)
    if (conditions)
      for (const input of [...terms, ...messages])
        for (const x of input.scope) assignment[x] = conditions.assignment[x]
    for (const x of scope) assignment[x] = 0

    for (let cell = 0; cell < cells; cell++) {
      union.length = 0
      const possible = !conditions || scope.every((x) => conditions.allows(x, assignment[x]))
      for (let value = 0; possible && value < size; value++) {
        if (!this.start(bucket, value, layout, uses, product)) continue
        for (let i = 0; i < messages.length && product.length > 0; i++) {
          const at = cellOf(messages[i], assignment)
          let { rows: operand } = messages[i]
          let from = messages[i].starts[at]
          let to = messages[i].starts[at + 1]
          const move = layout.moves[i]
          if (move) {
            relay(operand, from, to, problem.space.width, move, (operand = bench.operand))
            to -= from
            from = 0
          }
          const window = layout.windows[i + 1]
          if (sets.isLong(product.length, to - from))
            yield* sets.multiplying(product, operand, from, to, window)
          else sets.multiply(product, operand, from, to, window)
          // The centre of a star has a message from every other variable.
          if (i % MESSAGES_AT_ONCE === MESSAGES_AT_ONCE - 1) yield
        }
        union.append(product)
      }
      // Copying into the narrower rows drops the lanes of the resources whose scope is done.
      rows.append(union)
      if (sets.isLong(union.length, 1)) yield* outer.reducing(rows, starts[cell])
      else outer.reduce(rows, starts[cell])
      starts[cell + 1] = rows.length
      for (let i = scope.length - 1; i >= 0 && ++assignment[scope[i]] === radices[i]; i--)
        assignment[scope[i]] = 0
      if (pace.due(workPerCell)) {
        this.require(rows.bytes)
        yield
      }
    }
    const message = { scope, radices, shares: layout.open, floor: layout.floor, rows, starts }
    this.held += bytesOf(message)
    pace.work += 200
    return message
  }

  /** Makes `product` the value of the bucket's terms and uses at one value; false when that is forbidden. */
  private start(
    bucket: Bucket<A>,
    value: number,
    layout: Layout,
    uses: readonly Use[],
    product: Rows<A>,
  ): boolean {
    const { space, values } = this.problem
    const { variable, terms } = bucket
    if (variable !== OPEN) {
      if (this.options.conditions?.allows(variable, value) === false) return false
      this.assignment[variable] = value
    }
    product.reset(values, NEUTRAL)
    for (let i = 0; i < terms.length; i++) {
      const row = terms[i].at(this.assignment)
      if (row === FORBIDDEN) return false
      if (row !== NEUTRAL) space.concat(product, 0, product, 0, values, row)
    }
    for (let i = 0; i < uses.length; i++) product.lanes[layout.useLanes[i]] = uses[i].usage[value]
    product.tags[0] =
      bucket.first && variable !== OPEN ? Witnesses.of(this.offsets[variable] + value) : NO_WITNESS
    const window = layout.windows[0]
    return !window || fit(product, 0, window)
  }

  /** The product of constant terms and messages, taken one at a time so that finished resources drop out. */
  *multiplyConstants(terms: readonly Term<A>[], messages: readonly Message<A>[]): Steps<Message<A>> {
    const constant = { variable: OPEN, first: false, scope: [] }
    let total = yield* this.eliminate({ ...constant, terms, messages: [] })
    for (const message of messages) {
      const previous = total
      total = yield* this.eliminate({ ...constant, terms: [], messages: [previous, message] })
      this.release(previous)
    }
    return total
  }
}

/** Copies rows into `out`, moving the lanes after the first `width` to the given lanes. */
function relay<A>(
  rows: Rows<A>,
  from: number,
  to: number,
  width: number,
  lanes: readonly number[],
  out: Rows<A>,
) {
  out.length = 0
  out.append(rows, from, to)
  for (let row = 0; row < out.length; row++) {
    const at = row * out.stride
    for (let k = width; k < out.stride; k++) out.lanes[at + k] = 0
    for (let i = 0; i < lanes.length; i++)
      out.lanes[at + lanes[i]] = rows.lanes[(from + row) * rows.stride + width + i]
  }
}
