import { geometricMean } from '../../lib/measure.js'
import { table } from '../../lib/table.js'
import { seededCases } from '../cases.js'
import { withModelFile } from '../expressed/index.js'
import { isProved } from '../figures.js'
import { LARGE_KNAPSACKS } from '../programs.js'

const EPSILON = 0.02
const SHORT_SECONDS = 1.5
/** A shorter front has little to thin. */
const LEAST_POINTS = 20
/** Their orders are not Pareto's over numbers. */
const OTHER_ORDERS = /lorenz|suppliers/
/** Its front is not known. */
const UNLISTED = 'everyday/knapsack-2x2-1585.json.xz'

const percent = (share) => (share === undefined ? undefined : 100 * share)
const isWithin = ({ gap, fault }) => !fault && gap <= EPSILON

async function measureFile(problem, { run, fail }) {
  const near = await run('bin', { options: { epsilon: EPSILON } }, problem)
  if (near.reason === 'approximation' && !isWithin(near)) fail(`${problem.name}: a gap of ${near.gap}`)
  const whole = await run('bin', {}, problem)
  return {
    near,
    whole,
    short: whole.seconds > SHORT_SECONDS ? await run('bin', { seconds: SHORT_SECONDS }, problem) : undefined,
  }
}

function summary(rows) {
  const both = rows.filter(({ near, whole }) => near.reason !== 'time' && isProved(whole))
  const long = both.filter(({ whole }) => whole.seconds > 1)
  const meanOf = (some, figure) =>
    geometricMean(some.map(({ near, whole }) => figure(whole) / figure(near))).toPrecision(2)
  return (
    `With epsilon, ${rows.filter(({ near }) => isWithin(near)).length} of ${rows.length} cases end within it; without, ` +
    `${rows.filter(({ whole }) => isProved(whole)).length} are proved. Of the ${both.length} where both end, the whole front has ` +
    `${meanOf(both, ({ points }) => points.length)} times as many points, and takes ${meanOf(both, ({ seconds }) => seconds)} times as long; ` +
    `${meanOf(long, ({ seconds }) => seconds)} times on the ${long.length} that take over 1 s.`
  )
}

export const suite = {
  title: 'Gaps',
  tier: 'full',
  cases: (all) => [
    ...all
      .filter(({ file, front }) => front.length >= LEAST_POINTS && !OTHER_ORDERS.test(file))
      .map((own) => ({ ...own, tier: 'full' })),
    { name: UNLISTED, file: UNLISTED, tier: 'full', directory: all[0].directory },
    ...seededCases('generated', LARGE_KNAPSACKS),
  ],
  measure: (problem, tools) =>
    problem.family
      ? withModelFile(LARGE_KNAPSACKS, problem, (own) => measureFile(own, tools))
      : measureFile(problem, tools),
  report: (rows) =>
    `${table(
      [
        'Case',
        'With epsilon, s',
        'Points',
        'Gap, %',
        'True, %',
        'Without, s',
        'Points',
        'Gap, %',
        `Gap at ${SHORT_SECONDS} s, %`,
        'True, %',
      ],
      rows.map(({ name, near, whole, short }) => [
        name,
        ...[near.seconds, near.points?.length, percent(near.gap), percent(near.trueGap)],
        ...[whole.seconds, whole.points?.length, percent(whole.gap)],
        ...[percent(short?.gap), percent(short?.trueGap)],
      ]),
    )}\n\n${summary(rows)}`,
}
