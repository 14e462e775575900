import { geometricMean } from '../lib/measure.js'
import { table } from '../lib/table.js'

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
  return `${solution}, ${bound}${!Number.isFinite(gap) ? '' : `, gap ${rounded(100 * gap)}%`}${stop}`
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

/** The mean over the cases that both sides prove. The others are counted apart, since a time-out is no time. */
export function summary(ratios, runName, baseName) {
  const withSide = (side) => ratios.filter((each) => each?.side === side)
  const both = withSide('').map(({ value }) => value)
  const others = [
    [withSide('at least ').length, `proved by ${baseName} alone`],
    [withSide('at most ').length, `proved by ${runName} alone`],
    [withSide(undefined).length, 'with no ratio'],
  ].flatMap(([count, words]) => (count > 0 ? `${count} ${words}` : []))
  const figure = both.length
    ? `Geometric mean over the ${both.length} cases that both prove: ${rounded(geometricMean(both))}.`
    : 'No case is proved by both.'
  return others.length ? `${figure} Not in it: ${others.join(', ')}.` : figure
}

/** The three columns that describe a run. */
export const headingsOf = (who) => [`${who}, s`, 'MB', 'Result']
export const cellsOf = (run) => [run.seconds, run.megabytes, outcome(run)]

/** A row for each folder or family of cases. It has no times, since each case has its time in another table. */
export function ratiosByFamily(rows, ratios) {
  const familyOf = (name) => name.split(name.includes('/') ? '/' : /-\d/)[0]
  const cases = rows.map(({ name }, at) => ({ name, family: familyOf(name), ...ratios[at] }))
  const cells = [...new Set(cases.map(({ family }) => family))].map((family) => {
    const own = cases.filter((each) => each.family === family)
    const both = own.filter(({ side }) => side === '').map(({ value }) => value)
    const [worst] = own.filter(({ value }) => value).sort((a, b) => b.value - a.value)
    return [
      family,
      own.length,
      both.length,
      geometricMean(both),
      showRatio(worst),
      worst?.name.split('/').at(-1),
    ]
  })
  return table(['Family', 'Cases', 'Both prove', 'Their mean ratio', 'Largest ratio', 'On'], cells)
}

const frontOf = ({ points }) => points.map(String).sort().join(';')

export const proveDifferentFronts = (one, other) =>
  isProved(one) && isProved(other) && frontOf(one) !== frontOf(other)

/** Added to a peer's time, so that starting Node does not decide the shortest cases. */
const ALLOWANCE_SECONDS = 0.3

export const allowedRatio = ({ ours, peer }) =>
  ratio(ours, { ...peer, seconds: peer.seconds + ALLOWANCE_SECONDS })

/** A table of rows `{ name, ours, peer }` and their mean ratio. Without a peer, `absence` says why. */
export function besidePeer(rows, peerName, absence) {
  const headings = ['Case', ...headingsOf('prefsolve')]
  const cells = rows.map(({ name, ours }) => [name, ...cellsOf(ours)])
  if (!rows[0].peer) return `${table(headings, cells)}\n\n${absence}, so there are no ratios.`
  const ratios = rows.map(allowedRatio)
  const both = rows.map(({ peer }, at) => [...cells[at], peer.seconds, outcome(peer), showRatio(ratios[at])])
  return `${table([...headings, `${peerName}, s`, 'Result', 'Ratio'], both)}\n\n${summary(ratios, 'prefsolve', peerName)}`
}
