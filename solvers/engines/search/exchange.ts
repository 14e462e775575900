import type { Findings, Statement } from '../../../src/run/findings.js'
import type { Clauses } from '../../constraints/clauses.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS } from '../../kernel/history.js'
import { type Literal, NEVER } from '../../kernel/literals.js'
import type { Store } from '../../kernel/store.js'

/** Longer clauses seldom propagate in another search. */
const LONGEST_SHARED = 2

/** Trades fixed values and short clauses between searches on one linear form. */
export class Exchange {
  /** How many clauses of the findings it has read. */
  private heard = 0
  /** What it has read and not yet imposed at the root: single statements, and longer clauses. */
  private readonly values: Statement[] = []
  private readonly longer: (readonly Statement[])[] = []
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
    if (this.heard === clauses.length) this.heard++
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
    return this.heard < this.findings.clauses.length || this.values.length + this.longer.length > 0
  }

  /** Imposes what the others have told; false if that leaves no solution. Below the root it takes only values, and only for that subtree. */
  adopt(): boolean {
    const { clauses, values, longer } = this
    const { literals } = clauses
    while (this.heard < this.findings.clauses.length) {
      const { statements, author } = this.findings.clauses[this.heard++]
      if (author === this) continue
      if (statements.length === 1) values.push(statements[0])
      else longer.push(statements)
    }
    if (this.store.level > 0) return values.every((own) => literals.enforce(literals.of(...own)))
    return [...values.splice(0).map((own) => [own]), ...longer.splice(0)].every((statements) =>
      clauses.impose(statements.map((own) => literals.of(...own))),
    )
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
