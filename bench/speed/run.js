// Runs the suites in suites/. Each file there is named after its suite, and exports
//
//   export const suite = { title, tier, cases(all), measure(problem, tools), report(rows), hasPeer?, seconds?, peerSeconds? }
//
// `cases` picks from the corpus, and those of `tier` are run. `measure` gets `tools.run(runner, request)`, which
// gives a checked run (see launch.js) by a file of runners/, and the limits `tools.seconds` and
// `tools.peerSeconds`. A third argument of `run` stands in for the case, when a suite makes its own.
// `tools.fail(message)` reports a fault that the suite finds itself. A suite's own limits replace the defaults.
// `report` turns what `measure` returned for each case, with its `name`, into Markdown.
import { readdirSync } from 'node:fs'
import path from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { hardware } from '../lib/measure.js'
import { writeSection } from '../lib/page.js'
import { readCases } from './cases.js'
import { outcome } from './figures.js'
import { launch } from './launch.js'

const [DEFAULT_SECONDS, DEFAULT_PEER_SECONDS] = [10, 20]

const PAGE = new URL('README.md', import.meta.url)
const SUITES = readdirSync(new URL('suites', import.meta.url)).map((file) => path.basename(file, '.js'))

const positive = (kind, holds) => (text) => {
  if (Number(text) > 0 && holds(Number(text))) return Number(text)
  throw new InvalidArgumentError(`Expected a positive ${kind}.`)
}

function suiteNames(text, earlier = []) {
  const names = text.split(',')
  if (names.every((name) => SUITES.includes(name))) return [...earlier, ...names]
  throw new InvalidArgumentError(`The suites are ${SUITES.join(', ')}.`)
}

async function mapAtOnce(jobs, items, work) {
  const results = []
  const queue = items.entries()
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item)
  }
  await Promise.all(Array.from({ length: jobs }, worker))
  return results
}

function methodLine(suite, parts, { tier = suite.tier, seconds, peerSeconds, jobs }) {
  const named = parts.length ? ` named ${parts.map((part) => `\`${part}\``).join(' or ')}` : ''
  const limits = `a limit of ${seconds} s${suite.hasPeer ? ` (${peerSeconds} s for the peer)` : ''}`
  const sharing = jobs === 1 ? 'one case at a time' : `${jobs} cases at a time`
  return `The \`${tier}\` cases${named}, with ${limits}, ${sharing}, on ${hardware()}.`
}

async function runSuite({ name, suite, cases }, parts, options) {
  const { jobs, write } = options
  const seconds = options.seconds ?? suite.seconds ?? DEFAULT_SECONDS
  const peerSeconds = options.peerSeconds ?? suite.peerSeconds ?? DEFAULT_PEER_SECONDS
  console.log(`\n## ${suite.title} (${name})\n`)
  const faults = []
  const fail = (message) => faults.push(message)
  const rows = await mapAtOnce(jobs, cases, async (problem) => {
    async function run(runner, request = {}, own = problem) {
      const result = await launch(runner, own, { seconds, ...request })
      const label = [own.name, runner, ...Object.entries(request.options ?? {}).flat()].join(' ')
      const detail = result.fault ?? result.message ?? `${result.seconds.toFixed(3)} s`
      console.error(`${label}: ${outcome(result)}; ${detail}`)
      if (result.fault) fail(`${label}: ${result.fault}`)
      return result
    }
    return { name: problem.name, ...(await suite.measure(problem, { run, fail, seconds, peerSeconds })) }
  })
  const markdown = `${suite.report(rows)}\n\n${methodLine(suite, parts, { ...options, seconds, peerSeconds })}`
  console.log(`\n${markdown}`)
  for (const fault of faults) console.error(`FAILED ${fault}`)
  if (faults.length) process.exitCode = 1
  if (write) await writeSection(PAGE, { name, title: suite.title }, markdown)
}

async function main(corpus, parts, options) {
  // npm runs a script from the package's root, wherever it was called.
  const all = readCases(path.resolve(process.env.INIT_CWD ?? '.', corpus))
  const isNamed = ({ file }) => !parts.length || parts.some((part) => file.includes(part))
  const chosen = []
  for (const name of new Set(options.only ?? SUITES)) {
    const { suite } = await import(`./suites/${name}.js`)
    const tier = options.tier ?? suite.tier
    const cases = suite.cases(all).filter((problem) => problem.tier === tier && isNamed(problem))
    if (cases.length) chosen.push({ name, suite, cases })
  }
  if (!chosen.length) throw new Error('no case matches these names, this tier and these suites')
  for (const each of chosen) await runSuite(each, parts, options)
}

const seconds = positive('number of seconds', Number.isFinite)

await new Command('npm run bench --')
  .description('Time prefsolve and its peers on a corpus, check the answers, and print Markdown tables.')
  .argument('<corpus>', 'a folder with an index.json')
  .argument('[name-parts...]', 'only the cases whose file contains one of these')
  .addOption(new Option('--tier <tier>', "instead of each suite's own").choices(['quick', 'full', 'hard']))
  .option('--seconds <n>', 'the time limit of a prefsolve run', seconds)
  .option('--peer-seconds <n>', "the time limit of a peer's run", seconds)
  .option('--only <suite>', `one or more of ${SUITES.join(', ')}, with commas`, suiteNames)
  .option('--jobs <n>', 'cases to run at once', positive('whole number', Number.isInteger), 1)
  .option('--write', 'put the table of each suite that runs into bench/speed/README.md')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .action(main)
  .parseAsync()
  .catch((error) => {
    console.error(`bench: ${error.message}`)
    process.exitCode = 2
  })
