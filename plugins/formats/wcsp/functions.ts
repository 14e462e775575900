import type { Constraint, Factor, Variables } from '../../../src/model/model.js'
import { checkWeights, valueCount } from '../globals/index.js'
import type { Scanner } from '../scanner.js'
import { tableOf, variableName, type Table } from '../tables.js'
import { readKeywordFunction } from './keywords.js'
import { entryOf, type Top } from './top.js'

/** In place of the default cost, it announces a function given by keyword. */
const KEYWORD_FOLLOWS = -1

interface CostTable {
  readonly table: Table<number>
  readonly sizes: readonly number[]
  readonly fallback: number | null
  /** No entry that is allowed costs more. */
  readonly largest: number
}

/** Reads cost functions one after another, and remembers the shared ones. */
export class FunctionReader {
  readonly factors: Factor<number>[] = []
  readonly constraints: Constraint[] = []
  readonly warnings: string[] = []
  /** No assignment that every function allows costs more. */
  largestTotal = 0n
  private weights = 0
  private readonly shared: CostTable[] = []

  constructor(
    private readonly scanner: Scanner,
    private readonly variables: Variables,
    private readonly top: Top,
  ) {}

  next(): void {
    const { scanner, variables } = this
    const signedArity = scanner.integer('the arity of a cost function')
    const arity = scanner.checkRoom('the arity', Math.abs(signedArity), 1)
    const scope: number[] = []
    while (scope.length < arity) scope.push(scanner.integer('a variable', 0, variables.length - 1))
    const defaultCost = scanner.integer('a default cost', KEYWORD_FOLLOWS)
    if (defaultCost === KEYWORD_FOLLOWS) {
      if (signedArity < 0) scanner.fail('a cost function given by keyword cannot be shared')
      return this.addKeywordFunction(scope)
    }
    const costs = this.readCosts(scope, defaultCost)
    if (signedArity < 0) this.shared.push(costs)
    this.largestTotal += BigInt(costs.largest)
    this.factors.push({ scope: scope.map(variableName), ...costs.table })
  }

  private addKeywordFunction(scope: readonly number[]): void {
    const {
      factors,
      constraints,
      largest,
      weights = 0,
    } = readKeywordFunction(this.scanner, this.top, scope, this.variables)
    for (const factor of factors) this.factors.push(factor)
    const values = valueCount(scope.map((x) => this.variables[x]))
    for (const constraint of constraints) {
      this.constraints.push(constraint)
      if (constraint.type === 'all-different') this.weights += values
      if (constraint.type === 'cardinality') this.weights += values * constraint.counts.length
    }
    this.weights = checkWeights(this.weights + weights, this.scanner.place)
    this.largestTotal += BigInt(largest)
  }

  private readCosts(scope: readonly number[], defaultCost: number): CostTable {
    const { scanner } = this
    const fallback = entryOf(defaultCost, this.top, scanner)
    const sizes = scope.map((variable) => this.variables[variable].values.length)
    const rows = scanner.integer('the number of tuples')
    if (rows < 0) return this.reuse(-rows, sizes, fallback)
    scanner.checkRoom('the number of tuples', rows, scope.length + 1)
    return this.readTuples(rows, sizes, fallback)
  }

  private readTuples(rows: number, sizes: readonly number[], fallback: number | null): CostTable {
    const { scanner, top } = this
    const tuples = new Int32Array(rows * sizes.length)
    const entries: (number | null)[] = []
    let largest = fallback ?? 0
    for (let row = 0, at = 0; row < rows; row++) {
      for (let k = 0; k < sizes.length; k++) tuples[at++] = scanner.integer('a value', 0, sizes[k] - 1)
      const entry = entryOf(scanner.integer('a cost', 0), top, scanner)
      if (entry !== null && entry > largest) largest = entry
      entries.push(entry)
    }
    return { table: tableOf({ sizes, fallback, tuples, entries }), sizes, fallback, largest }
  }

  private reuse(number: number, sizes: readonly number[], fallback: number | null): CostTable {
    const { scanner, shared } = this
    const name = `shared table ${number}`
    if (number > shared.length) scanner.fail(`${name} is not defined; there are ${shared.length} so far`)
    const costs = shared[number - 1]
    if (String(costs.sizes) !== String(sizes)) {
      scanner.fail(`${name} is over domains of sizes [${costs.sizes.join(', ')}], not [${sizes.join(', ')}]`)
    }
    if (costs.fallback !== fallback) {
      this.warnings.push(`${scanner.place}: the default cost is ignored, since ${name} has another`)
    }
    return costs
  }
}
