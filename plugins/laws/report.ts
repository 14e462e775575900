import { showCounterexample } from '../../src/algebra/guard/trials.js'
import { show } from '../../src/show.js'

/** The group of laws whose counterexample is a model. */
export const ENGINE_GROUP = 'engine'

export interface LawResult {
  readonly name: string
  readonly group: string
  /** `undertested`: nothing broke the law, but too few values met its premise to trust that. */
  readonly status: 'passed' | 'failed' | 'undertested'
  /** How many times the law was really put to the test. */
  readonly checked: number
  /** One sentence on what goes wrong when the law fails. */
  readonly cost: string
  /** The shrunk values that break the law: a, b and c in its statement, or a model without its algebra. */
  readonly counterexample?: readonly unknown[]
  /** More on a failure: what a function threw, or that floating-point rounding is the cause. */
  readonly note?: string
}

export interface LawReport {
  /** The name of what was checked. */
  readonly subject: string
  /** No law failed. */
  readonly ok: boolean
  /** Passing this as the option `seed` repeats the run. */
  readonly seed: number
  readonly laws: readonly LawResult[]
}

export const reportOf = (subject: string, seed: number, laws: readonly LawResult[]): LawReport => ({
  subject,
  ok: laws.every(({ status }) => status !== 'failed'),
  seed,
  laws,
})

export function formatLaw({ name, group, status, checked, cost, counterexample, note }: LawResult): string {
  if (status === 'passed') return `  ok    ${name}`
  if (status === 'undertested') return `  weak  ${name} (too few related values: ${checked} checked)`
  const values =
    counterexample && (group === ENGINE_GROUP ? show(counterexample[0]) : showCounterexample(counterexample))
  const details = [values, cost, note]
  return [`  FAIL  ${name}`, ...details.flatMap((line) => (line ? `        ${line}` : []))].join('\n')
}

/** The report as text: a line for each law, then a verdict. It has no final newline. */
export function formatReport({ subject, ok, seed, laws }: LawReport): string {
  const count = (status: LawResult['status']) => laws.filter((law) => law.status === status).length
  const weak = count('undertested') ? `, ${count('undertested')} on too few values` : ''
  const verdict = ok
    ? `${laws.length === 1 ? 'The law holds' : `All ${laws.length} laws hold`}${weak} (seed ${seed}).`
    : `${count('failed')} of ${laws.length} laws failed; replay with seed ${seed}.`
  return [`Laws of ${subject}`, ...laws.map(formatLaw), verdict].join('\n')
}
