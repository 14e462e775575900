import type { Findings, Statement } from '../../../src/run/findings.js'
import type { Clauses } from '../../constraints/clauses.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS } from '../../kernel/history.js'
import { type Literal, NEVER } from '../../kernel/literals.js'
import type { Store } from '../../kernel/store.js'

/** Longer clauses seldom propagate in another search. */
const LONGEST_SHARED = 2

/** Trades fixed values and short clauses between searches on one linear form. */
export class Exchange {
  /** The clauses of the findings that it has imposed. */
  private adopted = 0
  /** By variable of the form, its size when its values were last told. */
  private readonly told: number[]

  /** @param count The form's variables. Totals and counters come after them, and are each search's own. */
  constructor(
    private readonly findings: Findings,
    private readonly store: Store,
    private readonly clauses: Clauses,
    count: number,
  ) {
    this.told = Array.from({ length: count }, (_, x) => store.size(x))
  }

  private tell(...statements: Statement[]): void {
    const { clauses } = this.findings
    if (this.adopted === clauses.length) this.adopted++
    clauses.push({ statements, author: this })
  }

  tellClause(clause: readonly Literal[]): void {
    if (clause.length > LONGEST_SHARED || clause.some((literal) => literal <= NEVER)) return
    const statements = clause.map((literal) => this.clauses.literals.statementOf(literal))
    if (statements.every(([x]) => x < this.told.length)) this.tell(...statements)
  }

  /** At a node that holds every solution which is still wanted. */
  tellValues(): void {
    const { store, told } = this
    told.forEach((size, x) => {
      if (store.size(x) === size) return
      told[x] = store.size(x)
      const [low, high] = [store.low(x), store.high(x)]
      if (low > 0) this.tell([x, AT_LEAST, low])
      if (high < store.declared[x] - 1) this.tell([x, AT_MOST, high])
      for (let value = low; store.isListed(x) && value < high; value++)
        if (!store.allows(x, value)) this.tell([x, DIFFERS, value])
    })
  }

  get hasNews(): boolean {
    return this.adopted < this.findings.clauses.length
  }

  /** Imposes what the others have told; false if that leaves no solution. Below the root it takes only values, and only for that subtree. */
  adopt(): boolean {
    const { clauses, store } = this
    const news = this.findings.clauses.slice(this.adopted).filter(({ author }) => author !== this)
    if (store.level === 0) this.adopted = this.findings.clauses.length
    return news.every(({ statements }) => {
      if (store.level > 0 && statements.length > 1) return true
      const clause = statements.map((own) => clauses.literals.of(...own))
      return store.level === 0 ? clauses.impose(clause) : clauses.literals.enforce(clause[0])
    })
  }
}

/** Marks the values that the findings rule out, by the numbers of `literalOffsets`. */
export function valuesRuledOut(findings: Findings | undefined, offsets: Int32Array): Uint8Array {
  const isOut = new Uint8Array(offsets[offsets.length - 1])
  for (const { statements } of findings?.clauses ?? []) {
    const [[x, kind, value]] = statements
    if (statements.length > 1 || x + 1 >= offsets.length) continue
    const own = isOut.subarray(offsets[x], offsets[x + 1])
    if (kind === DIFFERS) own[value] = 1
    if (kind === EQUALS || kind === AT_LEAST) own.fill(1, 0, value)
    if (kind === EQUALS || kind === AT_MOST) own.fill(1, value + 1)
  }
  return isOut
}
