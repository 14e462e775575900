import type { Format, LoadedModel } from '../../../src/format.js'
import type { Factor } from '../../../src/model/model.js'
import { attempt, leastCost, loadedModel } from '../loading.js'
import { Scanner } from '../scanner.js'
import { MAX_TOTAL_VALUES, variableName } from '../tables.js'
import { entryOf, readTop, type Top } from '../wcsp/top.js'
import { clauseFactor } from './clauses.js'

/** A variable that no clause uses costs the file nothing, so its length alone does not bound their number. */
const SPARE_VARIABLES = 100_000

interface Header {
  readonly weighted: boolean
  readonly variables?: number
  readonly clauses?: number
  readonly top?: Top
}

class DimacsReader {
  private readonly scanner: Scanner
  private readonly mostVariables: number
  private variableCount = 0
  private softTotal = 0

  constructor(text: string) {
    this.scanner = new Scanner(text)
    this.mostVariables = Math.min(text.length + SPARE_VARIABLES, MAX_TOTAL_VALUES / 2)
  }

  read(headerOptional: boolean): LoadedModel {
    const { scanner } = this
    if (scanner.atEnd()) scanner.fail('the file is empty')
    this.skipComments()
    const header = headerOptional && scanner.peek() !== 'p' ? { weighted: true } : this.readHeader()
    const factors = this.readClauses(header)
    const values = [0, 1]
    const variables = Array.from({ length: this.variableCount }, (_, index) => ({
      name: variableName(index + 1),
      values,
    }))
    return loadedModel(leastCost(), { variables, factors })
  }

  private skipComments(): void {
    const { scanner } = this
    while (scanner.peek() === 'c') {
      scanner.word('a comment')
      scanner.skipRestOfLine()
    }
  }

  private useVariable(number: number): void {
    if (number > this.mostVariables) {
      const detail = `${number} variables are too many: the limit for a file of this size is ${this.mostVariables}`
      this.scanner.fail(detail, 'unsupported')
    }
    if (number > this.variableCount) this.variableCount = number
  }

  private readHeader(): Header {
    const { scanner } = this
    const expected = 'a header that starts "p cnf" or "p wcnf"'
    if (scanner.word(expected) !== 'p') scanner.refuseLastWord(expected)
    const kind = scanner.word(expected)
    if (kind !== 'cnf' && kind !== 'wcnf') scanner.refuseLastWord(expected)
    const weighted = kind === 'wcnf'
    const variables = scanner.integer('the number of variables', 0)
    this.useVariable(variables)
    if (scanner.atLineEnd()) scanner.fail('expected the number of clauses, but the header ends')
    const clauses = scanner.count('the number of clauses')
    const lineGoesOn = () => !scanner.atLineEnd() && scanner.peek() !== 'c'
    const top = weighted && lineGoesOn() ? readTop(scanner) : undefined
    if (lineGoesOn()) {
      scanner.word('a word')
      scanner.refuseLastWord('the end of the header')
    }
    return { weighted, variables, clauses, top }
  }

  private readClauses({ weighted, variables = Infinity, clauses, top }: Header): Factor<number>[] {
    const { scanner } = this
    const factors: Factor<number>[] = []
    let count = 0
    for (this.skipComments(); !scanner.atEnd() && scanner.peek() !== '%'; this.skipComments()) {
      if (count++ === clauses) scanner.expectEnd(`the clauses (the header declares ${clauses})`)
      const weight = weighted ? this.readWeight(top) : 1
      const factor = clauseFactor(this.readLiterals(variables), weight)
      if (!factor) continue
      factors.push(factor)
      this.softTotal += weight ?? 0
      if (this.softTotal > Number.MAX_SAFE_INTEGER) this.refuseOverflow('the total of the soft weights')
    }
    if (count < (clauses ?? 0)) scanner.fail(`the header declares ${clauses} clauses, but there are ${count}`)
    this.readTrailer()
    return factors
  }

  /** SATLIB's files end with `%` and a `0` that is not an empty clause. */
  private readTrailer(): void {
    const { scanner } = this
    if (scanner.atEnd()) return
    if (scanner.word('%') !== '%') scanner.refuseLastWord('a clause or "%"')
    if (scanner.peek() === '0') scanner.integer('the last 0', 0, 0)
    this.skipComments()
    scanner.expectEnd('"%"')
  }

  /** Null for a hard clause. */
  private readWeight(top: Top | undefined): number | null {
    const { scanner } = this
    if (scanner.peek() === 'h') return scanner.word('h') === 'h' ? null : scanner.refuseLastWord('a weight')
    const weight = scanner.integer('a weight', 0)
    if (top) return entryOf(weight, top, scanner)
    return weight > Number.MAX_SAFE_INTEGER ? this.refuseOverflow(`the weight ${scanner.lastWord}`) : weight
  }

  private readLiterals(variables: number): Set<number> {
    const { scanner } = this
    const literals = new Set<number>()
    for (;;) {
      if (scanner.atLineEnd()) this.skipComments()
      const literal = scanner.integer('a literal or the 0 that ends a clause', -variables, variables)
      if (literal === 0) return literals
      this.useVariable(Math.abs(literal))
      literals.add(literal)
    }
  }

  private refuseOverflow(what: string): never {
    return this.scanner.fail(`${what} is past 2^53, where whole numbers stop being exact`, 'overflow')
  }
}

export const cnfFormat: Format = {
  name: 'cnf',
  description: 'DIMACS clauses, of which as few as possible are to be falsified',
  extensions: ['.cnf'],
  read: (text) => attempt(() => new DimacsReader(text).read(false)),
}

export const wcnfFormat: Format = {
  name: 'wcnf',
  description: 'weighted and hard clauses (MaxSAT), with or without a header',
  extensions: ['.wcnf'],
  read: (text) => attempt(() => new DimacsReader(text).read(true)),
}
