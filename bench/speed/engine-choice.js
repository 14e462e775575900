// Times `auto` beside each engine alone.
import { isProved, ratio, ratiosByFamily, summary } from './figures.js'

/** These need values that pack into one integer. */
const SCALAR_ENGINES = ['cost-shifting', 'and-or']

/** The engines that aim at a proof on large models. */
const ENGINES = [
  'decision-diagram',
  'branch-and-cut',
  'clause-learning',
  ...SCALAR_ENGINES,
  'bucket-elimination',
  'branch-and-bound',
  'hybrid',
  'russian-doll',
  'specialized-russian-doll',
]

/** `auto` should take at most this many times the best engine's time, and these seconds more. */
const [TIMES, EXTRA_SECONDS] = [3, 0.3]

export async function measureChoice({ run, fail, seconds }, request, isScalar) {
  const auto = await run('prefsolve', request)
  const winners = Object.keys(auto.chosen ?? {})
  let best
  for (const solver of auto.status === 'refused'
    ? []
    : ENGINES.toSorted((a, b) => winners.includes(b) - winners.includes(a))) {
    if (!isScalar && SCALAR_ENGINES.includes(solver)) continue
    // Only the fastest matters, so each stops at the best time so far. It has to be well ahead of `auto` to count.
    const limit = Math.min(best?.seconds ?? Infinity, isProved(auto) ? 1.25 * auto.seconds : seconds / TIMES)
    const single = await run('prefsolve', { ...request, seconds: limit, options: { solver } })
    if (isProved(single) && !(best?.seconds <= single.seconds)) best = { ...single, solver }
    if (isProved(single) && isProved(auto) && String(single.points) !== String(auto.points))
      fail(`${solver} and auto prove different fronts of ${JSON.stringify(request)}`)
  }
  return { auto, best }
}

const isMissed = ({ auto, best }) =>
  best && !(isProved(auto) && auto.seconds <= TIMES * best.seconds + EXTRA_SECONDS)

export function reportChoice(all) {
  const rows = all.filter(({ auto, best }) => best || isProved(auto))
  const ratios = rows.map(({ auto, best }) => best && ratio(auto, best))
  const missed = rows.filter(isMissed).map(({ name }) => `\`${name}\``)
  return (
    `${ratiosByFamily(rows, ratios)}\n\n${summary(ratios, '`auto`', 'a single engine')} ` +
    `Over ${TIMES} times the best engine's time plus ${EXTRA_SECONDS} s: ${missed.join(', ') || 'none'}. ` +
    `Left out are ${all.length - rows.length} cases that are refused, or that neither \`auto\` proves nor any engine in a third of the limit.`
  )
}
