import { mean } from '../lib/measure.js'

const rounded = (number) => (number >= 100 ? Math.round(number) : Number(number.toPrecision(3)))

export const isProved = ({ status, fault }) => !fault && (status === 'optimal' || status === 'infeasible')

const isUnproved = ({ status, fault }) => !fault && status === 'unproved'

/** How a run ended, and how far an unproved one got. */
export function outcome(run) {
  const { status, fault, reason, goals, found, known, best, limit, gap, target } = run
  if (fault) return status === 'failed' ? 'FAILED' : 'WRONG'
  if (status === 'refused') return status
  if (isProved(run)) return found < known ? `proved ${best ?? 'a front'}, better than known` : 'proved'
  const stop = reason === 'memory' ? ', out of memory' : ''
  if (known === undefined) return `unproved${stop}`
  if (goals.length > 1 || known > 1) return `${found} of ${known} points${stop}`
  const solution = best === undefined ? 'no solution' : `best ${best} (known ${target ?? 'infeasible'})`
  const bound = limit === undefined ? 'no bound' : `bound ${limit}`
  return `${solution}, ${bound}${Number.isNaN(gap) ? '' : `, gap ${rounded(100 * gap)}%`}${stop}`
}

/** The time of `run` over that of `base`. A run that stopped unproved makes it one-sided, and two leave none. */
export function ratio(run, base) {
  const value = run.seconds / base.seconds
  if (isProved(run) && isProved(base)) return { value, side: '' }
  if (isUnproved(run) && isProved(base)) return { value, side: 'at least ' }
  if (isProved(run) && isUnproved(base)) return { value, side: 'at most ' }
  return undefined
}

export const showRatio = (ratio) => ratio && `${ratio.side}${rounded(ratio.value)}`

/** A sentence on the geometric mean. Ratios bounded from opposite sides have no mean, so one side is left out. */
export function summary(ratios) {
  const side = ['at least ', 'at most '].find((side) => ratios.some((each) => each?.side === side)) ?? ''
  const counted = ratios.filter((each) => each && (!each.side || each.side === side))
  if (!counted.length) return 'No case gives a ratio.'
  const value = Math.exp(mean(counted.map((each) => Math.log(each.value))))
  return `Geometric mean of the ratios, over ${counted.length} of ${ratios.length} cases: ${showRatio({ value, side })}.`
}

/** The three columns that describe a run. */
export const headingsOf = (who) => [`${who}, s`, 'MB', 'Result']
export const cellsOf = (run) => [run.seconds, run.megabytes, outcome(run)]
