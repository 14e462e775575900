import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { costSign, mapAmounts, numericSumsOf } from '../../src/algebra/numeric-sums.js'
import { pushCovering } from '../../src/fronts/covering-row.js'
import { asUserError, PrefsolveError } from '../../src/errors.js'
import { type IndexedModel, namedAssignment } from '../../src/model/indexed.js'
import type { Assignment, DomainValue, Variables } from '../../src/model/model.js'
import { OPEN } from '../../src/model/tuples.js'
import { isShort } from '../../src/numbers/fraction.js'
import { price } from '../../src/problem/problem.js'
import { FORBIDDEN, type Term } from '../../src/problem/terms.js'
import { immediately } from '../../src/run/pace.js'
import type { BoundType, Run } from '../../src/run/run.js'
import type { Bound, BoundSet, SearchNode } from '../../src/search.js'
import { show } from '../../src/show.js'
import { simpleBound } from './simple.js'

export interface BoundContext<A> {
  readonly algebra: ValueAlgebra<A>
  readonly variables: Variables
  /** The variables not yet assigned, each with the values that it has left. One with a single value is never among them. */
  readonly open: Variables
  /** The product of the factors whose variables are all assigned. */
  readonly settled: A
  /** The option `parameters`. */
  readonly parameters: Readonly<Record<string, unknown>>
}

export interface BoundDefinition<A> {
  readonly name: string
  readonly description?: string
  /**
   * Values that between them cover the total value of every completion of `assigned`: none when there is no
   * completion, and undefined when nothing is known.
   */
  readonly bound: (assigned: Partial<Assignment>, context: BoundContext<A>) => readonly A[] | undefined
}

interface Claim<A> {
  /** The variables that were assigned, each with its value. */
  readonly path: readonly (readonly [variable: number, value: number])[]
  readonly values: readonly A[] | undefined
}

const WORK_PER_VARIABLE = 20
/** Against the size of a total. */
const NOISE = 2 ** -44

function refuse(name: string, detail: string): never {
  throw new PrefsolveError('invalid-plugin', detail, { place: `bound ${show(name)}` })
}

/** Whether it has each part of the pattern, of the same type. */
function isShapedLike(pattern: unknown, value: unknown): boolean {
  if (typeof pattern !== 'object' || pattern === null)
    return typeof value === typeof pattern && !Number.isNaN(value)
  if (typeof value !== 'object' || value === null || Array.isArray(value) !== Array.isArray(pattern))
    return false
  return Object.entries(pattern).every(([key, part]) => isShapedLike(part, Reflect.get(value, key)))
}

/** Anything else would fail every comparison, and so cut its node. Values may vary in shape, so the algebra has the last word. */
function isValueOf<A>({ empty, concat, equals }: ValueAlgebra<A>, value: A): boolean {
  if (value === null || value === undefined || [value].flat().some(Number.isNaN)) return false
  try {
    return isShapedLike(empty, value) || equals(concat(empty, value), value)
  } catch {
    return false
  }
}

/** A total that was added as doubles depends on the order in its last digits, which a proof allows for. */
function atWorst<A>(algebra: ValueAlgebra<A>, total: A): A {
  const sums = numericSumsOf(algebra)
  if (!sums) return total
  return mapAmounts(sums, total, (amount, k) =>
    Number.isInteger(amount) || isShort(amount)
      ? amount
      : amount + costSign(sums.quantities[k].goal) * NOISE * Math.abs(amount),
  )
}

class BoundByName<A> implements Bound<A> {
  /** What the user's function said at each depth of the current path. */
  private readonly claims: Claim<A>[] = []
  /** Tables leave a variable with one value out of their scopes, so it must count as assigned from the start. */
  private readonly fixed: readonly number[]
  /** The other terms that have one. */
  private readonly onFixed: readonly Term<A>[]
  private checkedVersion = 0
  /** The archive's values at that version. */
  private found: readonly A[] = []

  constructor(
    private readonly definition: BoundDefinition<A>,
    private readonly node: SearchNode<A>,
    private readonly model: IndexedModel<A>,
    private readonly run: Run<A>,
  ) {
    const { sizes, terms } = node.problem
    this.fixed = [...sizes.keys()].filter((x) => sizes[x] === 1)
    this.onFixed = terms.filter(({ hard, scope }) => !hard && scope.some((x) => sizes[x] === 1))
  }

  /** The user's own, without the hidden ones. */
  private get variables(): Variables {
    const { domains } = this.model
    return (domains.postsolve?.original ?? domains).variables
  }

  evaluate(): BoundSet<A> {
    const { node, claims } = this
    this.checkClaims()
    this.run.pace.work += WORK_PER_VARIABLE * node.assignment.length
    const path = Array.from(node.path.subarray(0, node.depth), (x) => [x, node.assignment[x]] as const)
    const values = this.ask(path)
    claims.length = node.depth
    claims.push({ path, values })
    if (!values) return undefined
    const rows = node.problem.space.rows()
    return values.every((value) => pushCovering(rows, value) || this.isBeaten(value)) ? rows : undefined
  }

  /** For a value that the lanes cannot hold. No task but `ranked` wants what a solution is better than. */
  private isBeaten(value: A): boolean {
    const { archive } = this.node
    const { algebra } = this.model
    try {
      if (algebra.acceptable?.(value) === false) return true
      return archive.task !== 'ranked' && this.found.some((solution) => algebra.better(solution, value))
    } catch {
      // An algebra need not know of values such as infinities.
      return false
    }
  }

  finish(): void {
    this.checkClaims()
  }

  private named(path: Claim<A>['path']): Partial<Assignment> {
    const { variables } = this
    const pairs = [...this.fixed.map((x) => [x, 0]), ...path]
      .filter(([x]) => x < variables.length)
      .map(([x, value]): [string, DomainValue] => [variables[x].name, variables[x].values[value]])
    // Without a prototype, an open variable called `constructor` is undefined like any other.
    return Object.setPrototypeOf(Object.fromEntries(pairs), null)
  }

  private settled(): A {
    const { problem, assignment, settled, depth } = this.node
    const { space, sizes } = problem
    let total = space.read(settled, depth)
    for (const term of this.onFixed) {
      const open = term.scope.filter((x) => assignment[x] === OPEN)
      if (open.length === 0 || open.some((x) => sizes[x] > 1)) continue
      const row = term.at(assignment.map((value) => Math.max(0, value)))
      if (row !== FORBIDDEN) total = this.model.algebra.concat(total, space.read(problem.values, row))
    }
    return total
  }

  private ask(path: Claim<A>['path']): readonly A[] | undefined {
    const { node, definition } = this
    const { algebra, leeway } = this.model
    const { variables } = this
    const open = variables.flatMap(({ name, values }, x) =>
      node.assignment[x] === OPEN && values.length > 1
        ? { name, values: values.filter((_, value) => node.allows(x, value)) }
        : [],
    )
    const settled = this.settled()
    const { parameters = {} } = this.run.settings
    let values: readonly A[] | undefined
    try {
      values = definition.bound(this.named(path), { algebra, variables, open, settled, parameters })
    } catch (thrown) {
      throw asUserError(thrown, `bound ${show(definition.name)}`)
    }
    const isValue = (value: A) => isValueOf(algebra, value)
    if (values === undefined) return undefined
    // The function speaks of the user's own numbers, and the search of rounded ones.
    if (Array.isArray(values) && values.every(isValue))
      return leeway === undefined ? values : values.map((value) => algebra.concat(value, leeway))
    refuse(
      definition.name,
      `expected an array of values, such as ${show([algebra.empty])}, got ${show(values)}`,
    )
  }

  /** A wrong bound loses optima in silence, so each is held to the solutions that turn up below it. */
  private checkClaims(): void {
    const { archive, problem } = this.node
    if (archive.version === this.checkedVersion) return
    this.checkedVersion = archive.version
    const { algebra, domains, leeway } = this.model
    const { values, assignments } = archive.found()
    this.found = values.values()
    this.found.forEach((value, row) => {
      const least = leeway === undefined ? atWorst(algebra, value) : value
      for (const claim of this.claims) {
        if (!claim?.values || claim.path.some(([x, chosen]) => assignments[row][x] !== chosen)) continue
        if (claim.values.some((bound) => algebra.covers(bound, value) || algebra.covers(bound, least)))
          continue
        // The bound need not cover a solution of another job.
        if (!price(problem, assignments[row], problem.space.rows())) return
        refuse(
          this.definition.name,
          `it gave ${show(claim.values)} for ${show(this.named(claim.path))}, which does not cover the value ` +
            `${show(value)} of ${show(namedAssignment(domains, assignments[row]))}; a bound must be optimistic`,
        )
      }
    })
  }
}

/** A bound for branch and bound, written over the model's names and the algebra's own values. */
export function defineBound<A>(definition: BoundDefinition<A>): BoundType {
  const { name, description = '' } = definition
  if (typeof definition.bound !== 'function') refuse(name, 'expected "bound" to be a function')
  return {
    name,
    description,
    needsModel: true,
    takesLanes: true,
    create<B>(node: SearchNode<B>, run: Run<B>) {
      const { model } = run
      if (model && node.problem === run.problem) {
        // Whoever names the bound vouches that it was written for this model's algebra.
        return immediately(new BoundByName(definition as unknown as BoundDefinition<B>, node, model, run))
      }
      run.tally.warnings.add(`the bound ${show(name)} is for a whole model, so parts used the simple bound`)
      return simpleBound.create(node, run)
    },
  }
}
