import { lastOf, positionsIn } from '../../../src/graph/graph.js'
import { tupleCount } from '../../../src/model/tuples.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import { Lists } from '../../../src/lists.js'

export interface BucketLimits {
  /** L: the most variables in a mini-bucket, its own included. */
  readonly maxVariables: number
  /** M: the most tuples in a mini-bucket. */
  readonly maxTableSize: number
}

export const UNLIMITED: BucketLimits = { maxVariables: Infinity, maxTableSize: Infinity }

export interface MiniBucket {
  readonly variable: number
  /** Whether it is its variable's first, which is the one that counts the variable's resources. */
  readonly first: boolean
  /** Positions in the list of scopes that was planned. */
  readonly terms: readonly number[]
  /** Hard terms of its variable that it leaves out, since they would make it too large. Only a first one has any. */
  readonly idle: readonly number[]
  /** The earlier mini-buckets whose messages it takes. */
  readonly inputs: readonly number[]
  /** The scope of its message. */
  readonly scope: readonly number[]
}

/** Who eliminates what, worked out from scopes alone, so that the cost is known before any table is built. */
export interface Plan {
  /** In the order of elimination. */
  readonly buckets: readonly MiniBucket[]
  /** The terms with empty scopes. */
  readonly constants: readonly number[]
  /** Whether no bucket was split. */
  readonly exact: boolean
  /** Entries in all the messages; `Infinity`, with the plan left unfinished, when no memory could hold them. */
  readonly cells: number
  /** Table look-ups to carry it out with one value in each entry. */
  readonly work: number
  readonly width: number
}

const HOPELESS_CELLS = 2 ** 50

/** What is known of the terms besides their scopes. */
export interface Content {
  /** Whether a term only forbids. */
  isHard(term: number): boolean
  /** The hard terms that no mini-bucket is to grow for. */
  readonly idle?: ReadonlySet<number>
}

const NO_CONTENT: Content = { isHard: () => false }
const NONE: readonly number[] = Object.freeze([])

/** A term, or as `~position` the message of a mini-bucket. */
type Input = number

interface Group {
  readonly variables: Set<number>
  size: number
  readonly inputs: Input[]
}

class Planner {
  readonly buckets: MiniBucket[] = []
  /** For each message, whether some cost lies behind it. */
  private readonly costly: boolean[] = []

  constructor(
    private readonly scopes: readonly (readonly number[])[],
    private readonly sizes: readonly number[],
    private readonly limits: BucketLimits,
    private readonly content: Content,
  ) {}

  private readonly scopeOf = (input: Input) => (input < 0 ? this.buckets[~input].scope : this.scopes[input])

  private readonly isCostly = (input: Input) =>
    input < 0 ? this.costly[~input] : !this.content.isHard(input)

  /** How many variables an input would add to a group; `Infinity` if that is too many. */
  private growth({ variables, size }: Group, input: Input): number {
    const { maxVariables, maxTableSize } = this.limits
    let added = 0
    for (const x of this.scopeOf(input)) {
      if (variables.has(x)) continue
      size *= this.sizes[x]
      added++
    }
    // An input that alone is over the limits still takes the ones inside its scope.
    const fits =
      added === 0 || variables.size === 1 || (variables.size + added <= maxVariables && size <= maxTableSize)
    return fits ? added : Infinity
  }

  /** Best fit, widest first. Costs come before hard rules, since a cost that is split from the others is soon lost. */
  partition(bucket: Input[], variable: number): Group[] {
    const { sizes, scopeOf, isCostly } = this
    const emptyGroup = (): Group => ({ variables: new Set([variable]), size: sizes[variable], inputs: [] })
    const groups = [emptyGroup()]
    bucket.sort((a, b) => Number(isCostly(b)) - Number(isCostly(a)) || scopeOf(b).length - scopeOf(a).length)
    for (const input of bucket) {
      let [best, least] = [groups.length, Infinity]
      for (let g = 0; g < groups.length && least > 0; g++) {
        const growth = this.growth(groups[g], input)
        if (growth < least) [best, least] = [g, growth]
      }
      const group = (groups[best] ??= emptyGroup())
      for (const x of scopeOf(input))
        if (group.variables.size < group.variables.add(x).size) group.size *= sizes[x]
      group.inputs.push(input)
    }
    return groups
  }

  add(variable: number, first: boolean, scope: readonly number[], all: readonly Input[], idle = NONE): void {
    // Copies have no spare room, which would be most of a short array.
    const compact = (list: readonly number[]) => (list.length > 0 ? list.slice() : NONE)
    const terms = compact(all.filter((input) => input >= 0))
    const inputs = compact(all.filter((input) => input < 0).map((input) => ~input))
    this.buckets.push({ variable, first, terms, idle: compact(idle), inputs, scope })
    this.costly.push(all.some(this.isCostly))
  }
}

/** Plans the elimination of `order`, from last to first. It must hold every variable of the scopes. */
export function* planBuckets(
  scopes: readonly (readonly number[])[],
  sizes: readonly number[],
  order: readonly number[],
  limits: BucketLimits,
  pace: Pace,
  content = NO_CONTENT,
): Steps<Plan> {
  const positions = positionsIn(order, sizes.length)
  const [waiting, idle] = [new Lists(sizes.length), new Lists(sizes.length)]
  const constants: number[] = []
  for (let term = 0; term < scopes.length; term++) {
    const scope = scopes[term]
    if (scope.length === 0) constants.push(term)
    else (content.idle?.has(term) ? idle : waiting).add(lastOf(scope, positions), term)
    if (pace.due(1 + scope.length)) yield
  }
  const planner = new Planner(scopes, sizes, limits, content)
  const { buckets } = planner
  let [exact, cells, work, width] = [!content.idle?.size, 0, 0, 0]
  for (let position = order.length - 1; position >= 0; position--) {
    const variable = order[position]
    const bucket = waiting.of(variable)
    const groups = planner.partition(bucket, variable)
    exact &&= groups.length === 1
    for (const group of groups) {
      const scope = [...group.variables].slice(1).sort((a, b) => positions[a] - positions[b])
      const first = group === groups[0]
      if (scope.length > 0) waiting.add(scope[scope.length - 1], ~buckets.length)
      planner.add(variable, first, scope, group.inputs, first ? idle.of(variable) : NONE)
      cells += tupleCount(scope, sizes)
      work += group.size * (1 + group.inputs.length)
      width = Math.max(width, scope.length)
    }
    if (cells > HOPELESS_CELLS) return { buckets, constants, exact, cells: Infinity, work: Infinity, width }
    if (pace.due(100 + 10 * bucket.length * groups.length)) yield
  }
  return { buckets, constants, exact, cells, work, width }
}
