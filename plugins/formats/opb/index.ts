import type { Format, LoadedModel } from '../../../src/format.js'
import type { Constraint, DomainValue, Factor, Limits, Variable } from '../../../src/model/model.js'
import { exactSum } from '../../../src/numbers/exact.js'
import { clauseFactor } from '../dimacs/clauses.js'
import { attempt, loadedModel, sumsOf } from '../loading.js'
import type { Monomial, Row } from './rows.js'
import { StatementReader, type Statements } from './statements.js'
import { moved } from '../mip/expressions.js'
import { linearised } from '../mip/linearise.js'
import { opbText } from './write.js'

const isClause = ({ terms, atLeast = 0, atMost }: Row): boolean =>
  atMost === undefined &&
  atLeast > 0 &&
  terms.every(({ coefficient, literals }) => coefficient >= atLeast && literals.length === 1)

class ModelBuilder {
  private readonly variables: Variable[]
  private readonly factors: Factor<unknown>[] = []
  private readonly constraints: Constraint[] = []
  private readonly products = new Set<string>()
  private readonly positions: Map<string, number>

  constructor(private readonly file: Statements) {
    const [names, values] = [file.names.all(file.declared), [0, 1]]
    this.variables = names.map((name) => ({ name, values }))
    this.positions = new Map(names.map((name, at) => [name, at]))
  }

  build(warnings: readonly string[]): LoadedModel {
    const { variables, factors, constraints } = this
    const { objectives, rows, top = Infinity } = this.file
    const { coded, entryOf } = sumsOf(objectives, { limit: top < Infinity ? top - 1 : undefined })
    const zeros = objectives.map(() => 0)
    const nothing = entryOf(zeros)
    objectives.forEach(({ terms }, k) => {
      // A product is 1 where the clause of its negated literals is false.
      for (const { coefficient, literals } of terms)
        this.addClause(
          literals.map((literal) => -literal),
          entryOf(zeros.with(k, coefficient)),
          nothing,
        )
    })
    for (const [at, row] of rows.entries()) {
      if (row.cost === undefined) constraints.push(this.linear(row, row))
      else if (isClause(row))
        this.addClause(
          row.terms.map(({ literals }) => literals[0]),
          row.cost,
          nothing,
        )
      else this.addSoft(row, row.cost, `constraint ${at + 1}`)
    }
    return loadedModel(coded, { variables, factors, constraints }, warnings)
  }

  private addClause(literals: readonly number[], cost: unknown, nothing: unknown): void {
    const factor = clauseFactor(new Set(literals), cost, nothing, this.file.names.nameOf)
    if (factor) this.factors.push(factor)
  }

  /** A variable that is 1 exactly when all the literals are. */
  private productOf(given: readonly number[]): string {
    const nameOf = (literal: number) => this.file.names.nameOf(Math.abs(literal))
    const positionOf = (literal: number) => this.positions.get(nameOf(literal)) ?? 0
    const literals = [...new Set(given)].sort((a, b) => positionOf(a) - positionOf(b) || a - b)
    const name = literals.map((literal) => (literal < 0 ? '~' : '') + nameOf(literal)).join('*')
    if (literals.length === 1 || this.products.size === this.products.add(name).size) return name
    this.variables.push({ name, values: [0, 1] })
    const names = literals.map(nameOf)
    const truths = literals.map((literal) => Number(literal > 0))
    names.forEach((own, i) =>
      this.constraints.push({ type: 'forbid', name, scope: [own, name], tuples: [[1 - truths[i], 1]] }),
    )
    this.constraints.push({ type: 'forbid', name, scope: [...names, name], tuples: [[...truths, 0]] })
    return name
  }

  private linear({ terms, line }: Row, { atLeast, atMost }: Limits): Constraint {
    const isNegated = ({ literals }: Monomial) =>
      literals[0] < 0 && literals.every((literal) => literal === literals[0])
    const constant = terms.filter(isNegated).reduce((sum, { coefficient }) => exactSum(sum, coefficient), 0)
    return {
      type: 'linear',
      name: `line ${line}`,
      scope: terms.map((term) => this.productOf(isNegated(term) ? [-term.literals[0]] : term.literals)),
      coefficients: terms.map((term) => (isNegated(term) ? 0 - term.coefficient : term.coefficient)),
      ...(atLeast !== undefined && { atLeast: moved(atLeast, -constant) }),
      ...(atMost !== undefined && { atMost: moved(atMost, -constant) }),
    }
  }

  /** A variable says on which side of its limits the sum lies. */
  private addSoft(row: Row, cost: number, name: string): void {
    const sides = new Map<DomainValue, Limits>([['kept', row]])
    if (row.atLeast !== undefined) sides.set('below', { atMost: row.atLeast - 1 })
    if (row.atMost !== undefined) sides.set('above', { atLeast: row.atMost + 1 })
    const values = [...sides.keys()]
    this.variables.push({ name, values })
    this.factors.push({ name, scope: [name], table: values.map((side) => (side === 'kept' ? 0 : cost)) })
    for (const [side, limits] of sides) {
      const then = this.linear(row, limits)
      const condition: Constraint = { type: 'allow', scope: [name], tuples: [[side]] }
      this.constraints.push({ type: 'if-then', name, if: condition, then })
    }
  }
}

const read: Format['read'] = (text) =>
  attempt(() => {
    const reader = new StatementReader(text)
    return new ModelBuilder(reader.read()).build(reader.assumptions.warnings)
  })

export const opbFormat: Format = {
  name: 'opb',
  description: 'pseudo-Boolean constraints, with any number of objectives',
  extensions: ['.opb'],
  read,
  write: (model, { warn }) => attempt(() => opbText(linearised(model, '.opb', warn), warn)),
}

export const wboFormat: Format = {
  name: 'wbo',
  description: 'hard and weighted pseudo-Boolean constraints',
  extensions: ['.wbo'],
  read,
}
