import type { Expression } from '../../../src/expressions/expression.js'
import type { Constraint, DomainValue, Variable } from '../../../src/model/model.js'
import { checkRange, withValues } from '../../../src/model/range.js'
import { nextTuple } from '../../../src/model/tuples.js'
import { domainOf, expressionOf } from './arguments.js'
import { membership } from './built-ins.js'
import type { IntSet } from './int-set.js'
import { type Output, type Program, type Term, Unknown } from './syntax.js'

const TRUTH_VALUES = [false, true]
/** A domain with gaps is listed, unless it has more values than this for each run, and so says far less than a list would. */
const MOST_PER_RUN = 256

/** The model's names for its items, such as `x[1,2]`. */
export function namesOf({ name, terms, indexSets }: Output): string[] {
  if (!indexSets) return [name]
  const sizes = indexSets.map(({ size }) => size)
  const tuple = sizes.map(() => 0)
  return terms.map(() => {
    const indices = tuple.map((at, k) => indexSets[k].low + at)
    nextTuple(tuple, sizes)
    return `${name}[${indices.join()}]`
  })
}

/** How a variable's value is written in the model. */
export const domainValue = ({ isBoolean }: Unknown, value: number): DomainValue =>
  isBoolean ? value === 1 : value

/** The variables of a model: the outputs in their order, and then the hidden ones. */
export class ModelVariables {
  readonly variables: Variable[] = []
  readonly hidden: string[] = []
  /** What the declarations say beyond the variables' values. */
  readonly constraints: Constraint[] = []

  constructor({ unknowns, outputs }: Program) {
    const shown = new Set<Unknown>()
    const copies: [Unknown, Term][] = []
    for (const output of outputs)
      for (const [at, name] of namesOf(output).entries()) {
        const term = output.terms[at]
        const isFirst = term instanceof Unknown && !shown.has(term) && term.isBoolean === output.isBoolean
        const own = isFirst ? term : new Unknown(name, domainOf(term), output.isBoolean, 1)
        own.name = name
        shown.add(own)
        if (!isFirst && term instanceof Unknown) copies.push([own, term])
      }
    for (const unknown of shown) this.declare(unknown)
    const names = new Set(this.variables.map(({ name }) => name))
    for (const unknown of unknowns.filter((own) => !shown.has(own))) {
      while (names.size === names.add(unknown.name).size) unknown.name += "'"
      this.hide(unknown)
    }
    for (const [own, term] of copies) this.tie(own, expressionOf(term))
  }

  private tie({ name }: Unknown, value: Expression): void {
    this.constraints.push({ type: 'holds', name: `definition of ${name}`, condition: ['eq', name, value] })
  }

  private hide(unknown: Unknown): void {
    this.declare(unknown)
    this.hidden.push(unknown.name)
  }

  private declare(unknown: Unknown): void {
    const { name, domain, isBoolean, line } = unknown
    const { runs, low: from, high: to } = domain
    const isListed =
      runs.length > 0 && (isBoolean || (runs.length > 1 && domain.size <= MOST_PER_RUN * runs.length))
    if (isListed) {
      const values =
        isBoolean && from < to ? TRUTH_VALUES : domain.values().map((own) => domainValue(unknown, own))
      return void this.variables.push({ name, values })
    }
    const range = runs.length > 0 ? { name, from, to } : { name, from: 0, to: 1 }
    checkRange(range, `line ${line}`)
    this.variables.push(runs.length === 0 && isBoolean ? { name, values: TRUTH_VALUES } : withValues(range))
    if (runs.length !== 1)
      this.constraints.push({ type: 'holds', name: `domain of ${name}`, condition: membership(name, domain) })
  }

  /** A hidden variable with these values that equals an expression, for a constraint that takes only variables. */
  standIn(value: Expression, domain: IntSet, line: number): Unknown {
    const own = new Unknown(`#${this.variables.length}`, domain, false, line)
    this.hide(own)
    if (typeof value !== 'number' || domain.size > 1 || !domain.has(value)) this.tie(own, value)
    return own
  }

  /** The term itself, unless it is a number or a Boolean. */
  integer(term: Term, line: number): Unknown {
    return term instanceof Unknown && !term.isBoolean
      ? term
      : this.standIn(expressionOf(term), domainOf(term), line)
  }
}
