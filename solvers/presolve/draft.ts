import { Domains, type Postsolve } from '../../src/model/scope.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { type Formula, type Interval, variablesOf, widthOf } from '../../src/expressions/formula.js'
import type { IndexedConstraint, Rule } from '../../src/model/rules.js'
import type { IndexedFactor } from '../../src/model/factors.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import { type Indices, indicesFor, OPEN } from '../../src/model/tuples.js'
import { type RangeVariable, valueAt, withValues } from '../../src/model/range.js'
import { firstStepOf } from '../../src/expressions/normaliser.js'
import { tellingIn } from '../../src/model/hidden.js'
import { once } from '../../src/once.js'

/** The value of a hidden variable under an assignment to those before it; `OPEN` if it has none. */
type Definition = (assignment: ArrayLike<number>) => number

const GONE = [0]

/** A presolved model, to which a view adds the tables or the whole terms for its formulas. */
export class Draft<A> implements Postsolve {
  readonly factors: IndexedFactor<A>[] = []
  readonly constraints: IndexedConstraint[] = []
  readonly original: Domains
  readonly sizes: number[]
  /** For each of the user's variables, the position of its first value that is left. */
  private readonly firsts: number[]
  private readonly definitions: Definition[] = []
  private unfolding?: Evaluator

  /** @param folded For each variable that is gone, its steps as a formula of the others. */
  constructor(
    readonly stated: IndexedModel<A>,
    bounds: readonly Interval[],
    private readonly folded: ReadonlyMap<number, Formula>,
  ) {
    this.original = stated.domains
    this.sizes = bounds.map((own, x) => (folded.has(x) ? 1 : widthOf(own)))
    this.firsts = bounds.map(({ low }, x) =>
      folded.has(x) ? 0 : low - firstStepOf(this.original.variables[x]),
    )
  }

  /** Says what the next hidden variable is. The constraints must fix it once the user's are, or solutions would count twice. */
  define(definition: Definition): void {
    this.definitions.push(definition)
  }

  hide(size: number, definition: Definition): number {
    this.define(definition)
    return this.sizes.push(size) - 1
  }

  /** For a variable whose formula stands for another. */
  defineAs({ low, high }: Interval, formula: Formula): void {
    const evaluator = once(() => new Evaluator([formula]))
    this.define((assignment) => {
      const value = evaluator().valueUnder(assignment) ?? NaN
      return low <= value && value <= high ? value - low : OPEN
    })
  }

  add(scope: readonly number[], rule: Rule): void {
    this.constraints.push({ ...rule, scope, radices: scope.map((x) => this.sizes[x]) })
  }

  toOriginal(assignment: ArrayLike<number>): Indices {
    const { original, folded, firsts } = this
    const own = indicesFor(original.sizes).map((_, x) => firsts[x] + assignment[x])
    const evaluator = (this.unfolding ??= new Evaluator([...folded.values()]))
    const steps = evaluator.at(evaluator.scope.map((x) => assignment[x]))
    let at = 0
    for (const x of folded.keys()) own[x] = steps[at++].low - firstStepOf(original.variables[x])
    return own
  }

  fromOriginal(assignment: ArrayLike<number>): Indices {
    const { sizes, firsts } = this
    const own = indicesFor(sizes)
    firsts.forEach(
      (first, x) =>
        (own[x] = assignment[x] === OPEN ? OPEN : Math.min(Math.max(0, assignment[x] - first), sizes[x] - 1)),
    )
    this.definitions.forEach((definition, at) => (own[firsts.length + at] = definition(own)))
    return own
  }

  /** The variables that no telling one of the user's depends on. */
  private hidden(): Set<number> | undefined {
    const telling = tellingIn(this.stated)
    if (!telling) return undefined
    const hidden = new Set(this.sizes.keys())
    for (const x of [...telling, ...variablesOf(telling.flatMap((own) => this.folded.get(own) ?? []))])
      hidden.delete(x)
    return hidden
  }

  finish(marks: Pick<IndexedModel<A>, 'isRelaxed' | 'confinement'>): IndexedModel<A> {
    const { stated, original, sizes, firsts, factors, constraints } = this
    const isAsDeclared = (size: number, x: number) => size === original.sizes[x] && firsts[x] === 0
    if (sizes.every(isAsDeclared) && this.folded.size === 0 && !original.hidden)
      return { ...stated, factors, constraints, ...marks }
    let mark = '#'
    while (original.variables.some(({ name }) => name.startsWith(mark))) mark += '#'
    const domains = new Domains(
      sizes.map((size, x) => {
        const own = original.variables[x]
        if (isAsDeclared(size, x)) return own
        if (this.folded.has(x)) return { name: own.name, values: GONE }
        const [from, to] = own
          ? [0, size - 1].map((at) => Number(valueAt(own, firsts[x] + at)))
          : [0, size - 1]
        return withValues({ name: own?.name ?? mark + x, from, to, step: own && (own as RangeVariable).step })
      }),
    )
    domains.postsolve = this
    domains.hidden = this.hidden()
    return { ...stated, domains, factors, constraints, ...marks }
  }
}
