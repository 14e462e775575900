// How often the guard refuses a broken algebra, and what it costs a lawful one. `--write` puts the tables in README.md.
import { parseArgs } from 'node:util'
import { solve } from 'prefsolve'
import { hardware, mean, seeds, sum, timed } from '../lib/measure.js'
import { writeSection } from '../lib/page.js'
import { table } from '../lib/table.js'
import { BROKEN, isWrong, LAWFUL, modelOf } from './zoo.js'

const { values: options } = parseArgs({
  options: {
    write: { type: 'boolean' },
    first: { type: 'string', default: '1000' },
    each: { type: 'boolean' },
  },
})
const SEEDS = seeds(25).map((seed) => Number(options.first) + seed)
/** The first two are few enough to enumerate. */
const LENGTHS = [8, 13, 40, 200]
const LIMIT = { nodeLimit: 2e4, timeLimit: 2 }

/** The result, or undefined if the algebra is refused. */
function attempt(model, settings) {
  try {
    return solve(model, { ...LIMIT, ...settings })
  } catch (thrown) {
    if (!['unlawful-algebra', 'unsound-answer'].includes(thrown.code)) throw thrown
  }
}

function tally(kinds) {
  const models = (length) => kinds.flatMap((kind) => SEEDS.map((seed) => modelOf(kind, length, seed)))
  const runs = LENGTHS.map((length) => models(length).map((model) => ({ model, result: attempt(model) })))
  const wrong = (model, result) => Boolean(result) && isWrong(model, result)
  const small = runs.slice(0, 2).flat()
  return [
    kinds.length * SEEDS.length,
    ...runs.map((own) => own.filter(({ result }) => !result).length),
    small.filter(({ model }) => wrong(model, attempt(model, { guard: false }))).length,
    small.filter(({ model, result }) => wrong(model, result)).length,
  ]
}

const familyOf = (name) => (options.each ? name : name.split(':')[0])
const rows = [...new Set(Object.keys(BROKEN).map(familyOf))].map((family) => [
  family,
  ...tally(Object.entries(BROKEN).flatMap(([name, kind]) => (familyOf(name) === family ? [kind] : []))),
])
const all = ['all', ...rows[0].slice(1).map((_, k) => sum(rows.map((row) => row[k + 1])))]
const refusals = table(
  [
    'Family',
    'Models of each size',
    ...LENGTHS.map((n) => `Refused at ${n}`),
    'Wrong without the guard',
    'Wrong with it',
  ],
  [...rows, all],
)

/** Milliseconds for each solve, with the guard and without, in turns. A refusal would throw. */
function costOf(kind, length) {
  const times = SEEDS.slice(0, 5).map((seed) =>
    [true, false].map(
      (guard) => timed(() => solve(modelOf(kind, length, seed), { guard, timeLimit: 20 })).seconds,
    ),
  )
  const [guarded, bare] = [0, 1].map((k) => 1000 * mean(times.map((own) => own[k])))
  return `${(guarded - bare).toFixed(0)} on ${bare.toFixed(0)}`
}

const costs = table(
  ['Lawful algebra', ...LENGTHS.slice(0, 3).map((n) => `Added ms at ${n}`)],
  Object.entries(LAWFUL).map(([name, kind]) => [
    name,
    ...LENGTHS.slice(0, 3).map((length) => costOf(kind, length)),
  ]),
)
const markdown = `${refusals}\n\n${costs}\n\nSeeds ${SEEDS[0]} to ${SEEDS.at(-1)}, in one warm process, on ${hardware()}.`
console.log(markdown)
if (options.write)
  await writeSection(new URL('README.md', import.meta.url), { name: 'guard', title: 'The guard' }, markdown)
